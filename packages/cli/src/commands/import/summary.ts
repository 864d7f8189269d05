import { join } from 'node:path';
import { bindingGaps } from '@samewire/soap';
import type { PlannedEndpoint } from '@samewire/wsdl';
import { addressOf } from '../../config/mounts.js';
import { commandLine, counted, inWords, type Terminal } from '../../terminal.js';
import type { writeProject } from './project/write-project.js';
import type { Imported } from './read-sources.js';

type Written = Awaited<ReturnType<typeof writeProject>>;
type Summary = ReturnType<typeof summarize>;

/** What `--json` prints. */
export function summarize(imported: Imported, { files, types, unwrittenConfig }: Written) {
  const { documents, warnings, plan } = imported;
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
  return {
    documents: [...documents, ...plan.configFiles],
    configs: plan.configFiles,
    transforms: plan.transforms,
    culture: plan.culture,
    timeZone: plan.timeZone,
    services,
    types,
    files,
    warnings: [...warnings, ...plan.warnings],
    notCarried: plan.notCarried,
    unwrittenConfig,
  };
}

/** How callers reach an endpoint, and what of that we cannot serve. */
function reachOf(endpoint: PlannedEndpoint) {
  const { path, requires, clientCredential } = endpoint;
  const unsupported = requires ? [{ address: path, needs: requires }] : [];
  const credentials = clientCredential ? [{ address: path, type: clientCredential }] : [];
  const takesForms = endpoint.forms !== undefined;
  const reach = { takesForms, servable: !requires, unsupported, credentials };
  if (endpoint.kind === 'asmx') {
    const on = Object.entries(endpoint.protocols).filter(([, value]) => value === true);
    return { protocols: on.map(([name]) => name), ...reach };
  }
  if (endpoint.kind === 'webHttp') return { protocols: ['webHttp'], ...reach };
  let served = 0;
  const protocols = endpoint.endpoints.map((each) => {
    const { binding } = each;
    if (binding === 'mex') return binding;
    const [address, needs] = [addressOf(path, each), bindingGaps(binding)];
    const { clientCredential: type = 'none' } = binding;
    if (needs.length > 0) unsupported.push({ address, needs });
    else if (type !== 'none') credentials.push({ address, type });
    if (needs.length === 0) served++;
    return binding.kind;
  });
  return { protocols: [...new Set(protocols)], ...reach, servable: !requires && served > 0 };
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
  if (notCarried.length > 0) {
    terminal.print(`Did not carry over ${counted(notCarried.length, 'setting')}:`);
  }
  for (const { file, line, setting, reason } of notCarried) {
    terminal.print(`  ${file}:${line}: ${setting}: ${reason}`);
  }
  const verbs = { written: 'Wrote', merged: 'Added to your', kept: 'Kept your' };
  for (const { path, outcome, note } of files) {
    terminal.print(`${verbs[outcome]} ${path}${note ? `. ${note}` : ''}`);
  }
  const isOffered = files.some(({ note }) => note?.includes('samewire.config.ts.new'));
  if (isOffered && unwrittenConfig !== undefined && unwrittenConfig.split('\n').length < 80) {
    terminal.print(
      `This config would have been written. Copy what you need:\n\n${unwrittenConfig}`,
    );
  }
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
