import {
  Fault,
  type QName,
  xmlAttribute,
  type XmlAttribute,
  xmlChildren,
  xmlElement,
  type XmlElement,
  xmlText,
} from '@samewire/core';
import type { SoapVersion } from '../versions.js';
import type { OutgoingMessage } from './write-message.js';

// The part of WS-Security that WCF uses over TLS: a timestamp, and a user name with its password.

const oasis = 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-';
const wsse = `${oasis}wssecurity-secext-1.0.xsd`;
const wsu = `${oasis}wssecurity-utility-1.0.xsd`;
const passwordText = `${oasis}username-token-profile-1.0#PasswordText`;

export const securityHeaderName: QName = { name: 'Security', namespace: wsse };

export interface UsernameToken {
  readonly name: string;
  readonly password: string;
  /** In base 64. WCF sends neither this nor `created`. */
  readonly nonce?: string | undefined;
  readonly created?: number | undefined;
}

/** Times are milliseconds since 1970. */
export interface SecurityHeader {
  readonly timestamp?: { readonly created: number; readonly expires?: number | undefined };
  readonly token?: UsernameToken;
}

export type SecurityFaultCode =
  'InvalidSecurity' | 'FailedAuthentication' | 'UnsupportedSecurityToken' | 'MessageExpired';

export function securityFault(name: SecurityFaultCode, message: string): Fault {
  return new Fault(message, { code: 'Client', subcodes: [{ name, namespace: wsse }] });
}

const features = new Map([
  ['Signature', 'message-level signing'],
  ['EncryptedData', 'message-level encryption'],
  ['EncryptedKey', 'message-level encryption'],
  ['ReferenceList', 'message-level encryption'],
  ['SecurityContextToken', 'secure conversation'],
  ['DerivedKeyToken', 'secure conversation'],
  ['BinarySecurityToken', 'a certificate or a ticket in the message'],
  ['Assertion', 'an issued token'],
]);

const invalid = (problem: string) =>
  securityFault('InvalidSecurity', `The Security header ${problem}.`);

/** Throws a fault for a header that is malformed or has more. No fault repeats a value. */
export function readSecurityHeader(header: XmlElement): SecurityHeader {
  const [timestamp, token] = [only(header, 'Timestamp', wsu), only(header, 'UsernameToken', wsse)];
  const other = xmlChildren(header).find((each) => each !== timestamp && each !== token);
  if (other) {
    const feature = features.get(other.name) ?? 'an unknown element';
    const message = `The Security header has ${feature}, which this service does not support.`;
    throw securityFault('UnsupportedSecurityToken', message);
  }
  return { timestamp: timestamp && readTimestamp(timestamp), token: token && readToken(token) };
}

function readTimestamp(timestamp: XmlElement) {
  const created = timeIn(timestamp, 'Created');
  if (created === undefined) throw invalid('has a Timestamp with no Created');
  return { created, expires: timeIn(timestamp, 'Expires') };
}

function readToken(token: XmlElement): UsernameToken {
  const [name, password, nonce] = ['Username', 'Password', 'Nonce'].map((each) =>
    only(token, each, wsse),
  );
  if (!name || !password) throw invalid('has a UsernameToken with no Username or no Password');
  // WCF before 4.0 puts the attribute in the header's namespace.
  const type = xmlAttribute(password, 'Type') ?? xmlAttribute(password, 'Type', wsse);
  if (type && type.trim() !== passwordText) {
    throw securityFault(
      'UnsupportedSecurityToken',
      'The password must be PasswordText. A PasswordDigest cannot be checked against a hash.',
    );
  }
  return {
    name: xmlText(name),
    password: xmlText(password),
    nonce: (nonce && xmlText(nonce).replace(/[\s=]/g, '')) || undefined,
    created: timeIn(token, 'Created'),
  };
}

function only(parent: XmlElement, name: string, namespace: string): XmlElement | undefined {
  const [first, second] = xmlChildren(parent, name).filter((each) => each.namespace === namespace);
  if (second) throw invalid(`has ${name} twice`);
  return first;
}

function timeIn(parent: XmlElement, name: string): number | undefined {
  const element = only(parent, name, wsu);
  if (!element) return undefined;
  const pattern = /^(\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?)(Z|[+-]\d\d:\d\d)?$/;
  const [, local, zone = 'Z'] = pattern.exec(xmlText(element).trim()) ?? [];
  const time = local ? Date.parse(local + zone) : NaN;
  if (Number.isNaN(time)) throw invalid(`has a ${name} that is not a date and time`);
  return time;
}

const validMs = 300_000;

/** The message with a header that is valid for five minutes from now. A service's has no token. */
export function withSecurityHeader(
  message: OutgoingMessage,
  token?: UsernameToken,
): OutgoingMessage {
  const header = securityHeader(message.version.soap, token);
  return { ...message, extraHeaders: [...(message.extraHeaders ?? []), header] };
}

/** With WCF's prefixes. */
function securityHeader(soap: SoapVersion, token?: UsernameToken): XmlElement {
  const now = Date.now();
  const o = { namespace: wsse, prefix: 'o' };
  const u = { namespace: wsu, prefix: 'u' };
  const time = (name: string, ms: number) => xmlElement(name, u, [new Date(ms).toISOString()]);
  const timestamp = xmlElement('Timestamp', u, [
    time('Created', now),
    time('Expires', now + validMs),
  ]);
  timestamp.attributes.push(attribute('Id', u, '_0'));
  const header = xmlElement('Security', o, [timestamp]);
  header.attributes.push(
    attribute('mustUnderstand', { namespace: soap.namespace, prefix: 's' }, '1'),
  );
  if (!token) return header;
  const typed = (attributes: Record<string, string>) => ({ ...o, attributes });
  const base64 = typed({ EncodingType: `${oasis}soap-message-security-1.0#Base64Binary` });
  const element = xmlElement('UsernameToken', o, [
    xmlElement('Username', o, [token.name]),
    xmlElement('Password', typed({ Type: passwordText }), [token.password]),
    ...(token.nonce ? [xmlElement('Nonce', base64, [token.nonce]), time('Created', now)] : []),
  ]);
  element.attributes.push(attribute('Id', u, '_1'));
  header.children.push(element);
  return header;
}

function attribute(
  name: string,
  space: { namespace: string; prefix: string },
  value: string,
): XmlAttribute {
  return { kind: 'attribute', name, ...space, value };
}
