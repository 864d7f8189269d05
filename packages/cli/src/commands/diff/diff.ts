import { diffContracts, type DiffFormat, diffFormats, type DiffOptions } from '@samewire/wsdl';
import { Command, InvalidArgumentError, Option } from 'commander';
import type { Terminal } from '../../terminal.js';
import { allowOriginOption } from '../arguments.js';
import { printReport } from './report.js';
import { loadDiffSource } from './sources.js';
import { Reported } from '../reported.js';

interface Options {
  readonly json?: boolean;
  readonly failOn: 'wire' | 'code';
  readonly format?: DiffFormat[];
  readonly contract?: string[];
  readonly ordered?: DiffOptions['ordered'];
  readonly allowOrigin?: string[];
}

export function diffCommand(terminal: Terminal): Command {
  const source = 'a WSDL file or URL, a module of contracts, or a samewire.config.ts';
  return new Command('diff')
    .description(
      'Grades each change as safe, breaking for generated code, or breaking on the wire. ' +
        'The exit status is 1 if one breaks on the wire.',
    )
    .argument('<old>', `what the clients were built for: ${source}`)
    .argument('<new>', 'what they will call, in any of the same forms')
    .addOption(
      new Option('--fail-on <grade>', 'with code, also exit with 1 if generated code breaks')
        .choices(['wire', 'code'])
        .default('wire'),
    )
    .option('--format <formats>', `grade only these of ${diffFormats.join(', ')}`, parseFormats)
    .option(
      '--contract <name>',
      'compare only this contract; may be repeated',
      (name: string, earlier: string[] = []) => [...earlier, name],
    )
    .addOption(
      new Option(
        '--ordered <whose>',
        'whose XmlSerializer members have an Order, as with svcutil',
      ).choices(['clients', 'all']),
    )
    .addOption(allowOriginOption())
    .option('--json', 'print the report as JSON')
    .action(async (oldSource: string, newSource: string, options: Options) => {
      const old = await loadDiffSource(oldSource, options.allowOrigin, terminal);
      const next = await loadDiffSource(newSource, options.allowOrigin, terminal);
      const { format: formats, contract: contracts, ordered } = options;
      const report = diffContracts(old, next, { formats, contracts, ordered });
      if (options.json) terminal.print(JSON.stringify(report, null, 2));
      else printReport(terminal, report);
      if (report.grade === 'wire' || report.grade === options.failOn) throw new Reported();
    });
}

function parseFormats(text: string, earlier: DiffFormat[] = []): DiffFormat[] {
  const formats = text.split(',').map((name) => {
    const format = diffFormats.find((each) => each.toLowerCase() === name.trim().toLowerCase());
    if (format) return format;
    throw new InvalidArgumentError(`Give one or more of ${diffFormats.join(', ')}.`);
  });
  return [...earlier, ...formats];
}
