import { ns, wireName, writeNode, type XmlWriter } from '@samewire/codecs';
import type { Fault } from '@samewire/core';
import { soap11, type SoapVersion } from '../versions.js';
import { translateCode } from '../write-fault.js';
import { type Addressing, addressingVersions } from './addressing.js';
import type { MessageVersion } from './binding.js';
import { dispatcherNs, FaultWithHeaders } from './standard-faults.js';
import type { OutgoingMessage } from './write-message.js';

/** The value of a declared fault, and the action that it goes out with. */
export interface DeclaredDetail {
  readonly action: string;
  readonly write: (writer: XmlWriter) => void;
}

export function faultMessage(
  fault: Fault,
  version: MessageVersion,
  request: Addressing,
  declared?: DeclaredDetail,
): OutgoingMessage {
  const headers = fault instanceof FaultWithHeaders ? fault.headers : [];
  return {
    version,
    action: declared?.action ?? actionOf(fault, version),
    route: { kind: 'fault', request },
    fault,
    headers:
      headers.length > 0
        ? (writer) => headers.forEach((header) => writeNode(writer, header))
        : undefined,
    body: (writer) => writeFault(writer, fault, version.soap, declared),
  };
}

function actionOf({ subcodes: [subcode] }: Fault, { addressing }: MessageVersion): string {
  const { namespace, faultAction, defaultFaultAction } = addressingVersions[addressing];
  if (subcode?.namespace === dispatcherNs) return `${dispatcherNs}/fault`;
  return subcode?.namespace === namespace ? faultAction : defaultFaultAction;
}

function writeFault(
  writer: XmlWriter,
  fault: Fault,
  soap: SoapVersion,
  declared: DeclaredDetail | undefined,
): void {
  const old = soap === soap11;
  const element = (name: string, content: () => void) => {
    writer.start(name, old ? '' : soap.namespace);
    content();
    writer.end();
  };
  const text = (value: string) => () => writer.text(value.replace(/\p{Surrogate}/gu, '\uFFFD'));
  const reason = () => {
    writer.attribute('lang', ns.xml, 'en-US', 'xml');
    text(fault.message)();
  };
  const code = (given: Fault['code']) => () => {
    // WCF takes a code with no namespace for one of the envelope's.
    const bare = typeof given !== 'string' && given.namespace === '';
    const named = bare ? { name: given.name, namespace: soap.namespace } : given;
    const { name, namespace } = translateCode(named, soap);
    let prefix = writer.lookupPrefix(namespace);
    if (prefix === undefined) writer.declare((prefix = 'a'), namespace);
    writer.text(`${prefix}:${wireName(name)}`);
  };
  const codes = ([first, ...rest]: readonly Fault['code'][]) => {
    element('Value', code(first!));
    if (rest.length > 0) element('Subcode', () => codes(rest));
  };

  writer.start('Fault', soap.namespace);
  if (old) {
    // SOAP 1.1 has room for one code, and WCF gives it to the first subcode.
    element('faultcode', code(fault.subcodes[0] ?? fault.code));
    element('faultstring', reason);
    if (fault.actor) element('faultactor', text(fault.actor));
  } else {
    element('Code', () => codes([fault.code, ...fault.subcodes]));
    element('Reason', () => element('Text', reason));
    if (fault.actor) element('Node', text(fault.actor));
    if (fault.role) element('Role', text(fault.role));
  }
  if (declared || fault.detail) {
    element(old ? 'detail' : 'Detail', () => {
      declared?.write(writer);
      for (const node of fault.detail ?? []) writeNode(writer, node);
    });
  }
  writer.end();
}
