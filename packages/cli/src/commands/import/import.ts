import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Command } from 'commander';
import type { Terminal } from '../../terminal.js';
import { allowOriginOption } from '../arguments.js';
import { assessmentPage } from './assessment/assessment-page.js';
import { progressOn } from './progress.js';
import { writeProject } from './project/write-project.js';
import { readSources, type SourceOptions } from './read-sources.js';
import { serializerOption } from './serializers.js';
import { printSummary, summarize } from './summary.js';

interface Options extends SourceOptions {
  readonly out?: string;
  readonly dryRun?: boolean;
  readonly html?: string;
  readonly json?: boolean;
}

const pageName = 'samewire-report.html';

export function importCommand(terminal: Terminal): Command {
  return new Command('import')
    .description(
      'Writes a project with contracts, handler stubs, a config and a smoke test. ' +
        'Importing again keeps your changes. A file never causes network access.',
    )
    .argument(
      '<source...>',
      "WSDL files, URLs or folders, .edmx or .dbml files, or an application's folder, solution or project",
    )
    .option('--out <dir>', 'the folder to write to')
    .option('--dry-run', 'only say what the migration will take, for each operation')
    .option('--html <file>', `write that as one page here, and not to the project's ${pageName}`)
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
    .addOption(serializerOption())
    .addOption(allowOriginOption())
    .option('--json', 'print the summary as JSON')
    .action(async (sources: string[], options: Options) => {
      const out = options.dryRun ? undefined : options.out;
      if (out === undefined && !options.dryRun) {
        throw new Error('Give --out with the folder to write to, or --dry-run to write nothing.');
      }
      const progress = progressOn(terminal);
      const summary = await runImport([...new Set(sources)], out, {
        ...options,
        onProgress: progress.step,
      }).finally(progress.stop);
      if (options.json) terminal.print(JSON.stringify(summary, null, 2));
      else printSummary(terminal, summary, out);
    });
}

async function runImport(sources: readonly string[], out: string | undefined, options: Options) {
  if (options.html !== undefined && !/\.html?$/i.test(options.html)) {
    throw new Error(`--html would replace ${options.html}. Give a name that ends in .html.`);
  }
  const imported = await readSources(sources, options);
  options.onProgress?.(out === undefined ? 'Assessing the operations' : 'Writing the project');
  const summary = summarize(
    imported,
    out === undefined ? undefined : await writeProject(out, imported),
  );
  const hasPage = out !== undefined && imported.plan.services.length > 0;
  const page = options.html ?? (hasPage ? join(out, pageName) : undefined);
  if (page !== undefined) await writeFile(page, assessmentPage({ sources, ...summary }));
  return { ...summary, page };
}
