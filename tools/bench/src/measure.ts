import { type Cost, p99Of, type Rate, spreadOf, type StartUp } from './figures.js';
import type { Format } from './formats.js';
import { add, type Load, records } from './loads.js';
import { subject } from './peers.js';
import type { Workbench } from './servers/workbench.js';
import { drive, type Traffic, type Turn } from './traffic/drive.js';

export interface Settings {
  readonly rounds: number;
  /** Of one server's turn in a round. */
  readonly seconds: number;
}

export interface Contestant {
  /** For errors. */
  readonly name: string;
  readonly traffic: Traffic;
  readonly warmUpSeconds: number;
}

/** Each contestant's turns. They alternate, so that a drift of the machine hits all. */
export async function takeTurns(
  contestants: readonly Contestant[],
  connections: number,
  { rounds, seconds }: Settings,
): Promise<Turn[][]> {
  const turn = ({ name, traffic }: Contestant, length: number) =>
    drive(traffic, connections, length).catch((cause: Error) => {
      throw new Error(`${name}: ${cause.message}`, { cause });
    });
  for (const each of contestants) await turn(each, each.warmUpSeconds);
  const turns = contestants.map((): Turn[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, each] of contestants.entries())
      turns[index]!.push(await turn(each, seconds));
  }
  return turns;
}

/** One process of each server takes all the loads of a format, as a real one takes many kinds. */
export async function measureRates(
  bench: Workbench,
  format: Format,
  loads: readonly Load[],
  settings: Settings,
): Promise<Rate[]> {
  const running = [];
  for (const peer of bench.peers.filter(({ formats }) => formats.includes(format))) {
    running.push({ peer, server: await bench.start(peer, format) });
  }
  const rates: Rate[] = [];
  for (const load of loads) {
    console.error(`Measuring ${format}, ${load.name}…`);
    const entered = running.filter(({ peer }) => peer.loads?.includes(load.name) ?? true);
    const contestants = entered.map(async ({ peer, server }) => ({
      name: `${peer.name}, ${format}, ${load.name}`,
      traffic: await peer.traffic(server.port, load, format),
      warmUpSeconds: peer.warmUpSeconds * (load === loads[0] ? 2 : 1),
    }));
    const all = await takeTurns(await Promise.all(contestants), load.connections, settings);
    for (const [index, { peer, server }] of entered.entries()) {
      const turns = all[index]!;
      rates.push({
        format,
        load: load.name,
        peer: peer.name,
        callsPerSecond: spreadOf(turns.map(({ rate }) => rate)),
        p99Ms: p99Of(turns.flatMap(({ latenciesMs }) => latenciesMs)),
        generatorCpu: spreadOf(turns.map(({ generatorCpu }) => generatorCpu)).median,
        peakMb: server.memoryMb('peak'),
      });
    }
  }
  await bench.stopAll();
  return rates;
}

const starts = 5;

export async function measureStartUps(bench: Workbench): Promise<StartUp[]> {
  console.error('Measuring start-up…');
  const startUps: StartUp[] = [];
  for (const peer of bench.peers.filter(({ loads }) => !loads)) {
    const times: number[] = [];
    let idleMb;
    while (times.length < starts) {
      const began = performance.now();
      const server = await bench.start(peer, 'asmx');
      await drive(await peer.traffic(server.port, add, 'asmx'), 1, 0);
      times.push(performance.now() - began);
      idleMb = server.memoryMb('now');
      await bench.stopAll();
    }
    startUps.push({ peer: peer.name, ms: spreadOf(times), idleMb });
  }
  return startUps;
}

const sizes = [100, 1000, 10_000, 100_000];

/** One call at a time, and a process for each size, so that its peak memory is that size's. */
export async function measureCosts(
  bench: Workbench,
  format: Format,
  settings: Settings,
): Promise<Cost[]> {
  console.error(`Measuring ${format}, growing messages…`);
  const running = [];
  for (const size of sizes) {
    const server = await bench.start(subject, format);
    const traffic = await subject.traffic(server.port, records(size), format);
    const name = `${format}, ${size} records`;
    running.push({ name, traffic, warmUpSeconds: 2, server, idleMb: server.memoryMb('now') });
  }
  const all = await takeTurns(running, 1, settings);
  const costs = running.map(({ server, idleMb }, index) => ({
    format,
    records: sizes[index]!,
    ms: spreadOf(all[index]!.map(({ rate }) => 1000 / rate)),
    extraMb: idleMb && server.memoryMb('peak')! - idleMb,
  }));
  await bench.stopAll();
  return costs;
}
