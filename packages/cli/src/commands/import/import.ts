import { Command } from 'commander';
import type { Terminal } from '../../terminal.js';
import { allowOriginOption } from '../arguments.js';
import { writeProject } from './project/write-project.js';
import { readSources, type SourceOptions } from './read-sources.js';
import { printSummary, summarize } from './summary.js';

interface Options extends SourceOptions {
  readonly out: string;
  readonly json?: boolean;
}

export function importCommand(terminal: Terminal): Command {
  return new Command('import')
    .description(
      'Writes a project with contracts, handler stubs, a config and a smoke test. ' +
        'Importing again keeps your changes. A file never causes network access.',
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
      const imported = await readSources([...new Set(sources)], options);
      const summary = summarize(imported, await writeProject(out, imported));
      if (json) terminal.print(JSON.stringify(summary, null, 2));
      else printSummary(terminal, summary, out);
    });
}
