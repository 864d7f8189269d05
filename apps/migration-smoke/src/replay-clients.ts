import {
  compareAnswers,
  type ComparedAnswer,
  formatDifference,
  readRecording,
  type RecordedExchange,
} from '@samewire/migrate';
import request from 'supertest';

/** The rows that the recorded clients added have ids of this form, and nothing else does. */
const recordedId = /\b1[1-3]000000\d\d\b/g;

/** What these give rests on what the database holds. */
const lists = /^(GetContacts|GetCategories|FindDocumentCards|GetConfiguration)$/;

export interface Replayed {
  readonly compared: number;
  readonly differences: readonly string[];
}

/**
 * Sends what a client sent. `samewire replay` would send the recorded ids, whereas here each stands
 * for the row that this run added, so that no other row is touched on a host that has data.
 */
export async function replayClient(
  file: string,
  origin: string,
  { hasSampleData }: { readonly hasSampleData: boolean },
): Promise<Replayed> {
  const ids = new Map<string, string>();
  const withIds = (body: Uint8Array) =>
    Buffer.from(
      Buffer.from(body)
        .toString()
        .replace(recordedId, (id) => ids.get(id) ?? id),
    );
  const differences: string[] = [];
  let compared = 0;
  for await (const entry of readRecording(file)) {
    if (entry.kind !== 'exchange' || !entry.response) throw new Error(`${file} is damaged.`);
    const { request: sent, response, operation = '' } = entry;
    const actual = await send(origin, { ...sent, body: withIds(sent.body) });
    const ignore = !hasSampleData && lists.test(operation) ? ['result'] : [];
    const compare = () =>
      compareAnswers({ ...response, body: withIds(response.body) }, actual, { ignore });
    for (const each of operation.startsWith('Add') ? compare() : []) {
      if (each.expected.match(recordedId) && /^\d+$/.test(each.actual))
        ids.set(each.expected, each.actual);
    }
    differences.push(...compare().map((each) => formatDifference(each, operation)));
    compared++;
  }
  return { compared, differences };
}

async function send(origin: string, sent: RecordedExchange['request']): Promise<ComparedAnswer> {
  const { status, headers, text } = await request(origin)
    .post(sent.target)
    .set(Object.fromEntries(sent.headers))
    .buffer()
    .send(Buffer.from(sent.body).toString());
  // Supertest has undone any compression.
  const type = ['Content-Type', headers['content-type'] ?? ''] as const;
  return { status, headers: [type], body: Buffer.from(text) };
}
