import { drive, type Measurement } from './drive.js';
import type { Load } from './loads.js';
import type { RunningPeer } from './peer-process.js';

export interface Settings {
  readonly connections: number;
  readonly rounds: number;
  /** Of one peer's turn in a round, and in each of the two rounds that warm it up. */
  readonly seconds: number;
}

/** Each peer's rounds by its name. Peers take turns, so that a drift of the machine hits all. */
export async function measure(
  load: Load,
  running: readonly RunningPeer[],
  settings: Settings,
): Promise<Map<string, Measurement[]>> {
  const turns = running.map((peer) => turnOf(load, peer, settings));
  for (const turn of [...turns, ...turns]) await turn();
  const rounds = running.map((): Measurement[] => []);
  for (let round = 0; round < settings.rounds; round++) {
    for (const [index, turn] of turns.entries()) rounds[index]!.push(await turn());
  }
  return new Map(running.map(({ peer }, index) => [peer.name, rounds[index]!]));
}

function turnOf(load: Load, { peer, port }: RunningPeer, settings: Settings) {
  // Every answer is checked: the first by its values, and the others by having the same bytes.
  let right: Buffer | undefined;
  const check = (body: Buffer) => {
    if (right?.equals(body)) return;
    peer.check(load, body.toString());
    right = Buffer.from(body);
  };
  return () =>
    drive({ ...settings, port, load, check }).catch((cause: Error) => {
      throw new Error(`${peer.name}, ${load.name}: ${cause.message}`, { cause });
    });
}
