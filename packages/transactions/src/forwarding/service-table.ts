import { ContractError } from '@samewire/core';
import { type Service, TransactionFault } from '@samewire/runtime';

/** What every host knows a service by. Its endpoints may differ from host to host. */
export function nameOf({ name, contract }: Service): string {
  return `{${contract.namespace}}${contract.name}${name === undefined ? '' : ` (${name})`}`;
}

/** The services whose calls other hosts may hand to this one. */
export class ServiceTable {
  readonly #services = new Map<string, Service>();

  add(service: Service): void {
    const flows = Object.values(service.contract.operations).some(
      ({ transaction }) => (transaction?.flow ?? 'notAllowed') !== 'notAllowed',
    );
    if (!flows) return;
    if (this.#services.has(nameOf(service))) {
      throw new ContractError(
        `${service.contract.name} is implemented twice with one transaction coordinator, so other ` +
          'hosts could not tell which to call. Give both endpoints one service, or each a "name".',
      );
    }
    this.#services.set(nameOf(service), service);
  }

  find(name: string, operation: string): Service {
    const service = this.#services.get(name);
    if (service && Object.hasOwn(service.contract.operations, operation)) return service;
    throw new TransactionFault(
      'distributed',
      `The host that began the transaction does not implement ${operation} of ${name}, so the ` +
        'call cannot run in it. Implement the service on every host; it needs no endpoint there.',
    );
  }
}
