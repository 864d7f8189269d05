import type { Intent } from '@samewire/http';
import type { Service } from '@samewire/runtime';
import { nameOf } from '../fallback/plan.js';
import { noCounters, type OperationCounters, type Routing } from './counters.js';

/** The counters of a running host's operations. */
export class LiveCounters {
  readonly #byService = new Map<Service, Map<string, OperationCounters>>();

  constructor(services: Iterable<Service>) {
    for (const service of services) {
      const names = Object.keys(service.contract.operations);
      this.#byService.set(
        service,
        new Map(names.map((name) => [name, noCounters(nameOf(service), name)])),
      );
    }
  }

  of({ service, operation }: Intent): OperationCounters {
    return this.#byService.get(service)!.get(operation)!;
  }

  snapshot(routingOf: (intent: Intent) => Routing): OperationCounters[] {
    return [...this.#byService].flatMap(([service, all]) =>
      Array.from(all, ([operation, each]) => ({
        ...structuredClone(each),
        routing: routingOf({ service, operation }),
      })),
    );
  }
}
