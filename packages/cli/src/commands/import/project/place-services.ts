import type { Contract } from '@samewire/core';
import { firstPlaces, laterPlace, type Place, type PlannedService } from '@samewire/wsdl';
import { addressesOf, type RecordedService } from './import-record.js';

export interface Placement {
  /** Those that the project had come first, in their old order, so that types keep their names. */
  readonly places: ReadonlyMap<Contract, Place>;
  readonly earlier: ReadonlyMap<Contract, RecordedService>;
  /** The project's services that this import does not have. */
  readonly absent: readonly RecordedService[];
}

/** Tells the services that a project already has from the new ones, and gives each its place. */
export function placeServices(
  services: readonly PlannedService[],
  recorded: readonly RecordedService[],
  takenFolders: readonly string[],
): Placement {
  const earlier = new Map<Contract, RecordedService>();
  if (recorded.length === 0) return { places: firstPlaces(services), earlier, absent: [] };
  const absent = recorded.filter((each) => {
    const same = services.find(
      (service) => !earlier.has(service.contract) && isSame(service, each),
    );
    if (same) earlier.set(same.contract, each);
    return !same;
  });
  const places = new Map<Contract, Place>(earlier);
  for (const { contract } of services) {
    const taken = [...recorded, ...places.values()].map(({ folder }) => folder);
    if (!places.has(contract))
      places.set(contract, laterPlace(contract, [...takenFolders, ...taken]));
  }
  return { places, earlier, absent };
}

/** Many services are named `Service1`, so a name alone decides only where no path is known. */
function isSame(service: PlannedService, { name, addresses }: RecordedService): boolean {
  const own = addressesOf(service);
  const shared = own.filter((each) => addresses.includes(each));
  if (service.contract.name !== name) return shared.some((each) => each.startsWith('asmx '));
  return shared.length > 0 || own.length === 0 || addresses.length === 0;
}
