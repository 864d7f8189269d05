import { fork } from 'node:child_process';
import { once } from 'node:events';
import { type Peer, peers } from './peers.js';

export interface RunningPeer {
  readonly peer: Peer;
  readonly port: number;
  stop(): Promise<void>;
}

/** Forks `script`, which must call `serveAsPeer` when it finds BENCH_PEER set. */
export async function startPeer(script: string, peer: Peer, wsdl: string): Promise<RunningPeer> {
  const child = fork(script, {
    env: { ...process.env, BENCH_PEER: peer.name },
    stdio: [0, 2, 2, 'ipc'],
  });
  const exited = once(child, 'exit');
  child.send(wsdl);
  const port = await new Promise<number>((resolve, reject) => {
    child.once('message', resolve);
    exited.then(() => reject(new Error(`${peer.name} ended before it listened.`)), reject);
  });
  return {
    peer,
    port,
    async stop() {
      child.kill();
      await exited;
    },
  };
}

/** Serves as one peer, for no longer than the process that forked this one lives. */
export function serveAsPeer(name: string): void {
  process.once('disconnect', () => process.exit());
  process.once('message', async (wsdl: string) => {
    process.send!(await peers.find((peer) => peer.name === name)!.listen(wsdl));
  });
}
