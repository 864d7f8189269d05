import { type Service, watch } from '@samewire/runtime';
import { countCall, type OperationCounters } from './counters.js';
import { LiveCounters } from './live-counters.js';

/** Counts the calls of services that have no old server behind them. */
export function watchServices(services: readonly Service[]): {
  counters(): OperationCounters[];
  close(): void;
} {
  const live = new LiveCounters(services);
  const byContract = new Map(services.map((service) => [service.contract, service]));
  const close = watch({
    call:
      ({ contract, operation }) =>
      (outcome, seconds) => {
        const service = byContract.get(contract);
        if (service)
          countCall(live.of({ service, operation }).new, seconds * 1000, outcome === 'error');
      },
  });
  const counters = () =>
    live.snapshot(({ service, operation }) => ({
      ported: service.handlers.has(operation),
      share: 1,
    }));
  return { counters, close };
}
