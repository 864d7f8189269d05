import { isUtf8 } from 'node:buffer';
import { binaryXmlOf } from '../compare/binary-xml.js';
import { headerOf } from '../compare/read-body.js';
import type { RecordedAnswer, RecordedHeader } from '../recording/entries.js';
import { type LoggedMessage, loggedMessage } from './logged-message.js';
import { type LoggedCall, MessagePairs } from './pair-messages.js';
import { maxEntryLength, notUtf8, type SourceEntry } from './source-entry.js';

/** Reads what `XmlWriterTraceListener` writes: events one after another, with no root. */
export async function* readMessageLog(chunks: AsyncIterable<Buffer>): AsyncGenerator<SourceEntry> {
  const pairs = new MessagePairs();
  let isService = false;
  function* entries(all: boolean): Generator<SourceEntry> {
    for (const call of pairs.take(all)) {
      yield isService && call.requests[0]!.side === 'client'
        ? { kind: 'other', reason: 'a call that the logging service made itself' }
        : exchangeOf(call);
    }
  }

  let count = 0;
  let messages = 0;
  for await (const bytes of events(chunks)) {
    const place = `event ${++count}`;
    if (typeof bytes === 'string') {
      yield { kind: 'unreadable', place, reason: bytes };
      continue;
    }
    if (!bytes.includes('<MessageLogTraceRecord')) continue;
    messages++;
    let message;
    try {
      if (!isUtf8(bytes)) throw new Error(notUtf8);
      message = loggedMessage(bytes.toString(), place);
    } catch (error) {
      yield { kind: 'unreadable', place, reason: (error as Error).message };
      continue;
    }
    if (typeof message === 'string') yield { kind: 'other', reason: message };
    else if (!pairs.add(message))
      yield { kind: 'other', reason: 'a reply whose request is not in the log' };
    else isService ||= message.side === 'service';
    yield* entries(false);
  }
  yield* entries(true);
  if (messages === 0) {
    const reason = 'it holds no whole message. Log the source System.ServiceModel.MessageLogging';
    yield { kind: 'unreadable', place: 'the log', reason };
  }
}

const opening = Buffer.from('<E2ETraceEvent');
const closing = Buffer.from('</E2ETraceEvent>');
const cutShort = 'it was cut short';

/** Each event's bytes, or why they are not whole. A log may be cut anywhere, and then appended to. */
async function* events(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer | string> {
  let parts: Buffer[] = [];
  let length = 0;
  let tail = Buffer.alloc(0);
  for await (const chunk of chunks) {
    const seam = Buffer.concat([tail, chunk]);
    tail = seam.subarray(1 - closing.length);
    parts.push(chunk);
    length += chunk.length;
    if (!seam.includes(closing)) {
      if (length <= maxEntryLength) continue;
      // Its end, when it comes, has no start, and is reported then.
      [parts, length] = [[tail], tail.length];
      continue;
    }
    let rest = Buffer.concat(parts);
    for (let end; (end = rest.indexOf(closing)) >= 0; rest = rest.subarray(end + closing.length)) {
      const start = rest.lastIndexOf(opening, end);
      if (start < 0) yield `${cutShort}, or is longer than 128 MiB`;
      else {
        if (rest.indexOf(opening) < start) yield cutShort;
        yield rest.subarray(start, end + closing.length);
      }
    }
    [parts, length] = [[rest], rest.length];
  }
  if (Buffer.concat(parts).includes('<E')) yield cutShort;
}

const plumbing = /\/ws\/\d{4}\/\d\d\/(?:rm|trust|sc|security|transfer|mex)\/|\/ws-(?:rx|sx)\//;
const rewritten = /^(?:content-(?:type|length|encoding)|soapaction|mime-version|vsdebugger.*)$/i;

function exchangeOf({ requests, replies, unsure }: LoggedCall): SourceEntry {
  const known = <Key extends keyof LoggedMessage>(key: Key) =>
    requests.find((each) => each[key])?.[key];
  const [action = '', to = 'http://unknown/'] = [known('action'), known('to')];
  if (plumbing.test(action))
    return { kind: 'other', reason: "WCF's own security, session or metadata traffic" };
  const [, host, path, query] = /^https?:\/\/([^/?#]*)([^?#]*)(\?[^#]*)?/i.exec(to) ?? [];
  if (host === undefined) return { kind: 'other', reason: 'the call was not made over HTTP' };

  const request = fullest(requests);
  const headers = headersOf(requests);
  // The log holds text, whatever travelled. An MTOM endpoint takes text too, but a binary one does not.
  const isBinary =
    !request.omitted &&
    requests.some((each) => /msbin/i.test(headerOf(each, 'content-type') ?? ''));
  if (isBinary) headers.push(['Content-Type', 'application/soap+msbin1']);
  else if (request.soap12) {
    headers.push([
      'Content-Type',
      `application/soap+xml; charset=utf-8${action && `; action="${action}"`}`,
    ]);
  } else headers.push(['Content-Type', 'text/xml; charset=utf-8'], ['SOAPAction', `"${action}"`]);
  const loggedQuery = known('query');
  return {
    kind: 'exchange',
    id: requests[0]!.place,
    time: request.time,
    host: known('to') && host,
    level: 'service',
    request: {
      method: 'POST',
      target: (path || '/') + (query ?? (loggedQuery ? `?${loggedQuery}` : '')),
      headers,
      ...(isBinary ? { body: binaryXmlOf(request.text) } : bodyOf(request)),
    },
    ...(unsure
      ? { error: 'calls overlapped, and the log does not say which reply is whose' }
      : { response: answerOf(replies, Boolean(known('oneWay'))) }),
  };
}

function answerOf(replies: readonly LoggedMessage[], oneWay: boolean): RecordedAnswer | undefined {
  if (oneWay) return { status: 202, headers: [], body: Buffer.alloc(0) };
  if (replies.length === 0) return undefined;
  const reply = fullest(replies);
  const type = `${reply.soap12 ? 'application/soap+xml' : 'text/xml'}; charset=utf-8`;
  return {
    status: reply.isFault ? 500 : 200,
    headers: [...headersOf(replies), ['Content-Type', type]],
    ...bodyOf(reply),
  };
}

/** The transport's record is nearest to the wire, unless it lacks the body. */
function fullest(records: readonly LoggedMessage[]): LoggedMessage {
  const whole = records.filter(({ omitted }) => !omitted);
  return whole.find(({ level }) => level === 'transport') ?? whole[0] ?? records[0]!;
}

function headersOf(records: readonly LoggedMessage[]): RecordedHeader[] {
  const { headers } = records.reduce((one, other) =>
    other.headers.length > one.headers.length ? other : one,
  );
  return headers.filter(([name]) => !rewritten.test(name));
}

function bodyOf({ text, omitted }: LoggedMessage) {
  return omitted ? { body: Buffer.alloc(0), omitted } : { body: Buffer.from(text) };
}
