import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import {
  compareAnswers,
  type RecordingEntry,
  type UnreadableLine,
  htmlReport,
  junitReport,
  readRecording,
  replay,
  textReport,
} from '@samewire/migrate';
import { jsonMutations } from '../mutations/json.js';
import { markupMutations } from '../mutations/xml.js';
import type { Random } from '../random.js';
import type { Sample, Target } from '../target.js';
import { builtModule } from './fixtures.js';
import { recordingSamples } from './recording-samples.js';

/** Replay turns every error into a sentence, so those of JavaScript itself are known by their words. */
const accident =
  /Cannot (read|set) propert|Cannot (convert|destructure)|is not (a function|iterable|defined)|call stack|Invalid (string|array|time|URL|regular)|out of range|The run failed|URI malformed/;

function saved(bytes: Buffer, random: Random): Buffer {
  if (random.oneIn(4)) return Buffer.from(`\ufeff${bytes.toString()}`, 'utf16le');
  if (!random.oneIn(4)) return bytes;
  const zipped = gzipSync(bytes);
  if (random.oneIn(2)) zipped[random.below(zipped.length)] = random.below(256);
  return zipped;
}

async function* arriving(pieces: Buffer[]) {
  yield* pieces;
}

type Reader = (chunks: AsyncIterable<Buffer>) => AsyncIterable<RecordingEntry | UnreadableLine>;
const { readHar } = await builtModule<{ readHar: Reader }>('migrate/sources/read-har.js');
const { readMessageLog } = await builtModule<{ readMessageLog: Reader }>(
  'migrate/sources/read-message-log.js',
);

async function readInPieces(reader: Reader, pieces: Buffer[]): Promise<void> {
  const reasons: string[] = [];
  for await (const entry of reader(arriving(pieces))) {
    if (entry.kind === 'unreadable') reasons.push(entry.reason);
    if (entry.kind !== 'exchange' || !entry.response) continue;
    compareAnswers(entry.response, entry.shadow?.response ?? { ...entry.request, status: 200 });
  }
  if (reasons.length > 0)
    throw new Error(reasons.find((each) => accident.test(each)) ?? reasons[0]);
}

function sampleOf(text: string): Sample {
  const other: Reader = text.startsWith('<') ? readMessageLog : readRecording;
  const reader = text.startsWith('{"log"') ? readHar : other;
  return {
    bytes: Buffer.from(text),
    // Going through a file and the reports is much slower.
    read: (bytes, random) =>
      random.oneIn(20)
        ? replayed(saved(bytes, random))
        : readInPieces(reader, random.pieces(bytes)),
  };
}

async function replayed(content: Buffer): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'samewire-fuzz-'));
  try {
    writeFileSync(join(folder, 'case'), content);
    // With no target, nothing is sent anywhere.
    const report = await replay(join(folder, 'case'));
    for (const write of [textReport, htmlReport, junitReport]) write(report);
    const said = [report.problem ?? '', ...report.warnings];
    const slip = said.find((each) => accident.test(each));
    if (slip) throw new TypeError(slip);
    if (report.warnings.length > 0) throw new Error(report.warnings[0]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export default {
  samples: recordingSamples().map(sampleOf),
  mutations: [...jsonMutations, ...markupMutations],
  refuses: (error) =>
    error instanceof Error && error.name === 'Error' && !accident.test(error.message),
} satisfies Target;
