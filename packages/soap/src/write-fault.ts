import { ns, wireName, writeNode, type XmlWriter } from '@samewire/codecs';
import type { Fault, QName } from '@samewire/core';
import { soap11, soap12, type SoapVersion, versionOf } from './versions.js';

const codeNames = [
  ['Client', 'Sender'],
  ['Server', 'Receiver'],
  ['MustUnderstand', 'MustUnderstand'],
  ['VersionMismatch', 'VersionMismatch'],
] as const;

/** Writes the `Fault` element into an open body. `writeValue` writes a typed fault's detail. */
export function writeFault(
  writer: XmlWriter,
  fault: Fault,
  version: SoapVersion,
  writeValue?: (writer: XmlWriter) => void,
): void {
  const code = translateCode(fault.code, version);
  const old = version === soap11;
  const namespace = old ? '' : ns.soap12;
  const element = (name: string, content: () => void) => {
    writer.start(name, namespace);
    content();
    writer.end();
  };
  const text = (value: string) => () => writer.text(value.replace(/\p{Surrogate}/gu, '\uFFFD'));
  const codes = ([first, ...rest]: readonly QName[]) => {
    element('Value', () => writeCode(writer, first!));
    if (rest.length > 0) element('Subcode', () => codes(rest));
  };

  writer.start('Fault', version.namespace);
  if (old) {
    element('faultcode', () => writeCode(writer, code));
    element('faultstring', text(fault.message));
    if (fault.actor) element('faultactor', text(fault.actor));
  } else {
    element('Code', () => codes([code, ...fault.subcodes]));
    element('Reason', () =>
      element('Text', () => {
        writer.attribute('lang', ns.xml, 'en');
        text(fault.message)();
      }),
    );
    if (fault.actor) element('Node', text(fault.actor));
    if (fault.role) element('Role', text(fault.role));
  }
  // In SOAP 1.1, a fault with no detail element is one about a header.
  if (fault.detail || fault.code !== 'MustUnderstand') {
    element(old ? 'detail' : 'Detail', () => {
      writeValue?.(writer);
      fault.detail?.forEach((node) => writeNode(writer, node));
    });
  }
  writer.end();
}

/** The header that tells a caller which envelopes would do. */
export function writeUpgrade(writer: XmlWriter, supported: readonly SoapVersion[]): void {
  writer.start('Upgrade', ns.soap12, 'soap12');
  for (const version of supported) {
    const prefix = version === soap12 ? 'soap12' : 'soap';
    writer.start('SupportedEnvelope', ns.soap12, 'soap12');
    writer.attribute('qname', '', `${prefix}:Envelope`);
    writer.declare(prefix, version.namespace);
    writer.end();
  }
  writer.end();
}

export function translateCode(code: Fault['code'], version: SoapVersion): QName {
  const qname = typeof code === 'string' ? { name: code, namespace: version.namespace } : code;
  const names = codeNames.find((pair) => pair.some((name) => name === qname.name));
  if (!names || !versionOf(qname.namespace)) return qname;
  return { name: names[version === soap11 ? 0 : 1], namespace: version.namespace };
}

function writeCode(writer: XmlWriter, { name, namespace }: QName): void {
  let prefix = namespace === '' ? '' : writer.lookupPrefix(namespace);
  if (prefix === undefined) writer.declare((prefix = 'q0'), namespace);
  writer.text(prefix === '' ? wireName(name) : `${prefix}:${wireName(name)}`);
}
