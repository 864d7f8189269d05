import { join } from 'node:path';
import { type PlannedEndpoint, typeCountOf } from '@samewire/wsdl';
import { commandLine, counted, inWords, type Terminal } from '../../terminal.js';
import { assess } from './assessment/assess.js';
import { printAssessment, printOperations } from './assessment/print-assessment.js';
import type { writeProject } from './project/write-project.js';
import { reachOf } from './reach.js';
import type { Imported } from './read-sources.js';
import { serializerLine, serializerOf } from './serializers.js';

type Written = Awaited<ReturnType<typeof writeProject>>;
type Summary = ReturnType<typeof summarize> & { readonly page: string | undefined };

/** What `--json` prints. */
export function summarize(imported: Imported, written: Written | undefined) {
  const { documents, warnings, plan } = imported;
  const services = plan.services.flatMap(({ contract, endpoints }) =>
    endpoints.map((endpoint) => ({
      kind: endpoint.kind,
      name: contract.name,
      namespace: contract.namespace,
      path: endpoint.path,
      ...servingOf(endpoint),
      operations: Object.keys(contract.operations),
    })),
  );
  return {
    documents: [...documents, ...plan.configFiles],
    configs: plan.configFiles,
    transforms: plan.transforms,
    culture: plan.culture,
    timeZone: plan.timeZone,
    services,
    // The source names its serializers, but a WSDL leaves them to a guess.
    serializers: plan.services
      .filter(({ isFromSource, endpoints }) => !isFromSource && endpoints[0]?.kind !== 'asmx')
      .map(({ contract }) => serializerOf(contract)),
    assessment: assess(imported),
    models: imported.models.map(({ source: _source, ...model }) => model),
    types: typeCountOf(plan.services.map(({ contract }) => contract)),
    files: written?.files ?? [],
    warnings: [...warnings, ...plan.warnings],
    notCarried: plan.notCarried,
    unwrittenConfig: written?.unwrittenConfig,
  };
}

/** How callers reach an endpoint, and what of that we cannot serve. */
function servingOf(endpoint: PlannedEndpoint) {
  const { whole, bindings } = reachOf(endpoint);
  const served = bindings.filter(({ gaps }) => gaps.length === 0);
  return {
    protocols: protocolsOf(endpoint),
    takesForms: endpoint.forms !== undefined,
    servable: whole.gaps.length === 0 && (endpoint.kind !== 'wcf' || served.length > 0),
    unsupported: [whole, ...bindings].flatMap(({ address, gaps }) =>
      gaps.length > 0 ? { address, needs: gaps } : [],
    ),
    credentials: [whole, ...served].flatMap(({ address, credential }) =>
      credential ? { address, type: credential } : [],
    ),
  };
}

function protocolsOf(endpoint: PlannedEndpoint): string[] {
  if (endpoint.kind === 'webHttp') return ['webHttp'];
  if (endpoint.kind === 'asmx') {
    return Object.entries(endpoint.protocols).flatMap(([name, isOn]) =>
      isOn === true ? name : [],
    );
  }
  return [
    ...new Set(
      endpoint.endpoints.map(({ binding }) => (binding === 'mex' ? binding : binding.kind)),
    ),
  ];
}

/** With no `out`, nothing was written, and each operation gets a line. */
export function printSummary(terminal: Terminal, summary: Summary, out: string | undefined): void {
  const { documents, services, assessment, models, types, warnings, page } = summary;
  for (const { file, line, message } of warnings) {
    terminal.warn(`warning: ${file}:${line}: ${message}`);
  }
  terminal.print(
    `Read ${counted(documents.length, 'document')} with ${counted(types, 'type')}, ` +
      `and gave ${counted(warnings.length, 'warning')}.`,
  );
  for (const { file, entityCount, routineCount } of models) {
    const entities = `${entityCount} ${entityCount === 1 ? 'entity' : 'entities'}`;
    terminal.print(`  ${file}: ${entities}, ${counted(routineCount, 'routine')}`);
  }
  if (assessment.services.length > 0) {
    printConfigs(terminal, summary);
    if (out === undefined) printOperations(terminal, assessment);
    else printEndpoints(terminal, services);
    printAssessment(terminal, assessment);
  }
  printFiles(terminal, summary);
  if (page !== undefined) terminal.print(`The report is in ${page}`);
  if (out !== undefined && assessment.services.length > 0) printNextStep(terminal, services, out);
}

function printConfigs(terminal: Terminal, summary: Summary): void {
  const { notCarried } = summary;
  for (const { name, file, applied } of summary.transforms) {
    terminal.print(applied ? `Applied ${file}` : `Found ${file}. To apply it: --transform ${name}`);
  }
  if (summary.configs.length === 0) {
    terminal.print(
      'No config was read, so whatever IIS asked of callers is missing. Add --config.',
    );
  }
  const unknown = [
    ...(summary.timeZone === undefined ? ['time zone (--time-zone)'] : []),
    ...(summary.culture === undefined ? ['culture (--culture)'] : []),
  ];
  if (unknown.length > 0) {
    terminal.print(`Give the old server's ${inWords(unknown)}, here or in the config.`);
  }
  for (const each of summary.serializers) terminal.print(serializerLine(each));
  if (notCarried.length > 0) {
    terminal.print(`Did not carry over ${counted(notCarried.length, 'setting')}:`);
  }
  for (const { file, line, setting, reason } of notCarried) {
    terminal.print(`  ${file}:${line}: ${setting}: ${reason}`);
  }
}

function printEndpoints(terminal: Terminal, services: Summary['services']): void {
  for (const {
    name,
    path,
    protocols,
    operations,
    unsupported,
    credentials,
    takesForms,
  } of services) {
    terminal.print(
      `  ${name} at ${path}: ${counted(operations.length, 'operation')}; ${protocols.join(', ')}`,
    );
    for (const { address, needs } of unsupported) {
      terminal.print(`    Cannot be served yet: ${address} needs ${inWords(needs)}.`);
    }
    if (takesForms) {
      terminal.print(
        '    Reads Forms tickets. Set MACHINE_VALIDATION_KEY and MACHINE_DECRYPTION_KEY.',
      );
    }
    for (const { address, type } of credentials) {
      terminal.print(`    Fill in: ${address} needs an authentication for ${type} credentials.`);
    }
  }
}

function printFiles(terminal: Terminal, { files, unwrittenConfig }: Summary): void {
  const verbs = { written: 'Wrote', merged: 'Added to your', kept: 'Kept your' };
  const plain = files.flatMap(({ path, outcome, note }) =>
    outcome === 'written' && !note && /services[\\/]/.test(path) ? path : [],
  );
  if (plain.length > 20) terminal.print(`Wrote ${plain.length} files in the services' folders`);
  for (const { path, outcome, note } of files) {
    if (plain.length > 20 && plain.includes(path)) continue;
    terminal.print(`${verbs[outcome]} ${path}${note ? `. ${note}` : ''}`);
  }
  const isOffered = files.some(({ note }) => note?.includes('samewire.config.ts.new'));
  if (isOffered && unwrittenConfig !== undefined && unwrittenConfig.split('\n').length < 80) {
    terminal.print(
      `This config would have been written. Copy what you need:\n\n${unwrittenConfig}`,
    );
  }
}

function printNextStep(terminal: Terminal, services: Summary['services'], out: string): void {
  const config = join(out, 'samewire.config.ts');
  const skip = services.some(({ unsupported }) => unsupported.length > 0);
  const fill = services.some(({ credentials }) => credentials.length > 0);
  const first = fill ? 'complete each FILL IN in the config, and then ' : '';
  terminal.print(
    services.some(({ servable }) => servable)
      ? `Next: ${first}${commandLine('serve', config, '--mock')}${skip ? ' --skip-unsupported' : ''}`
      : `Next: no endpoint can be served as it was. The comments in ${config} say what to do.`,
  );
}
