import { createHash } from 'node:crypto';
import { formatXml, ns, readElement, XmlTextReader } from '@samewire/codecs';
import { type XmlElement, type XmlNode, xmlText } from '@samewire/core';
import { isAddressing } from '../compare/answer-parts.js';
import { bodyLimits } from '../compare/read-body.js';
import type { RecordedHeader } from '../recording/entries.js';

/** One `MessageLogTraceRecord`. WCF may log a message twice, once at each level. */
export interface LoggedMessage {
  readonly place: string;
  readonly time: string;
  readonly role: 'request' | 'reply';
  readonly level: 'transport' | 'service';
  /** Whose log it is. */
  readonly side: 'service' | 'client';
  readonly oneWay: boolean;
  readonly process: string;
  readonly thread: string | undefined;
  readonly activity: string | undefined;
  /** A request's `MessageID`, or a reply's `RelatesTo`. */
  readonly callId: string | undefined;
  readonly action: string | undefined;
  readonly to: string | undefined;
  readonly query: string | undefined;
  readonly headers: readonly RecordedHeader[];
  readonly soap12: boolean;
  readonly isFault: boolean;
  /** The envelope as it would travel. */
  readonly text: string;
  /** Why the body is not in the log. */
  readonly omitted: string | undefined;
  /** Equal for the two records of one message. */
  readonly print: string | undefined;
}

const elements = (parent?: XmlElement) =>
  parent?.children.filter((each) => each.kind === 'element') ?? [];
const child = (parent: XmlElement | undefined, name: string) =>
  elements(parent).find((each) => each.name === name);
const textOf = (element?: XmlElement) => (element && xmlText(element).trim()) || undefined;
const attribute = (element: XmlElement | undefined, name: string) =>
  element?.attributes.find((each) => each.name === name)?.value;

/** The message in an `E2ETraceEvent`, or why it holds none to replay. */
export function loggedMessage(eventText: string, place: string): LoggedMessage | string {
  const reader = new XmlTextReader(eventText, bodyLimits);
  reader.acceptsControls = true;
  reader.nextContent();
  const event = readElement(reader);
  const system = child(event, 'System');
  const record = ['ApplicationData', 'TraceData', 'DataItem', 'MessageLogTraceRecord'].reduce(
    child,
    event,
  );
  const source = attribute(record, 'Source') ?? '';
  if (source.includes('Malformed')) return 'WCF logged the message as malformed';
  const envelope = child(record, 'Envelope');
  if (!envelope) return 'the logged message is not SOAP';

  const header = child(envelope, 'Header');
  const body = child(envelope, 'Body');
  const addressed = (name: string) =>
    textOf(elements(header).find((each) => each.name === name && isAddressing(each))) ??
    textOf(child(child(record, 'Addressing'), name));
  const http = child(record, 'HttpRequest') ?? child(record, 'HttpResponse');
  const headers = elements(child(http, 'WebHeaders')).map((each): RecordedHeader => [
    each.name,
    xmlText(each),
  ]);
  const soapAction = headers.find(([name]) => /^soapaction$/i.test(name))?.[1].replaceAll('"', '');
  const action = addressed('Action') ?? soapAction;
  const to = addressed('To')?.replace(/^.*\/anonymous$/i, '') || undefined;
  const isFault = child(body, 'Fault') !== undefined;

  const level = source.startsWith('ServiceLevel') ? 'service' : 'transport';
  let isRequest = !source.includes('Reply');
  if (level === 'transport') {
    isRequest = http
      ? http.name === 'HttpRequest'
      : !isFault && !addressed('RelatesTo') && Boolean(to ?? addressed('ReplyTo'));
  }
  const omitted = whyOmitted(body);
  const execution = child(system, 'Execution');
  // The copy lets go of the event's text, from which these strings were cut.
  return structuredClone({
    place,
    time: attribute(record, 'Time') ?? '',
    role: isRequest ? 'request' : 'reply',
    level,
    side: source.includes('Receive') === isRequest ? 'service' : 'client',
    oneWay: source.includes('Datagram'),
    process: `${textOf(child(system, 'Computer'))} ${attribute(execution, 'ProcessID')}`,
    thread: attribute(execution, 'ThreadID'),
    activity:
      attribute(child(system, 'Correlation'), 'ActivityID')?.replace(/^[{}0-]+$/, '') || undefined,
    callId: addressed(isRequest ? 'MessageID' : 'RelatesTo'),
    action,
    to,
    query: textOf(child(http, 'QueryString')),
    headers,
    soap12: envelope.namespace === ns.soap12,
    isFault,
    text: formatXml(asSent(envelope, header)),
    omitted,
    print: omitted ? undefined : createHash('sha256').update(outline(body!)).digest('base64'),
  });
}

function whyOmitted(body: XmlElement | undefined): string | undefined {
  if (!body) return 'the log was written without logEntireMessage="true"';
  if (child(body, 'EncryptedData')) return 'it is encrypted; log at the service level';
  return elements(body).length === 0 && textOf(body) === '... stream ...'
    ? 'it was streamed; log at the transport level'
    : undefined;
}

function outline(node: XmlNode): string {
  if (node.kind === 'element') return `<${node.name}>${node.children.map(outline).join('')}</>`;
  return node.kind === 'comment' ? '' : node.text.trim();
}

/**
 * Without the headers that WCF only keeps in memory when a binding has no addressing, and without
 * `Security`, from which the log has removed the secrets.
 */
function asSent(envelope: XmlElement, header: XmlElement | undefined): XmlElement {
  const kept = elements(header).filter(
    ({ name, namespace }) =>
      !namespace.endsWith('/addressing/none') &&
      !(name === 'Security' && namespace.includes('secext')),
  );
  const children = elements(envelope).flatMap((each) => {
    if (each !== header) return [each];
    return kept.length > 0 ? [{ ...each, children: kept }] : [];
  });
  return { ...envelope, children };
}
