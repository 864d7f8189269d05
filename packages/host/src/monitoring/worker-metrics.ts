import cluster, { type Worker } from 'node:cluster';

// Workers share the metrics port, so a scrape reaches one of them. It asks the others through the
// primary, which needs to know nothing of metrics.

interface Note {
  readonly samewireMetrics: 'gather' | 'report' | 'reported' | 'gathered';
  readonly id: number;
  readonly value?: unknown;
}

/** A worker that is starting, or is stuck, is left out of the scrape. */
const patienceMs = 2000;

const isNote = (message: unknown): message is Note => 'samewireMetrics' in Object(message);
const tell = (to: Worker, note: Note) => to.isConnected() && to.send(note, () => {});

/** For the primary, before it forks. */
export function relayMetrics(): void {
  const awaited = new Map<number, (value: unknown) => void>();
  let lastId = 0;
  const reportOf = (worker: Worker) =>
    new Promise<unknown>((resolve) => {
      const id = ++lastId;
      const timer = setTimeout(() => awaited.get(id)?.(undefined), patienceMs).unref();
      awaited.set(id, (value) => {
        awaited.delete(id);
        clearTimeout(timer);
        resolve(value);
      });
      tell(worker, { samewireMetrics: 'report', id });
    });
  cluster.on('message', async (asker, note: unknown) => {
    if (!isNote(note)) return;
    if (note.samewireMetrics === 'reported') return awaited.get(note.id)?.(note.value);
    const workers = Object.values(cluster.workers ?? {}).filter((each) => each?.isConnected());
    const reports = await Promise.all(workers.map((each) => reportOf(each!)));
    tell(asker, { samewireMetrics: 'gathered', id: note.id, value: reports.filter(Boolean) });
  });
}

/** For a worker: answers with `report`, and gives the function that gathers everyone's. */
export function shareMetrics(report: () => Promise<object>): () => Promise<object[]> {
  const worker = cluster.worker!;
  const awaited = new Map<number, (reports: object[]) => void>();
  let lastId = 0;
  worker.on('message', async (note: unknown) => {
    if (!isNote(note)) return;
    const { id } = note;
    if (note.samewireMetrics === 'report') {
      return void tell(worker, { samewireMetrics: 'reported', id, value: await report() });
    }
    awaited.get(id)?.(note.value as object[]);
    awaited.delete(id);
  });
  return () =>
    new Promise((resolve) => {
      awaited.set(++lastId, resolve);
      tell(worker, { samewireMetrics: 'gather', id: lastId });
    });
}
