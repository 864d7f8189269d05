import type { Contract } from '@samewire/core';
import type { PlannedService } from '../config/planned.js';
import { Identifiers } from './identifiers.js';

/** Where a contract lives in a project. It never moves, since the user's files import it. */
export interface Place {
  /** That of its `contract.ts` and `handlers.ts`: empty, or such as `services/Orders`. */
  readonly folder: string;
  readonly exportName: string;
  /** What the project's own `handlers.ts` exports its handlers as, if that file has them. */
  readonly rootHandlers?: string | undefined;
  /** The file that has its endpoints. */
  readonly config: string;
}

export const rootConfig = 'samewire.config.ts';

/**
 * The places of a new project. One service from a WSDL needs no folders. Several still have a
 * `contract.ts` and a `handlers.ts` at the top, which export what the folders have.
 */
export function firstPlaces(services: readonly PlannedService[]): Map<Contract, Place> {
  const isFromWsdl = !services.some(({ isFromSource }) => isFromSource);
  const paths = new Set(services.flatMap(({ endpoints }) => endpoints[0]?.path ?? []));
  const identifiers = new Identifiers(['contract', 'operation', 't']);
  const places = new Map<Contract, Place>();
  for (const { contract } of services) {
    if (places.has(contract)) continue;
    const exportName = identifiers.claim(contract.name);
    const handlers = places.size === 0 ? 'default' : `handlersOf${exportName}`;
    const taken = [...places.values()].map(({ folder }) => folder);
    places.set(contract, {
      folder: isFromWsdl && paths.size <= 1 ? '' : freeFolder(exportName, taken),
      exportName,
      rootHandlers: isFromWsdl ? handlers : undefined,
      config: rootConfig,
    });
  }
  return places;
}

/** A service that joins a project has its own config, since the project's is the user's by then. */
export function laterPlace(contract: Contract, takenFolders: readonly string[]): Place {
  const exportName = new Identifiers(['contract', 'operation', 't']).claim(contract.name);
  const folder = freeFolder(exportName, takenFolders);
  return { folder, exportName, config: `${folder}/config.ts` };
}

/** Windows ignores letter case, and has no folders with the names of its devices. */
function freeFolder(name: string, taken: readonly string[]): string {
  const stem = `services/${name.slice(0, 80).replace(/^(con|prn|aux|nul|com\d|lpt\d)$/i, '$1_')}`;
  let folder = stem;
  for (let count = 2; taken.some((each) => each.toLowerCase() === folder.toLowerCase()); count++) {
    folder = `${stem}-${count}`;
  }
  return folder;
}
