import { basename, join } from 'node:path';
import { bindingGaps } from '@samewire/soap';
import type {
  GeneratedProject,
  ImportedDescription,
  PlannedEndpoint,
  ServiceConfigFile,
  ServicePlan,
} from '@samewire/wsdl';
import { addressOf } from '../config/mounts.js';
import { counted, type Terminal } from '../terminal.js';
import type { WrittenFile } from './write-project.js';

interface Imported {
  readonly description: ImportedDescription;
  readonly config: ServiceConfigFile | undefined;
  readonly plan: ServicePlan;
  readonly project: GeneratedProject;
  readonly files: readonly WrittenFile[];
}

type Summary = ReturnType<typeof summarize>;

/** What `--json` prints. */
export function summarize({ description, config, plan, project, files }: Imported) {
  const services = plan.services.flatMap(({ contract, endpoints }) =>
    endpoints.map((endpoint) => ({
      kind: endpoint.kind,
      name: contract.name,
      namespace: contract.namespace,
      path: endpoint.path,
      ...reachOf(endpoint),
      operations: Object.keys(contract.operations),
    })),
  );
  const isKept = files.some(
    ({ path, outcome }) => outcome === 'kept' && /^samewire\.config\./i.test(basename(path)),
  );
  return {
    documents: [...description.documents, ...(config?.files ?? [])],
    services,
    types: project.typeCount,
    files,
    warnings: [...description.warnings, ...plan.warnings],
    notCarried: plan.notCarried,
    unwrittenConfig: isKept ? project.files['samewire.config.ts'] : undefined,
  };
}

/** How callers reach an endpoint, and what of that we cannot serve. */
function reachOf(endpoint: PlannedEndpoint) {
  const unsupported: { address: string; needs: readonly string[] }[] = [];
  if (endpoint.kind === 'asmx') {
    const on = Object.entries(endpoint.protocols).filter(([, value]) => value === true);
    return { protocols: on.map(([name]) => name), servable: true, unsupported };
  }
  if (endpoint.kind === 'webHttp') {
    if (endpoint.requires) unsupported.push({ address: endpoint.path, needs: endpoint.requires });
    return { protocols: ['webHttp'], servable: !endpoint.requires, unsupported };
  }
  const protocols = endpoint.endpoints.map((each) => {
    const needs = each.binding === 'mex' ? [] : bindingGaps(each.binding);
    if (needs.length > 0) unsupported.push({ address: addressOf(endpoint.path, each), needs });
    return each.binding === 'mex' ? each.binding : each.binding.kind;
  });
  const servable = protocols.filter((each) => each !== 'mex').length > unsupported.length;
  return { protocols: [...new Set(protocols)], servable, unsupported };
}

export function printSummary(terminal: Terminal, summary: Summary, out: string): void {
  const { documents, services, types, files, warnings, notCarried, unwrittenConfig } = summary;
  for (const { file, line, message } of warnings) {
    terminal.warn(`warning: ${file}:${line}: ${message}`);
  }
  terminal.print(
    `Read ${counted(documents.length, 'document')} with ${counted(types, 'type')}, ` +
      `and gave ${counted(warnings.length, 'warning')}.`,
  );
  for (const { name, path, protocols, operations, unsupported } of services) {
    terminal.print(
      `  ${name} at ${path}: ${counted(operations.length, 'operation')}; ${protocols.join(', ')}`,
    );
    for (const { address, needs } of unsupported) {
      terminal.print(`    Cannot be served yet: ${address} needs ${needs.join(' and ')}.`);
    }
  }
  if (notCarried.length > 0) {
    terminal.print(`Did not carry over ${counted(notCarried.length, 'setting')}:`);
  }
  for (const { file, line, setting, reason } of notCarried) {
    terminal.print(`  ${file}:${line}: ${setting}: ${reason}`);
  }
  for (const { path, outcome } of files) {
    terminal.print(outcome === 'written' ? `Wrote ${path}` : `Kept your ${path}`);
  }
  if (unwrittenConfig !== undefined) {
    terminal.print(
      `This config would have been written. Copy what you need:\n\n${unwrittenConfig}`,
    );
  }
  const config = join(out, 'samewire.config.ts');
  const argument = /^[\w./\\:-]+$/.test(config) ? config : `"${config}"`;
  const skip = services.some(({ unsupported }) => unsupported.length > 0);
  terminal.print(
    services.some(({ servable }) => servable)
      ? `Next: samewire serve ${argument} --mock${skip ? ' --skip-unsupported' : ''}`
      : `Next: add an endpoint that can be served to ${argument}.`,
  );
}
