import { isUtf8 } from 'node:buffer';
import { z } from 'zod';
import { bufferOf } from '../compare/read-body.js';
import type { RecordedMessage, RecordingEntry } from './entries.js';

/** Version 2 tells secrets apart by their stand-ins, where version 1 has `[redacted]` for all. */
const recordingVersion = 2;

/** The line of an entry, with its line end. */
export function formatLine(entry: RecordingEntry): string {
  const stored =
    entry.kind === 'exchange'
      ? {
          ...entry,
          request: storedMessage(entry.request),
          response: storedMessage(entry.response),
          shadow: entry.shadow && {
            ...entry.shadow,
            response: storedMessage(entry.shadow.response),
          },
        }
      : entry;
  return `${JSON.stringify({ samewire: recordingVersion, ...stored })}\n`;
}

function storedMessage(message: RecordedMessage | undefined): object | undefined {
  if (!message) return undefined;
  const { body, ...rest } = message;
  const bytes = bufferOf(body);
  // JSON would spend six characters on each zero of UTF-16 text.
  return isUtf8(bytes) && !bytes.includes(0)
    ? { ...rest, text: bytes.toString() }
    : { ...rest, base64: bytes.toString('base64') };
}

const message = {
  headers: z.array(z.tuple([z.string(), z.string()])),
  text: z.string().optional(),
  base64: z.string().optional(),
  decoded: z.string().optional(),
  truncated: z.boolean().optional(),
  omitted: z.string().optional(),
  redacted: z.array(z.string()).optional(),
};

function withBody<T extends { text?: string; base64?: string }>({ text, base64, ...rest }: T) {
  const body = base64 === undefined ? Buffer.from(text ?? '') : Buffer.from(base64, 'base64');
  return { ...rest, body };
}

const request = z.object({ method: z.string(), target: z.string(), ...message });
const answer = z.object({ status: z.int(), ...message }).transform(withBody);

const schemas = new Map<unknown, z.ZodType<RecordingEntry>>([
  [
    'exchange',
    z.object({
      kind: z.literal('exchange'),
      id: z.string(),
      time: z.string(),
      duration: z.number().optional(),
      service: z.string().optional(),
      operation: z.string().optional(),
      template: z.string().optional(),
      conversation: z.string().optional(),
      answeredBy: z.enum(['old', 'new', 'samewire']).optional(),
      level: z.enum(['transport', 'service']).optional(),
      transport: z.enum(['net.tcp', 'net.pipe', 'websocket']).optional(),
      framing: z.object({ contentType: z.string(), tls: z.boolean() }).optional(),
      activityId: z.string().optional(),
      malformed: z.boolean().optional(),
      request: request.transform(withBody),
      response: answer.optional(),
      error: z.string().optional(),
      shadowFollows: z.boolean().optional(),
      repeated: z.boolean().optional(),
      shadow: z.object({ response: answer.optional(), error: z.string().optional() }).optional(),
    }),
  ],
  [
    'service',
    z.object({
      kind: z.literal('service'),
      time: z.string(),
      name: z.string(),
      paths: z.array(z.string()),
      operations: z.array(
        z.object({
          name: z.string(),
          ported: z.boolean(),
          share: z.number().optional(),
          shadowed: z.boolean().optional(),
        }),
      ),
    }),
  ],
  [
    'dropped',
    z.object({
      kind: z.literal('dropped'),
      time: z.string(),
      exchanges: z.int(),
      shadows: z.int(),
    }),
  ],
]);

/** A line that a later release wrote, in a form that this one must not guess at. */
export class NewerRecordingError extends Error {}

/**
 * The entry on a line, or why there is none. Within a version, kinds and members may be added, so
 * an unknown kind gives `undefined` and an unknown member is left out.
 */
export function parseLine(line: string): RecordingEntry | string | undefined {
  let stored: { samewire?: unknown; kind?: unknown } | null;
  try {
    stored = JSON.parse(line) as typeof stored;
  } catch {
    return line.startsWith('{') ? 'it was cut short, or is not JSON' : 'it is not JSON';
  }
  const version = stored?.samewire;
  if (typeof version === 'number' && version > recordingVersion) {
    throw new NewerRecordingError(
      `it has version ${version}, and this Samewire reads version ${recordingVersion}. Use a newer one.`,
    );
  }
  if (version !== 1 && version !== recordingVersion)
    return `it lacks "samewire": ${recordingVersion}`;
  const parsed = schemas.get(stored?.kind)?.safeParse(stored);
  if (!parsed || parsed.success) return parsed?.data;
  const [issue] = parsed.error.issues;
  return `${issue?.path.join('.')}: ${issue?.message}`;
}
