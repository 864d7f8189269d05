import { formatXml, ns, parseXml, textOf, writeNode, type XmlWriter } from '@samewire/codecs';
import { type XmlElement, xmlChildren } from '@samewire/core';
import { encodeWcfText, type OutgoingMessage } from '../wcf/write-message.js';

/** A message as XML text, whatever its encoding will be. A stream shows as empty. */
export function outgoingText(message: OutgoingMessage): string {
  const body = message.stream?.around(() => {}) ?? message.body;
  return textOf(encodeWcfText({ ...message, body }));
}

/** The message that an inspector has made of `message`, whose own text was `original`. */
export function rewritten(
  message: OutgoingMessage,
  original: string,
  text: string,
): OutgoingMessage {
  const { namespace } = message.version.soap;
  const partOf = (envelope: XmlElement, name: string) =>
    xmlChildren(envelope, name).find((each) => each.namespace === namespace);
  const envelope = parseXml(text);
  const [header, body] = [partOf(envelope, 'Header'), partOf(envelope, 'Body')];
  if (envelope.name !== 'Envelope' || !body) {
    throw new TypeError('The changed text is not an envelope of the same SOAP version.');
  }
  // Values in the text may use the envelope's prefixes, as the code of a fault does.
  const fill = (part: XmlElement) => (writer: XmlWriter) => {
    const declared = new Map<string, string>();
    for (const each of [...envelope.attributes, ...part.attributes]) {
      if (each.namespace === ns.xmlns && each.name !== 'xmlns') declared.set(each.name, each.value);
    }
    declared.delete('s');
    for (const [prefix, value] of declared) writer.declare(prefix, value);
    for (const { name, namespace, value, prefix } of part.attributes) {
      if (namespace !== ns.xmlns && name !== 'xmlns')
        writer.attribute(name, namespace, value, prefix);
    }
    for (const child of part.children) writeNode(writer, child);
  };
  // A body that was left alone keeps its stream, and its bytes in MTOM's parts.
  const isSame = formatXml(body) === formatXml(partOf(parseXml(original), 'Body')!);
  if (!isSame && message.stream) throw new TypeError('The body of a stream cannot be changed.');
  return {
    ...message,
    // The addressing headers are among those in the text.
    version: { ...message.version, addressing: 'none' },
    headers: header && fill(header),
    extraHeaders: undefined,
    body: isSame ? message.body : fill(body),
  };
}
