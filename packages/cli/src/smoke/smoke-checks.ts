import { existsSync, readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Service } from '@samewire/runtime';
import { replay, textReport } from '@samewire/migrate';
import { diffContracts, importWsdl } from '@samewire/wsdl';
import { printReport } from '../commands/diff/report.js';
import { knownOperations } from '../commands/replay/operations.js';
import { findConfig, loadConfig } from '../config/load-config.js';
import { privateHost } from '../config/private-host.js';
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
  const host = privateHost(config, console.warn);
  const { services, leftOut } = host;
  const newServer = async () => options.newServer ?? (await host.start()).origin;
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
  return { checks, close: host.close };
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
