import type { Contract } from '@samewire/core';
import { configModule, type ConfigPlan } from './config-module.js';
import { generateContracts, generatedMark } from './generate-contracts.js';
import { generateHandlers, type OriginalMethod } from './generate-handlers.js';
import { ModuleScope } from './module-scope.js';
import { firstPlaces, type Place } from './places.js';
import { formatSource, stringLiteral } from './source-text.js';
import { type SharedTypes, splitContracts } from './split-contracts.js';

/** The contracts, handlers and configs of imported services. */
export interface GeneratedProject {
  /** By their path in the project. */
  readonly files: Readonly<Record<string, string>>;
  readonly sharedTypes: SharedTypes;
}

export interface ProjectOptions {
  /** By default those of a new project. */
  readonly places?: ReadonlyMap<Contract, Place>;
  /** What `types.ts` has, where it must stay as it is because other services use it. */
  readonly fixedTypes?: SharedTypes | undefined;
  /** By contract, and then by operation. */
  readonly originals?: ReadonlyMap<Contract, ReadonlyMap<string, OriginalMethod>>;
  /** Whether the project has a `settings.ts`. */
  readonly hasSettings?: boolean;
}

export async function generateProject(
  plan: ConfigPlan,
  options: ProjectOptions = {},
): Promise<GeneratedProject> {
  const { places = firstPlaces(plan.services), fixedTypes, originals } = options;
  const all = [...places].map(([contract, place]) => ({
    ...place,
    contract,
    handlersName: place.folder === '' ? place.rootHandlers! : 'default',
    originals: originals?.get(contract),
  }));
  const atRoot = all.filter(({ folder }) => folder === '');
  const inFolders = all.filter(({ folder }) => folder !== '');
  const exported = inFolders.filter(({ rootHandlers }) => rootHandlers);
  const files: Record<string, string> = {};

  if (atRoot.length > 0) {
    const { source, scope } = await generateContracts(atRoot.map(({ contract }) => contract));
    files['contract.ts'] = source;
    files['handlers.ts'] = await generateHandlers(scope, atRoot);
  } else if (exported.length > 0) {
    const from = (folder: string, name: string) => `from ${stringLiteral(`./${folder}/${name}`)};`;
    const contracts = exported.map(({ folder }) => `export * ${from(folder, 'contract.js')}`);
    const handlers = exported.map(({ folder, rootHandlers: name }) => {
      const specifier = name === 'default' ? name : `default as ${name}`;
      return `export { ${specifier} } ${from(folder, 'handlers.js')}`;
    });
    files['contract.ts'] = await formatSource([generatedMark, ...contracts].join('\n'));
    files['handlers.ts'] = await formatSource(handlers.join('\n'));
  }

  const split = splitContracts(
    inFolders.map(({ contract }) => contract),
    fixedTypes,
  );
  const types = fixedTypes ? undefined : await split.typesModule();
  if (types !== undefined) files['types.ts'] = types;
  for (const each of inFolders) {
    files[`${each.folder}/contract.ts`] = await split.contractModule(
      each.contract,
      each.exportName,
    );
    files[`${each.folder}/handlers.ts`] = await generateHandlers(split.scope, [each]);
  }

  const placeOf = (contract: Contract) => places.get(contract)!;
  for (const file of new Set(all.map(({ config }) => config))) {
    const services = plan.services.filter(({ contract }) => placeOf(contract).config === file);
    files[file] = await configModule(
      file,
      { ...plan, services },
      placeOf,
      options.hasSettings ?? false,
    );
  }
  return { files, sharedTypes: fixedTypes ?? split.sharedTypes };
}

/** How many named types a project declares for these contracts. */
export function typeCountOf(contracts: readonly Contract[]): number {
  const scope = new ModuleScope(contracts);
  return scope.types.filter((type) => scope.nameOf(type) !== undefined).length;
}
