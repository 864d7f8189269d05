import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { contract, operation, t } from '@samewire/core';
import { type HostOptions, startHost } from '@samewire/host';
import { type ChannelSession, implement, type ServiceOptions } from '@samewire/runtime';
import { webSocket } from '@samewire/rest';
import { wcf } from '@samewire/wcf';
import { type ChannelState, channelOf } from '../src/index.js';
import { Money } from './shop.js';

const money = t.surrogate(t.int, {
  fromContract: (cents) => new Money(cents),
  toContract: (domain: Money) => domain.cents,
});
const Refusal = t.record('Refusal', { Why: t.string });

export const Guest = contract(
  'IGuest',
  {},
  {
    Hear: operation({ input: { n: t.long }, oneWay: true }),
    Bid: operation({ input: { least: money }, output: money, faults: { Refusal } }),
  },
);

export const Room = contract(
  'IRoom',
  { sessionMode: 'required', callback: Guest },
  {
    Enter: operation({ output: t.string }),
    Count: operation({ input: { to: t.int } }),
    Auction: operation({ input: { least: t.int }, output: t.string }),
    Say: operation({ input: { n: t.int }, oneWay: true }),
    Said: operation({ output: t.array(t.int), initiating: false }),
    Wait: operation({ idempotent: true }),
    Leave: operation({ output: t.string, initiating: false, terminating: true }),
  },
);

/** The service, with its sessions so far and a way to wait until one is in `Wait`. */
export function openRoom(options?: ServiceOptions) {
  const sessions: ChannelSession[] = [];
  const waiting: (() => void)[] = [];
  const service = implement(
    Room,
    ({ channel }) => {
      const said: number[] = [];
      sessions.push(channel!);
      return {
        Enter: (_, { identity }) => identity?.name ?? channel!.id,
        Count({ to }, { callback }) {
          for (let n = 1n; n <= to; n++) void callback!.Hear({ n });
        },
        Auction: ({ least }, { callback }) =>
          callback!.Bid({ least: new Money(least) }).then(
            ({ cents }) => `bid ${cents}`,
            (error) => `${error.name}: ${error.value?.Why ?? error.message}`,
          ),
        Say: ({ n }) => void said.push(n),
        Said: () => said,
        Wait: (_, { signal }) =>
          new Promise((end) => {
            signal.addEventListener('abort', () => end());
            waiting.shift()?.();
          }),
        Leave: () => 'bye',
      };
    },
    { concurrency: 'reentrant', ...options },
  );
  return { service, sessions, nextWait: () => new Promise<void>((seen) => waiting.push(seen)) };
}

export const logger = { info() {}, warn() {}, error() {} };

let pipes = 0;
export function newPipe(): string {
  const name = `samewire-${process.pid}-${++pipes}`;
  return process.platform === 'win32' ? name : join(tmpdir(), `${name}.sock`);
}

/** Serves it on every transport that has sessions. */
export async function serveRoom(
  { service }: ReturnType<typeof openRoom>,
  more: Partial<HostOptions> = {},
) {
  const pipe = more.pipe?.path ?? newPipe();
  const endpoints = (['netTcp', 'netNamedPipe', 'netHttp'] as const).map((binding) => ({
    binding,
    address: binding,
  }));
  const host = await startHost({
    port: 0,
    tcp: { port: 0 },
    pipe: { path: pipe },
    logger,
    endpoints: [
      wcf('/Room', service, { logger, endpoints }),
      webSocket('/live', service, { logger }),
    ],
    ...more,
  });
  const ways = {
    'net.tcp': [`${host.tcpOrigin}/Room/netTcp`, {}],
    'a pipe': ['net.pipe://localhost/Room/netNamedPipe', { pipe }],
    "netHttp's WebSocket": [`${host.origin}/Room/netHttp`, { binding: 'netHttp' }],
    'a JSON WebSocket': [`${host.origin.replace('http', 'ws')}/live`, {}],
    memory: [service, {}],
  } as const;
  return { host, ways };
}

/** Resolves when the client's channel is next in that state. */
export function reaches(client: object, wanted: ChannelState): Promise<void> {
  return new Promise((resolve) => {
    const stop = channelOf(client).watch((state) => state === wanted && resolve(stop()));
  });
}
