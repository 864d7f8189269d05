import { join } from 'node:path';
import { generateProject, type ImportedDescription, importWsdl } from '@samewire/wsdl';
import { Command } from 'commander';
import { endpointProtocols } from '../config/from-wsdl.js';
import { counted, type Terminal } from '../terminal.js';
import { allowOriginOption } from './arguments.js';
import { type WrittenFile, writeProject } from './write-project.js';

interface Options {
  readonly out: string;
  readonly allowOrigin?: string[];
  readonly json?: boolean;
}

export function importCommand(terminal: Terminal): Command {
  return new Command('import')
    .summary('turn a WSDL into typed contracts, handlers to fill in and a config')
    .description(
      'Writes contract.ts, handlers.ts and samewire.config.ts. Importing again replaces ' +
        'contract.ts alone. A file never causes network access.',
    )
    .argument('<wsdl>', 'a file or a URL')
    .requiredOption('--out <dir>', 'the folder to write to')
    .addOption(allowOriginOption())
    .option('--json', 'print the summary as JSON')
    .action(async (source: string, { out, allowOrigin, json }: Options) => {
      const description = await importWsdl(source, { allowOrigins: allowOrigin });
      const project = await generateProject(
        description.services.map((each) => ({ ...each, protocols: endpointProtocols(each) })),
      );
      const summary = summarize(description, project.typeCount, await writeProject(out, project));
      if (json) terminal.print(JSON.stringify(summary, null, 2));
      else printSummary(terminal, summary, out);
    });
}

function summarize(description: ImportedDescription, types: number, files: WrittenFile[]) {
  const services = description.services.map(({ contract, path, protocols }) => ({
    name: contract.name,
    namespace: contract.namespace,
    path,
    protocols: Object.entries(protocols).flatMap(([name, on]) => (on ? [name] : [])),
    operations: Object.keys(contract.operations),
  }));
  const { documents, warnings } = description;
  return { documents, services, types, files, warnings };
}

function printSummary(terminal: Terminal, summary: ReturnType<typeof summarize>, out: string) {
  const { documents, services, types, files, warnings } = summary;
  for (const { file, line, message } of warnings) {
    terminal.warn(`warning: ${file}:${line}: ${message}`);
  }
  terminal.print(
    `Read ${counted(documents.length, 'document')} with ${counted(types, 'type')}, ` +
      `and gave ${counted(warnings.length, 'warning')}.`,
  );
  for (const { name, path, protocols, operations } of services) {
    terminal.print(
      `  ${name} at ${path}: ${counted(operations.length, 'operation')}; ${protocols.join(', ')}`,
    );
  }
  for (const { path, outcome } of files) {
    terminal.print(outcome === 'written' ? `Wrote ${path}` : `Kept your ${path}`);
  }
  const config = join(out, 'samewire.config.ts');
  const argument = /^[\w./\\:-]+$/.test(config) ? config : `"${config}"`;
  terminal.print(`Next: samewire serve ${argument} --mock`);
}
