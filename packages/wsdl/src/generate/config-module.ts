import { posix } from 'node:path';
import type { Contract } from '@samewire/core';
import type { ServicePlan } from '../config/plan-services.js';
import { endpointSource, hostSource, serviceOptionsSource } from './generate-config.js';
import { formsIdentifiers, formsSource } from './generate-forms.js';
import { Identifiers } from './identifiers.js';
import type { Place } from './places.js';
import { formatSource, property, stringLiteral } from './source-text.js';

/** What a config is written from. */
export type ConfigPlan = Omit<
  ServicePlan,
  'configFiles' | 'transforms' | 'notCarried' | 'warnings'
>;

/** A config at `file`. Only the project's own has the settings of the host. */
export function configModule(
  file: string,
  plan: ConfigPlan,
  placeOf: (contract: Contract) => Place,
  hasSettings: boolean,
): Promise<string> {
  const { services } = plan;
  const folder = posix.dirname(file);
  const forms = formsSource(services);
  const identifiers = new Identifiers(['defineConfig', 'handlers', ...formsIdentifiers]);
  const imports = new Map<string, { usual?: string; named: string[] }>();
  const importAs = (path: string, name: string, local: string) => {
    const relative = posix.relative(folder, path);
    const from = relative.startsWith('../') ? relative : `./${relative}`;
    const entry = imports.get(from) ?? { named: [] };
    if (name === 'default') entry.usual = local;
    else entry.named.push(name === local ? name : `${name} as ${local}`);
    imports.set(from, entry);
    return local;
  };
  const contracts = [...new Set(services.map(({ contract }) => contract))];
  const entries = contracts.map((contract) => {
    const { exportName, rootHandlers, folder: own } = placeOf(contract);
    const home = rootHandlers ? '' : own;
    const name = importAs(
      posix.join(home, 'contract.js'),
      exportName,
      identifiers.claim(exportName),
    );
    const isPlain = rootHandlers === 'default' || contracts.length === 1;
    const local = isPlain ? 'handlers' : identifiers.claim(`handlersOf${name}`);
    const handlers = importAs(posix.join(home, 'handlers.js'), rootHandlers ?? 'default', local);
    const planned = services.filter((each) => each.contract === contract);
    const endpoints = planned.flatMap((service) =>
      service.endpoints.map((each) =>
        endpointSource(each, service.isFromSource, forms.authenticationOf(each, service)),
      ),
    );
    return `{
      ${property('contract', name)},
      ${property('handlers', handlers)},
      ${serviceOptionsSource(planned[0]!)}endpoints: [${endpoints.join(', ')}],
    }`;
  });
  const lines = Array.from(imports, ([from, { usual, named }]) => {
    const parts = [usual, named.length > 0 && `{ ${named.join(', ')} }`].filter(Boolean);
    return `import ${parts.join(', ')} from ${stringLiteral(from)};\n`;
  });
  // It loads .env, which the keys of Forms authentication may be in.
  const settings = hasSettings ? `import '${folder === '.' ? '.' : '../..'}/settings.js';\n` : '';
  return formatSource(`import { defineConfig } from 'samewire';
    ${forms.imports}${settings}${lines.join('')}
    ${forms.declarations}export default defineConfig({
      ${folder === '.' ? hostSource(plan) : ''}services: [${entries.join(', ')}],
    });
  `);
}
