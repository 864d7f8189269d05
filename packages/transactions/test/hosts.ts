import { once } from 'node:events';
import { createServer, request as send } from 'node:http';
import type { AddressInfo } from 'node:net';
import { asmx } from '@samewire/asmx';
import { contract, operation, t } from '@samewire/core';
import { startHost } from '@samewire/host';
import { type Handlers, implement, type Interceptor, type TransactionLog } from '@samewire/runtime';
import { rest } from '@samewire/rest';
import { wcf } from '@samewire/wcf';
import { type CoordinatorOptions, transactionCoordinator } from '../src/index.js';

const input = { row: t.string };
const allowed = { flow: 'allowed' } as const;
const Entry = t.record('Entry', {
  Amount: t.decimal,
  Count: t.long,
  At: t.dateTime,
  Note: t.string,
});
const Token = t.record('Token', { Value: t.string });

export const Ledger = contract(
  'Ledger',
  { namespace: 'urn:ledger' },
  {
    Add: operation({ input, transaction: allowed }),
    Put: operation({ input, transaction: allowed, idempotent: true }),
    List: operation({ output: t.array(t.string), transaction: allowed }),
    Mandatory: operation({ input, transaction: { flow: 'mandatory' } }),
    Snapshot: operation({ input, transaction: { ...allowed, isolation: 'snapshot' } }),
    Plain: operation({ input }),
    Notify: operation({ input, oneWay: true }),
    Scoped: operation({ input, output: t.string, transaction: { ...allowed, scope: true } }),
    Echo: operation({
      input: { entry: Entry },
      output: Entry,
      out: { count: t.int },
      requestHeaders: { Token },
      responseHeaders: { Receipt: Token },
      faults: { Refused: Entry },
      transaction: allowed,
    }),
  },
);

interface Store {
  readonly log: TransactionLog;
  write(row: string): Promise<void>;
  read(): Promise<string[]>;
}

interface Options extends Partial<CoordinatorOptions> {
  readonly port?: number;
  readonly interceptors?: Interceptor[];
  /** Leaves the service with no endpoint. */
  readonly hidden?: boolean;
}

/** A host with every protocol. A test may replace its `handlers` at any time. */
export async function startLedger(store: Store, given: Options = {}) {
  const { port = 0, interceptors, hidden, ...options } = given;
  const logged: string[] = [];
  const note = (fields: { err?: unknown }, message: string) =>
    void logged.push(`${message} ${JSON.stringify(fields)} ${fields.err}`);
  const logger = { info: note, warn: note, error: note };
  const write = ({ row }: { row: string | null }) => store.write(row!);
  const handlers: Record<string, (...given: never[]) => unknown> = {
    ...Object.fromEntries(Object.keys(Ledger.operations).map((key) => [key, write])),
    List: () => store.read(),
  };
  const late = Object.keys(handlers).map((key) => [
    key,
    (...given: never[]) => handlers[key]!(...given),
  ]);
  const transactions = transactionCoordinator({ log: store.log, logger, ...options });
  const service = implement(Ledger, Object.fromEntries(late) as Handlers<typeof Ledger>, {
    transactions,
    interceptors,
  });
  const strict = { logger, reading: 'strict' } as const;
  const bindings = [{ binding: 'basicHttp' }, { address: 'ws', binding: 'wsHttp' }] as const;
  const endpoints = [
    asmx('/Ledger.asmx', service, { ...strict, script: true }),
    wcf('/Ledger.svc', service, { ...strict, endpoints: bindings }),
    rest('/api', service, strict),
  ];
  const host = await startHost({
    port,
    endpoints: [transactions.endpoint, ...(hidden ? [] : endpoints)],
  });
  const { origin } = host;
  let closed: Promise<void> | undefined;
  const end = (id: string, ending: string) => post(`${origin}/transactions/${id}/${ending}`);
  return {
    origin,
    port: Number(new URL(origin).port),
    service,
    transactions,
    handlers,
    logged,
    begin: async (settings?: object) => (await post(`${origin}/transactions`, settings)).body.id,
    commit: (id: string) => end(id, 'commit'),
    rollback: (id: string) => end(id, 'rollback'),
    close: () => (closed ??= transactions.close().then(() => host.close())),
  };
}

export async function post(url: string, json?: unknown, headers: Record<string, string> = {}) {
  const body = json === undefined ? undefined : JSON.stringify(json);
  const type: Record<string, string> = body ? { 'Content-Type': 'application/json' } : {};
  const response = await fetch(url, { method: 'POST', body, headers: { ...type, ...headers } });
  const text = await response.text();
  return { status: response.status, body: text && JSON.parse(text) };
}

export const protocols = [
  ['ASMX', '/Ledger.asmx', {}],
  ['ASMX with SOAP 1.2', '/Ledger.asmx', { soap: '1.2' }],
  ['basicHttp', '/Ledger.svc', {}],
  ['wsHttp', '/Ledger.svc/ws', { binding: 'wsHttp' }],
  ['REST', '/api', { protocol: 'rest' }],
] as const;

type Loss = 'request' | 'answer' | undefined;

/** Stands before a host, and loses what `lose` says. */
export async function startUnreliableLink(target: () => string) {
  const link = { lose: (_url: string, _body: string): Loss => undefined };
  const server = createServer(async (request, response) => {
    const body = Buffer.concat(await request.toArray());
    const loss = link.lose(request.url!, body.toString());
    if (loss === 'request') return void response.destroy();
    const { method, headers } = request;
    send(target() + request.url, { method, headers, agent: false }, (answer) => {
      if (loss === 'answer') return void answer.resume().on('end', () => response.destroy());
      answer.pipe(response.writeHead(answer.statusCode!, answer.headers));
    })
      .on('error', () => response.destroy())
      .end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return Object.assign(link, {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: async () => void server.close().closeAllConnections(),
  });
}

export function gate() {
  let open!: () => void;
  const opened = new Promise<void>((resolve) => (open = resolve));
  return Object.assign(opened, { open });
}

export const failureOf = (promise: Promise<unknown>) =>
  promise.then(
    () => 'no failure',
    (error: unknown) => error,
  );
