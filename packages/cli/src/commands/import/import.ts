import { generateProject } from '@samewire/wsdl';
import { Command } from 'commander';
import type { Terminal } from '../../terminal.js';
import { allowOriginOption } from '../arguments.js';
import { readSources, type SourceOptions } from './read-sources.js';
import { printSummary, summarize } from './summary.js';
import { writeProject } from './write-project.js';
import { writeSmokeTest } from './write-smoke-test.js';
import { writeTsconfig } from './write-tsconfig.js';

interface Options extends SourceOptions {
  readonly out: string;
  readonly json?: boolean;
}

export function importCommand(terminal: Terminal): Command {
  return new Command('import')
    .description(
      'Writes contract.ts, handlers.ts, samewire.config.ts, a tsconfig.json and a smoke test. ' +
        'Importing again replaces contract.ts alone. A file never causes network access.',
    )
    .argument('<source...>', "WSDL files or URLs, or an application's folder, solution or project")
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
    .option('--culture <name>', "the old server's culture, as de-DE; by default the config's")
    .option('--time-zone <zone>', "the old server's time zone, as Europe/Berlin or a Windows id")
    .addOption(allowOriginOption())
    .option('--json', 'print the summary as JSON')
    .action(async (sources: string[], options: Options) => {
      const { out, json } = options;
      const { description, plan, read } = await readSources([...new Set(sources)], options);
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
