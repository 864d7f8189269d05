import { type XmlElement, xmlAttribute, xmlElement, xmlText } from '@samewire/core';
import type { Context } from '../context.js';

/** What may hold a caller's trace. */
export type Carrier = Pick<Context, 'http' | 'soap'>;

const diagnosticsNamespace = 'http://schemas.microsoft.com/2004/09/ServiceModel/Diagnostics';
/** Where OpenTelemetry's WCF instrumentation and CoreWCF put what HTTP has in headers. */
const traceNamespace = 'https://www.w3.org/TR/trace-context/';

/** The value of `traceparent` or a header like it. A message's own comes before its transport's. */
export function traceHeader({ http, soap }: Carrier, name: string): string | undefined {
  const element = find(soap, name, traceNamespace);
  if (element) return xmlText(element).trim();
  const value = http?.headers[name];
  return Array.isArray(value) ? value.join(',') : value;
}

export function traceSoapHeader(name: string, value: string): XmlElement {
  return xmlElement(name, { namespace: traceNamespace }, [value]);
}

/** The caller's `traceparent`, if it is a valid one. */
export function traceparentOf(carrier: Carrier): string | undefined {
  const text = traceHeader(carrier, 'traceparent');
  const valid = /^(?!ff)[\da-f]{2}-(?!0{32})[\da-f]{32}-(?!0{16})[\da-f]{16}-[\da-f]{2}(?=$|-)/;
  return text === undefined ? undefined : valid.exec(text)?.[0];
}

/** What WCF's `propagateActivity` sends: the activity, and an id of this one message. */
export function wcfActivityOf({ soap }: Carrier): { id: string; message?: string } | undefined {
  const element = find(soap, 'ActivityId', diagnosticsNamespace);
  const id = element && guidIn(xmlText(element));
  return id ? { id, message: guidIn(xmlAttribute(element, 'CorrelationId') ?? '') } : undefined;
}

export function wcfActivityHeader(id: string, message: string): XmlElement {
  const attributes = { CorrelationId: message };
  return xmlElement('ActivityId', { namespace: diagnosticsNamespace, attributes }, [id]);
}

/** A trace's id and a GUID both have 32 digits, so either stands for the other. */
export function asGuid(digits: string): string {
  return digits.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

export function asDigits(guid: string): string {
  return guid.replaceAll('-', '');
}

function guidIn(text: string): string | undefined {
  const digits = asDigits(text.trim().replace(/^\{(.*)\}$/, '$1')).toLowerCase();
  return /^(?!0{32})[\da-f]{32}$/.test(digits) ? asGuid(digits) : undefined;
}

function find(soap: Carrier['soap'], name: string, namespace: string): XmlElement | undefined {
  return soap?.unknownHeaders.find((each) => each.name === name && each.namespace === namespace);
}
