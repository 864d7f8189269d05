// The limits on what a host holds at once, at their defaults.
import { connect } from '@samewire/client';
import { contract, operation } from '@samewire/core';
import { startHost } from '@samewire/host';
import { implement, MemorySessionStore, openSession } from '@samewire/runtime';
import { transactionCoordinator } from '@samewire/transactions';
import { MemoryDatabase } from '../../../transactions/test/memory-database.js';
import { probe, silent as logger, times } from './probe.js';

const Listener = contract('IListener', {}, { Tell: operation({ oneWay: true }) });
const Duplex = contract('IDuplex', { callback: Listener }, { Join: operation() });
const Work = contract('IWork', {}, { Work: operation() });
const channel = {
  log: logger,
  callBack: () => new Promise<never>(() => {}),
  close() {},
  abort() {},
};

await probe('waiting calls', 1000, (n) => {
  let first = true;
  // The first holds the only place until all the others have come.
  const hold = () =>
    first ? new Promise<void>((go) => ((first = false), setImmediate(go))) : undefined;
  const service = implement(Work, { Work: hold }, { throttles: { maxConcurrentCalls: 1 } });
  const client = connect(Work, service, { retry: false });
  return Promise.all(times(n + 1, () => client.Work()));
});

await probe('sessions of channels', 10_000, (n) => {
  const service = implement(Duplex, {});
  times(n, () => openSession(service, channel));
});

await probe('queued callbacks', 10_000, (n) => {
  let aborted = false;
  const { callback } = openSession(implement(Duplex, {}), {
    ...channel,
    abort: () => (aborted = true),
  });
  times(n, () => Reflect.get(callback!, 'Tell')()?.catch(() => {}));
  if (aborted) throw new Error('the client is dropped');
});

await probe('sessions of cookies', 100_000, async (n) => {
  const store = new MemorySessionStore();
  for (let id = 0; id < n; id++) {
    store.checkRoom();
    await store.save(`${id}`, new Map([['user', id]]), 600_000);
  }
});

await probe('open transactions', 1000, async (n) => {
  const { endpoint } = transactionCoordinator({ log: new MemoryDatabase().log, logger });
  const host = await startHost({ port: 0, logger, endpoints: [endpoint] });
  try {
    for (let count = 0; count < n; count++) {
      const answer = await fetch(`${host.origin}/transactions`, { method: 'POST' });
      const text = await answer.text();
      if (!answer.ok) throw new Error(`${answer.status} ${text}`);
    }
  } finally {
    await host.close();
  }
});
