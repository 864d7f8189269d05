import { posix } from 'node:path';
import type { Contract } from '@samewire/core';
import { type GeneratedProject, listGuards, rootConfig, type ServicePlan } from '@samewire/wsdl';
import { inWords } from '../../../terminal.js';
import { addressesOf, type ImportRecord, type RecordedService } from './import-record.js';
import { guardText, includeConfig, missingFrom, stopUntilGuarded } from './kept-config.js';
import { mergeFile, offer } from './merge-file.js';
import type { Placement } from './place-services.js';
import type { ProjectFolder } from './project-folder.js';

interface Services extends Placement {
  readonly plan: ServicePlan;
  readonly project: GeneratedProject;
}

/** Writes contracts, handlers and configs. It gives what the record must then say of them. */
export async function writeServices(
  folder: ProjectFolder,
  record: ImportRecord,
  imported: Services,
): Promise<Pick<ImportRecord, 'services' | 'files'>> {
  const { plan, project, places, earlier, absent } = imported;
  const files = { ...record.files };
  const keptConfigs = new Set<string>();
  const planned = (contract: Contract) =>
    plan.services.filter((each) => each.contract === contract);
  const guardsOf = (contract: Contract) => planned(contract).flatMap(listGuards);

  for (const [path, text] of Object.entries(project.files)) {
    const base = record.files[path];
    const own = folder.find(path);
    const contracts = [...places.keys()].filter((each) => places.get(each)!.config === path);
    const others = absent.filter((each) => isIn(path, each)).map(({ name }) => name);
    if (own === undefined || (contracts.length === 0 && others.length === 0)) {
      await mergeFile(folder, path, text, base);
    } else if (contracts.length === 0) {
      // A file that only exports what the folders have needs no change.
      const isStale = absent.some((each) => each.folder === '') && path === 'contract.ts';
      const why = `It also has ${inWords(others)}, so import them together.`;
      folder.list(own, 'kept', isStale ? `${why} ${offer(folder, path, text)}` : undefined);
    } else {
      keptConfigs.add(path);
      const isChanged = others.length === 0 && text !== (base?.join('\n') ?? folder.read(own));
      folder.list(own, 'kept', isChanged ? offer(folder, path, text) : undefined);
      const unknown = contracts.filter((each) => !earlier.get(each)?.guards);
      const missing = [
        ...missingFrom(folder.read(own)!, unknown.flatMap(guardsOf)),
        ...contracts.flatMap((each) => {
          const known = earlier.get(each)?.guards;
          return known ? guardsOf(each).filter((guard) => !known.includes(guardText(guard))) : [];
        }),
      ];
      if (missing.length > 0) stopUntilGuarded(folder, path, text, missing);
    }
    if (others.length === 0) files[path] = text.split('\n');
  }

  const updated = Array.from(places, ([contract, place]): RecordedService => {
    const { folder: home, exportName, rootHandlers, config } = place;
    if (!earlier.has(contract) && config !== rootConfig) includeConfig(folder, config, plan);
    // An import that read no web.config says nothing of the guards that an earlier one found.
    const isBlind = plan.configFiles.length === 0 && keptConfigs.has(config);
    const unseen = (isBlind && earlier.get(contract)?.guards) || [];
    return {
      name: contract.name,
      ...{ folder: home, exportName, rootHandlers, config },
      addresses: [...new Set(planned(contract).flatMap(addressesOf))],
      guards: [...new Set([...unseen, ...guardsOf(contract).map(guardText)])],
    };
  });
  const olds = [...earlier.values()];
  const inOrder = record.services.map((each) => updated[olds.indexOf(each)] ?? each);
  return { services: [...inOrder, ...updated.slice(olds.length)], files };
}

/** Whether a generated file has a part of a service. */
function isIn(path: string, { folder, config, rootHandlers }: RecordedService): boolean {
  const homes = rootHandlers ? [folder || '.', '.'] : [folder];
  return (
    path === config ||
    (/(^|\/)(contract|handlers)\.ts$/.test(path) && homes.includes(posix.dirname(path)))
  );
}
