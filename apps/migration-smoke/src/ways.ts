import { clientGaps, type ConnectOptions } from '@samewire/client';
import * as shared from '@samewire/contracts';
import type { Contract } from '@samewire/core';
import type { Description } from './descriptions.js';
import type { HostName } from './hosts.js';

/** One endpoint of one contract, as a host's WSDL gives it. */
export interface Way {
  readonly host: HostName;
  readonly title: string;
  /** As `@samewire/contracts` has it, or else as the WSDL does. */
  readonly contract: Contract;
  readonly operations: readonly string[];
  readonly path: string;
  /** Absent for one that is not plain HTTP. */
  readonly options: ConnectOptions | undefined;
}

const contracts = Object.values(shared).filter((each) => each.kind === 'contract') as Contract[];

export function waysOf(host: HostName, descriptions: readonly Description[]): Way[] {
  const way = (described: Contract, path: string, kind: string, options?: ConnectOptions): Way => ({
    host,
    title: `${host} ${path} (${kind})`,
    contract: contracts.find((each) => isDescribedBy(each, described)) ?? described,
    operations: Object.keys(described.operations),
    path,
    options,
  });
  const format = host === 'legacy' ? 'xmlSerializer' : 'dataContract';
  return descriptions.flatMap(({ path, imported: { services, wcfServices } }) => [
    ...services.flatMap(({ contract }) =>
      (['1.1', '1.2'] as const).map((soap) =>
        way(contract, path, `SOAP ${soap}`, { protocol: 'asmx', soap }),
      ),
    ),
    ...wcfServices.flatMap(({ contracts: own, endpoints }) =>
      endpoints.map(({ address, binding, contract: name }) => {
        const contract = own.find((each) => each.name === name)!;
        const isPlain =
          !address.includes('://') && !contract.callback && clientGaps(binding).length === 0;
        const options = isPlain ? ({ protocol: 'wcf', binding, format } as const) : undefined;
        return way(contract, address ? `${path}/${address}` : path, binding.kind, options);
      }),
    ),
  ]);
}

/** An ASMX description has the service's name, and not the contract's. */
function isDescribedBy({ name, soap, callback }: Contract, described: Contract): boolean {
  return (
    [name, soap?.service].includes(described.name) &&
    Boolean(callback) === Boolean(described.callback)
  );
}

/** The operations that both hosts offer, by their contracts. */
export function sharedOperations(ways: readonly Way[]): string[] {
  const [legacy, modern] = (['legacy', 'modern'] as const).map((name) =>
    ways
      .filter(({ host }) => host === name)
      .flatMap(({ contract, operations }) => operations.map((key) => `${contract.name}.${key}`)),
  );
  return [...new Set(legacy)].filter((each) => modern!.includes(each)).sort();
}
