import { setTimeout } from 'node:timers/promises';
import { startHost } from '@samewire/http';
import { Command, Option } from 'commander';
import { buildServices, type RunningService } from '../config/build-services.js';
import type { Config, EndpointConfig } from '../config/config.js';
import { configFromWsdl } from '../config/from-wsdl.js';
import { findConfig, loadConfig, loadHandlers } from '../config/load-config.js';
import type { Terminal } from '../terminal.js';
import { allowOriginOption, parsePort } from './arguments.js';

interface Options {
  readonly port?: number;
  readonly host?: string;
  readonly handlers?: string;
  readonly mock?: boolean;
  readonly path?: string;
  readonly httpGet?: boolean;
  readonly httpPost?: boolean;
  readonly script: boolean;
  readonly reading?: 'lenient' | 'strict';
  readonly trustProxy?: string;
  readonly errorDetail?: boolean;
  readonly allowOrigin?: string[];
}

/** How long calls in progress may take once the server is told to stop. */
const graceMs = 5000;

export function serveCommand(terminal: Terminal): Command {
  const reading = new Option('--reading <mode>', 'take, or refuse, elements that .NET would drop');
  return new Command('serve')
    .summary('serve a config, or a WSDL directly')
    .description('Serves until it is stopped. TypeScript needs no build step.')
    .argument('<source>', 'a samewire.config.ts, its folder, or a WSDL file or URL')
    .option('--port <n>', "by default the config's, else 8080; 0 picks a free one", parsePort)
    .option('--host <address>', "by default the config's, else 127.0.0.1")
    .option('--handlers <file>', 'a module whose default export holds the handlers')
    .option('--mock', 'answer operations that have no handler with sample values')
    .option('--path <path>', 'serve at this path, where there is one endpoint')
    .option('--http-get', 'allow calls by HTTP GET')
    .option('--http-post', 'allow calls by form POST from other machines too')
    .option('--no-script', 'refuse ScriptService JSON calls')
    .addOption(reading.choices(['lenient', 'strict']))
    .option('--trust-proxy <addresses>', 'proxies whose forwarding headers count, such as loopback')
    .option('--error-detail', 'put the message and stack of unexpected errors in faults')
    .addOption(allowOriginOption())
    .action((source: string, options: Options) => serve(source, options, terminal));
}

async function serve(source: string, options: Options, terminal: Terminal): Promise<void> {
  const file = findConfig(source);
  const config = file
    ? await loadConfig(file)
    : await configFromWsdl(source, options.allowOrigin, terminal);
  const handlers =
    options.handlers === undefined ? undefined : await loadHandlers(options.handlers);
  const services = buildServices(withFlags(config, options), {
    handlers,
    mock: options.mock,
    warn: (message) => terminal.warn(`warning: ${message}`),
  });

  const stopped = terminal.stopRequested();
  const host = await startHost({
    endpoints: services.flatMap(({ endpoints }) => endpoints),
    host: options.host ?? config.host,
    port: options.port ?? config.port ?? 8080,
  });
  for (const service of services) {
    terminal.print(describe(service, options.mock));
    for (const { path } of service.endpoints) terminal.print(`  ${host.origin}${path}`);
  }
  await stopped;
  await Promise.race([host.close(), setTimeout(graceMs, undefined, { ref: false })]);
}

function withFlags(config: Config, options: Options): Config {
  const count = config.services.flatMap(({ endpoints }) => endpoints).length;
  if (options.path !== undefined && count > 1) {
    throw new Error(`--path needs one endpoint, and there are ${count}. Set paths in a config.`);
  }
  const change = (endpoint: EndpointConfig): EndpointConfig => ({
    ...endpoint,
    path: options.path ?? endpoint.path,
    protocols: {
      ...endpoint.protocols,
      ...(options.httpGet && { httpGet: true }),
      ...(options.httpPost && { httpPost: true }),
    },
    script: options.script && endpoint.script,
    reading: options.reading ?? endpoint.reading,
    trustProxy: options.trustProxy ?? endpoint.trustProxy,
    includeErrorDetail: options.errorDetail ?? endpoint.includeErrorDetail,
  });
  const services = config.services.map((each) => ({
    ...each,
    endpoints: each.endpoints.map(change),
  }));
  return { ...config, services };
}

function describe({ contract, handled }: RunningService, mock: boolean | undefined): string {
  const all = Object.keys(contract.operations).length;
  const rest = mock ? 'sample values' : 'a fault';
  const others = handled < all ? `; the rest answer with ${rest}` : '';
  return `${contract.name}: ${handled} of ${all} operations have a handler${others}.`;
}
