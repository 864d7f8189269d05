import { randomBytes } from 'node:crypto';
import { existsSync, readdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Host, startHost } from '@samewire/host';
import type { Service } from '@samewire/runtime';
import { replay, textReport } from '@samewire/migrate';
import { diffContracts, importWsdl } from '@samewire/wsdl';
import { printReport } from '../commands/diff/report.js';
import { knownOperations } from '../commands/replay/operations.js';
import { socketOptions } from '../commands/serve/sockets.js';
import { tlsOf } from '../commands/serve/tls.js';
import { buildEndpoints } from '../config/build-endpoints.js';
import { buildServices } from '../config/build-services.js';
import type { Config } from '@samewire/samewire';
import { findConfig, loadConfig } from '../config/load-config.js';
import { mergeMounts } from '../config/mounts.js';
import { servable } from '../config/unsupported.js';
import { checkOptions, type SmokeCheck, type SmokeOptions } from './options.js';
import { sameValueChecks } from './same-values.js';

/** The checks of a project, and the way to stop the host that they use. */
export interface Smoke {
  readonly checks: readonly SmokeCheck[];
  /** Stops the host that the checks started. */
  close(): Promise<void>;
}

/** The checks of a project that `samewire import` wrote, for any test runner. */
export async function smokeChecks(given: SmokeOptions): Promise<Smoke> {
  const options = checkOptions(given);
  const folder =
    typeof options.folder === 'string' ? options.folder : fileURLToPath(options.folder);
  const file = findConfig(folder);
  if (!file) throw new Error(`smokeChecks: there is no folder ${folder}.`);
  const config = await loadConfig(file);
  const old = await importWsdl(options.wsdl.map((each) => resolve(folder, each)));
  const running = buildServices(config, { handlers: undefined, mock: false, warn: console.warn });
  const services = running.map(({ service }) => service);
  const shares = running.flatMap(({ service, endpoints }) =>
    endpoints.map((endpoint) => [service, endpoint] as const),
  );
  const { mounts, leftOut } = servable(
    mergeMounts(shares),
    Boolean(config.pipe),
    Boolean(config.tcp?.tls ?? config.tls),
  );

  let host: Promise<Host> | undefined;
  const newServer = async () =>
    options.newServer ?? (await (host ??= serve(config, mounts))).origin;
  const checks: SmokeCheck[] = [
    {
      name: 'no change to the contracts breaks an old client',
      async run() {
        const report = diffContracts(old, config);
        if (report.grade !== 'wire') return;
        const lines: string[] = [];
        printReport({ print: (line) => lines.push(line) }, report);
        throw new Error(lines.join('\n'));
      },
    },
    {
      name: 'every endpoint can be served',
      async run() {
        if (leftOut.length > 0) throw new Error(`${leftOut.join('.\n')}.`);
        await (await fetch(await newServer())).body?.cancel();
      },
    },
    replayCheck({ folder, file, services, newServer }, options),
    ...sameValueChecks({ old, config, services, newServer }, options),
  ];
  return {
    checks,
    async close() {
      await Promise.all(coordinatorsOf(config).map((each) => each.close()));
      await (await host?.catch(() => undefined))?.close();
    },
  };
}

const coordinatorsOf = ({ services }: Config) => [
  ...new Set(services.flatMap((each) => each.transactions ?? [])),
];

/** Without the config's fallback, which would compare the old server with itself. */
async function serve(config: Config, mounts: Parameters<typeof buildEndpoints>[0]): Promise<Host> {
  const own = coordinatorsOf(config).map(({ endpoint }) => endpoint);
  const endpoints = [...own, ...buildEndpoints(mounts)];
  // A running `serve` may have the config's port and pipe.
  const { tcp, pipe } = socketOptions(endpoints, config, {});
  // HTTP is served plainly here, but a net.tcp binding with TLS cannot do without it.
  const isSecured = endpoints.some(({ channels }) => channels?.framed?.some(({ tls }) => tls));
  const tls = isSecured ? (tcp?.tls ?? tlsOf({}, config.tls)) : undefined;
  return startHost({
    endpoints,
    port: 0,
    ...(tcp && { tcp: { ...tcp, port: 0, tls } }),
    ...(pipe && { pipe: { ...pipe, path: unusedPipe() } }),
  });
}

function unusedPipe(): string {
  const name = `samewire-${randomBytes(8).toString('hex')}`;
  return process.platform === 'win32' ? name : join(tmpdir(), `${name}.sock`);
}

interface Project {
  readonly folder: string;
  readonly file: string;
  readonly services: readonly Service[];
  newServer(): Promise<string>;
}

function replayCheck(project: Project, options: SmokeOptions): SmokeCheck {
  const { recordings = 'smoke/recordings', ignore } = options;
  const folder = resolve(project.folder, recordings);
  const files = (existsSync(folder) ? readdirSync(folder).sort() : [])
    .filter((name) => !/^\.|\.(md|txt)$/i.test(name))
    .map((name) => resolve(folder, name));
  const hasHandler = project.services.some(({ handlers }) => handlers.size > 0);
  return {
    name: 'what real clients sent gets the recorded answers',
    skip:
      files.length === 0
        ? `there is no recording in ${recordings}`
        : hasHandler
          ? undefined
          : 'no operation has a handler yet',
    async run() {
      const operations = await knownOperations(project.file);
      const portedNames = new Set(operations.filter((each) => each.ported).map(({ name }) => name));
      // An operation that is not written yet is no mistake. One that no contract has is.
      const unported = operations
        .filter(({ ported }) => !ported)
        .map(({ name, service }) => (portedNames.has(name) ? `${service}.${name}` : name));
      const report = await replay(files, {
        ...options.replay,
        except: [...unported, ...(options.replay?.except ?? [])],
        target: await project.newServer(),
        operations,
        ignore,
      });
      if (report.outcome === 'matching') return;
      throw new Error([textReport(report), report.problem].filter(Boolean).join('\n\n'));
    },
  };
}
