import {
  type DrainOptions,
  type ProcessFlags,
  readProcessSettings,
  runServer,
  startHost,
} from '@samewire/host';
import { policyFiles } from '@samewire/http';
import type { Service } from '@samewire/runtime';
import type { Config, EndpointConfig } from '@samewire/samewire';
import { Command, Option } from 'commander';
import { buildEndpoints } from '../../config/build-endpoints.js';
import { buildServices, type RunningService } from '../../config/build-services.js';
import { findConfig, loadConfig, loadHandlers } from '../../config/load-config.js';
import type { Loader } from '../../config/load-module.js';
import { addressOf, mergeMounts, type Mount, transportOf } from '../../config/mounts.js';
import { servable, serves } from '../../config/unsupported.js';
import type { Terminal } from '../../terminal.js';
import { allowOriginOption, parseHost, parsePort } from '../arguments.js';
import { checkFallback, checkHandlersFlag, checkRestFlag, withServiceGuards } from './guarded.js';
import {
  addMigrationFlags,
  describeMigration,
  endMigration,
  type MigrationFlags,
  migrationOptions,
  startMigration,
} from './migration.js';
import { addMonitorFlags, healthOf, type MonitorFlags, startMonitoring } from './monitor.js';
import { addProcessFlags, checkForWorkers } from './process.js';
import { Reloader } from './reload.js';
import { addSocketOptions, socketAddresses, type SocketFlags, socketOptions } from './sockets.js';
import { addTlsFlags, type TlsFlags, tlsOf } from './tls.js';

interface Options extends MonitorFlags, ProcessFlags, TlsFlags, SocketFlags, MigrationFlags {
  readonly port?: number;
  readonly host?: string;
  readonly handlers?: string;
  readonly watch?: boolean;
  readonly mock?: boolean;
  readonly path?: string;
  readonly rest?: string;
  readonly skipUnsupported?: boolean;
  readonly httpGet?: boolean;
  readonly httpPost?: boolean;
  readonly script: boolean;
  readonly reading?: 'lenient' | 'strict';
  readonly trustProxy?: string;
  readonly errorDetail?: boolean;
  readonly allowOrigin?: string[];
}

export function serveCommand(terminal: Terminal): Command {
  const reading = new Option('--reading <mode>', 'take, or refuse, elements that .NET would drop');
  const command = addProcessFlags(addTlsFlags(new Command('serve')))
    .description('Serves until it is stopped. TypeScript needs no build step.')
    .argument('<source>', 'a samewire.config.ts, its folder, or a WSDL file or URL')
    .option('--port <n>', "by default the config's, else 8080; 0 picks a free one", parsePort)
    .option('--host <address>', "by default the config's, else 127.0.0.1", parseHost)
    .option('--handlers <file>', 'a module whose default export holds the handlers')
    .option('--watch', 'reload the handlers on each save')
    .option('--mock', 'answer operations that have no handler with sample values')
    .option('--path <path>', 'serve at this path, where there is one endpoint')
    .option('--rest <path>', 'also serve every operation as plain JSON at this path')
    .option('--skip-unsupported', 'leave out endpoints whose binding cannot be served')
    .option('--http-get', 'allow ASMX calls by HTTP GET')
    .option('--http-post', 'allow ASMX calls by form POST from other machines too')
    .option('--no-script', 'refuse ScriptService JSON calls')
    .addOption(reading.choices(['lenient', 'strict']))
    .option('--trust-proxy <addresses>', 'proxies whose forwarding headers count, such as loopback')
    .option('--error-detail', 'put the message and stack of unexpected errors in faults')
    .addOption(allowOriginOption());
  return addMonitorFlags(addMigrationFlags(addSocketOptions(command))).action(
    (source: string, options: Options) => serve(source, options, terminal),
  );
}

async function serve(source: string, options: Options, terminal: Terminal): Promise<void> {
  const { stopped } = await runServer({
    settings: readProcessSettings(process.env, options),
    output: terminal,
    stopRequested: () => terminal.stopRequested(),
    start: (output) => start(source, options, { ...terminal, ...output }),
  });
  await stopped;
}

/** Gives the function that stops it. */
async function start(source: string, options: Options, terminal: Terminal) {
  const file = findConfig(source);
  const reloader = options.watch
    ? new Reloader([file ?? [], options.handlers ?? []].flat())
    : undefined;
  const described = file
    ? undefined
    : await (
        await import('../../config/from-wsdl.js')
      ).configFromWsdl(source, options.allowOrigin, terminal);
  async function load(loader: Loader | undefined, isReload = false) {
    const config = described ?? (await loadConfig(file!, loader));
    const { handlers } =
      options.handlers === undefined ? {} : await loadHandlers(options.handlers, loader);
    if (handlers) checkHandlersFlag(config, handlers);
    // A reload takes only the handlers, and must not register with a coordinator again.
    const own = config.services.map((each) =>
      isReload ? { ...each, transactions: undefined } : each,
    );
    const running = buildServices(withFlags({ ...config, services: own }, options), {
      handlers,
      mock: options.mock,
      warn: (message) => terminal.warn(`warning: ${message}`),
    });
    return { config, running, services: running.map(({ service }) => service) };
  }
  const loaded = await load(reloader?.loader());
  const { config, running: services } = loaded;
  const shares = services.flatMap(({ service, endpoints }) =>
    endpoints.map((endpoint) => [service, endpoint] as const),
  );
  const tls = tlsOf(options, config.tls);
  const { mounts, leftOut } = servable(
    mergeMounts(shares),
    Boolean(options.pipe ?? config.pipe),
    Boolean(tls ?? config.tcp?.tls),
  );
  if (mounts.length === 0 || (leftOut.length > 0 && !options.skipUnsupported)) {
    throw new Error(refusal(leftOut, mounts.length > 0, file));
  }
  for (const each of leftOut) terminal.warn(`warning: left out, since ${each}.`);

  const coordinators = [...new Set(config.services.flatMap((each) => each.transactions ?? []))];
  const endpoints = [
    ...coordinators.map(({ endpoint }) => endpoint),
    ...policyFiles(config.policyFiles ?? {}),
    ...buildEndpoints(mounts),
  ];
  const sockets = socketOptions(endpoints, config, options);
  const listen = {
    host: options.host ?? config.host,
    port: options.port ?? config.port ?? 8080,
    httpsPort: options.httpsPort ?? config.httpsPort,
    tls,
    trustProxy: options.trustProxy,
  };
  const migrating = migrationOptions(config, options);
  if (migrating?.fallback) checkFallback(config);
  checkForWorkers(config.services, migrating);
  const front = migrating && startMigration(endpoints, migrating, listen, terminal);
  const monitor = await startMonitoring(config, options, endpoints, front, loaded.services);
  const host = await startHost({
    health: healthOf(config, options),
    endpoints: front ? [front] : endpoints,
    services: loaded.services,
    ...sockets,
    ...listen,
  }).catch(async (error: unknown) => {
    await monitor.close();
    throw withPortAdvice(error, listen);
  });
  await terminal.outliveStrayErrors();
  for (const running of services) {
    const addresses = new Set(
      mounts.flatMap((mount) => {
        const isSocket = mount.config.kind === 'webSocket';
        return [host.origin, host.httpsOrigin ?? []]
          .flat()
          .map((origin) => (isSocket ? origin.replace('http', 'ws') : origin))
          .flatMap((origin) => pathsOf(mount, running.service).map((path) => origin + path));
      }),
    );
    if (addresses.size === 0) {
      terminal.warn(`warning: ${running.service.contract.name} has no endpoint.`);
      continue;
    }
    terminal.print(describe(running, restOf(options, migrating)));
    for (const address of addresses) terminal.print(`  ${address}`);
  }
  for (const address of socketAddresses(endpoints, host, sockets)) {
    terminal.print(`Also listening at ${address}`);
  }
  for (const { endpoint } of coordinators) {
    terminal.print(`Transactions begin with POST ${host.origin}${endpoint.path}`);
  }
  for (const line of front ? describeMigration(front, migrating) : []) terminal.print(line);
  for (const line of monitor.lines) terminal.print(line);
  void reloader?.follow(loaded, (loader) => load(loader, true), front, terminal);
  return async (timing: DrainOptions) => {
    reloader?.close();
    await host.drain(timing);
    await monitor.close();
    if (front) await endMigration(front, terminal);
  };
}

/** Says which flag moves the port that is taken. */
function withPortAdvice(error: unknown, listen: Pick<Config, 'port' | 'httpsPort'>): unknown {
  if (!(error instanceof Error)) return error;
  const { code, port = -1 } = Object(error.cause) as { code?: string; port?: number };
  if (port < 0 || (code !== 'EADDRINUSE' && code !== 'EACCES')) return error;
  const flag =
    port === listen.port ? '--port' : port === listen.httpsPort ? '--https-port' : '--tcp-port';
  return new Error(`${error.message} Choose another with ${flag}.`, { cause: error });
}

function refusal(leftOut: readonly string[], othersRemain: boolean, file: string | undefined) {
  if (leftOut.length === 0) return 'There is no endpoint to serve. Add one to the config.';
  const advice = !othersRemain
    ? 'No other endpoint is left. The comments in ' +
      `${file ?? 'the config that "samewire import" writes'} say what each needs.`
    : file
      ? `To serve the others, remove each of these from ${file}, or add --skip-unsupported.`
      : 'To serve the others, add --skip-unsupported.';
  const lines = leftOut.map((each) => `  ${each}`);
  return ['These endpoints cannot be served yet:', ...lines, advice].join('\n');
}

function withFlags(config: Config, options: Options): Config {
  const all = config.services.flatMap(({ endpoints }) => endpoints);
  const count = new Set(all.map(({ path }) => path.toLowerCase())).size;
  if (options.path !== undefined && count > 1) {
    throw new Error(`--path needs one endpoint, and there are ${count}. Set paths in a config.`);
  }
  const forAsmx = (endpoint: EndpointConfig): EndpointConfig => {
    if (endpoint.kind !== 'asmx') return endpoint;
    const protocols = {
      ...endpoint.protocols,
      ...(options.httpGet && { httpGet: true }),
      ...(options.httpPost && { httpPost: true }),
    };
    return { ...endpoint, protocols, script: options.script && endpoint.script };
  };
  const forAll = (endpoint: EndpointConfig): EndpointConfig => ({
    ...endpoint,
    reading: options.reading ?? endpoint.reading,
    trustProxy: options.trustProxy ?? endpoint.trustProxy,
    includeErrorDetail: options.errorDetail ?? endpoint.includeErrorDetail,
  });
  if (options.rest !== undefined) checkRestFlag(config);
  const added = options.rest === undefined ? [] : [{ kind: 'rest', path: options.rest } as const];
  const services = config.services.map((each) => {
    const own = each.endpoints.map((one) => forAsmx({ ...one, path: options.path ?? one.path }));
    return { ...each, endpoints: withServiceGuards([...own, ...added]).map(forAll) };
  });
  return { ...config, services };
}

function pathsOf({ config, services }: Mount, service: Service): string[] {
  if (!services.includes(service)) return [];
  const own = config.kind === 'wcf' ? (config.endpoints ?? []).filter(serves(service)) : [];
  return [
    config.path,
    ...own
      .filter((each) => transportOf(each) === 'http')
      .map((endpoint) => addressOf(config.path, endpoint)),
  ];
}

function restOf({ mock }: Options, migrating: Config['migration']): string {
  if (migrating?.fallback) return 'go to the old server';
  return `answer with ${mock ? 'sample values' : 'a fault'}`;
}

function describe({ service: { contract }, handled }: RunningService, rest: string): string {
  const all = Object.keys(contract.operations).length;
  const others = handled < all ? `; the rest ${rest}` : '';
  return `${contract.name}: ${handled} of ${all} operations have a handler${others}.`;
}
