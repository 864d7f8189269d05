import {
  generateProject,
  importWsdl,
  planServices,
  type ReadDocument,
  readServiceConfig,
} from '@samewire/wsdl';
import { Command } from 'commander';
import type { Terminal } from '../../terminal.js';
import { allowOriginOption } from '../arguments.js';
import { printSummary, summarize } from './summary.js';
import { writeProject } from './write-project.js';
import { writeSmokeTest } from './write-smoke-test.js';
import { writeTsconfig } from './write-tsconfig.js';

interface Options {
  readonly out: string;
  readonly config?: string;
  readonly transform?: string;
  readonly appPath?: string;
  readonly allowOrigin?: string[];
  readonly json?: boolean;
}

export function importCommand(terminal: Terminal): Command {
  return new Command('import')
    .description(
      'Writes contract.ts, handlers.ts, samewire.config.ts, a tsconfig.json and a smoke test. ' +
        'Importing again replaces contract.ts alone. A file never causes network access.',
    )
    .argument('<wsdl...>', 'files or URLs of ASMX or WCF services')
    .requiredOption('--out <dir>', 'the folder to write to')
    .option('--config <file>', "the old application's web.config or app.config, or its folder")
    .option(
      '--transform <names>',
      "the config's transforms that were deployed, as Release, or none",
    )
    .option(
      '--app-path <path>',
      "the path that the config's folder had in addresses, as / or /shop",
    )
    .addOption(allowOriginOption())
    .option('--json', 'print the summary as JSON')
    .action(async (sources: string[], options: Options) => {
      const { out, allowOrigin, json, transform, appPath } = options;
      if (options.config === undefined && (transform ?? appPath) !== undefined) {
        throw new Error('--transform and --app-path need --config.');
      }
      const config =
        options.config === undefined
          ? undefined
          : await readServiceConfig(options.config, { transform, appPath });
      const read: (readonly ReadDocument[])[] = [];
      const description = await importWsdl([...new Set(sources)], {
        allowOrigins: allowOrigin,
        onRead: (documents) => read.push(documents),
      });
      const plan = planServices(description, config);
      const project = await generateProject(plan);
      const contracts = plan.services.map(({ contract }) => contract);
      const files = [
        ...(await writeProject(out, project)),
        ...(await writeTsconfig(out)),
        ...(await writeSmokeTest(out, contracts, read)),
      ];
      const summary = summarize({ description, plan, project, files });
      if (json) terminal.print(JSON.stringify(summary, null, 2));
      else printSummary(terminal, summary, out);
    });
}
