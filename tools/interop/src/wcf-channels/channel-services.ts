import { contract, operation, t, TypedFault } from '@samewire/core';
import { startHost } from '@samewire/host';
import { implement } from '@samewire/runtime';
import { wcf } from '@samewire/wcf';

const namespace = 'urn:till';
const Item = t.record(
  'Item',
  { Name: t.string, Price: t.decimal, Code: t.long, Picture: t.bytes },
  { namespace },
);
const faults = { Refusal: t.record('Refusal', { Why: t.string }, { namespace }) };

const ITill = contract(
  'ITill',
  { namespace },
  {
    Echo: operation({ input: { item: Item }, output: Item }),
    Twice: operation({ input: { n: t.int }, output: t.int }),
    Refuse: operation({ input: { why: t.string }, faults }),
    Crash: operation(),
    Note: operation({ input: { text: t.string }, oneWay: true }),
  },
);

const IBasket = contract(
  'IBasket',
  { namespace, sessionMode: 'required' },
  {
    Begin: operation(),
    Put: operation({ input: { n: t.int }, oneWay: true, initiating: false }),
    Finish: operation({ output: t.array(t.int), initiating: false, terminating: true }),
  },
);

const IListener = contract(
  'IListener',
  {},
  {
    OnTick: operation({ input: { n: t.int }, oneWay: true }),
    Answer: operation({ input: { question: t.string }, output: t.string, faults }),
  },
);

const IAuction = contract(
  'IAuction',
  { namespace, callback: IListener },
  {
    Count: operation({ input: { to: t.int } }),
    Ask: operation({ input: { question: t.string }, output: t.string }),
  },
);

export const openAuction = (concurrency: 'single' | 'reentrant' | 'multiple') =>
  implement(
    IAuction,
    {
      Count({ to }, { callback }) {
        for (let n = 0; n < to; n++) void callback!.OnTick({ n });
      },
      Ask: (input, { callback }) =>
        callback!.Answer(input).catch((error: unknown) => {
          if (!TypedFault.is(error)) throw error;
          return `${error.fault}: ${JSON.stringify(error.value)}`;
        }),
    },
    { concurrency },
  );

/**
 * Serves what the client in `wcf-channels` calls. `seen` is told of each call's input, and `pipe`
 * is the path of a Unix socket to listen on as well.
 */
export function startChannelHost(
  seen: (operation: string, input: unknown) => void = () => {},
  pipe?: string,
) {
  const options: Parameters<typeof implement>[2] = {
    interceptors: [(input, { operation: name }, next) => (seen(name, input), next())],
  };
  const till = implement(
    ITill,
    {
      Echo: ({ item }) => item,
      // Calls of one session end in another order than they came.
      Twice: ({ n }) => new Promise((resolve) => setTimeout(resolve, n % 5, n * 2)),
      Refuse({ why }, { fault }) {
        throw fault('Refusal', { Why: why }, 'Refused.', { code: 'Client' });
      },
      Crash() {
        throw new Error('A secret.');
      },
      Note() {},
    },
    options,
  );
  const basket = implement(
    IBasket,
    () => {
      const items: number[] = [];
      return { Begin() {}, Put: ({ n }) => void items.push(n), Finish: () => items };
    },
    options,
  );
  const auction = openAuction('multiple');
  const logger = { info() {}, warn() {}, error() {} };
  const piped = [
    { address: 'piped', binding: 'netNamedPipe' },
    { address: 'auction', binding: 'netNamedPipe', contract: IAuction },
  ] as const;
  const duplex = { logger, endpoints: [{ binding: 'netTcp' }, { binding: 'netHttp' }] } as const;
  const endpoints = [
    wcf('/Single.svc', openAuction('single'), duplex),
    wcf('/Reentrant.svc', openAuction('reentrant'), duplex),
    wcf('/Till.svc', [till, basket, auction], {
      logger,
      endpoints: [
        { binding: 'basicHttp' },
        { binding: 'netTcp' },
        { address: 'streamed', binding: { kind: 'netTcp', transferMode: 'streamed' } },
        { address: 'text', binding: { kind: 'custom', transport: 'tcp' } },
        { address: 'small', binding: 'netTcp', limits: { maxMessageBytes: 1000 } },
        { address: 'binary', binding: 'netHttp' },
        { address: 'always', binding: { kind: 'netHttp', webSockets: 'always' } },
        { address: 'custom', binding: { kind: 'custom', encoding: 'binary' } },
        { address: 'basket', binding: 'netTcp', contract: IBasket },
        { address: 'basket', binding: 'netHttp', contract: IBasket },
        { address: 'auction', binding: 'netTcp', contract: IAuction },
        { address: 'auction', binding: 'netHttp', contract: IAuction },
        {
          address: 'auction/text',
          binding: { kind: 'netHttp', encoding: 'text' },
          contract: IAuction,
        },
        { address: 'hasty', binding: { kind: 'netTcp', idleTimeoutMs: 200 }, contract: IAuction },
        { address: 'hasty/till', binding: { kind: 'netTcp', idleTimeoutMs: 200 } },
        ...(pipe ? piped : []),
        { address: 'mex', binding: 'mex', transport: 'tcp' },
      ],
    }),
    wcf('/XmlTill.svc', till, {
      logger,
      format: 'xmlSerializer',
      endpoints: [{ binding: 'netTcp' }],
    }),
  ];
  return startHost({
    endpoints,
    port: 0,
    tcp: { port: 0 },
    pipe: pipe ? { path: pipe } : undefined,
    logger,
  });
}
