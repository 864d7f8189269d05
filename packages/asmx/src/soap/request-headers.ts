import { type Headers, missing, type Values } from '@samewire/codecs';
import { Fault } from '@samewire/core';
import { isTransactionHeader, type SoapDetails } from '@samewire/runtime';
import {
  EnvelopeDetails,
  type OperationMapping,
  readHeaderAttributes,
  type SoapVersion,
} from '@samewire/soap';
import type { AsmxSettings } from '../options.js';

export interface RequestHeaders {
  readonly requestHeaders: Values | undefined;
  readonly soap: SoapDetails;
}

/** Sorts a request's headers for the context, and refuses one that nothing will understand. */
export function sortHeaders(
  { source }: OperationMapping,
  version: SoapVersion,
  headers: Headers | undefined,
  { understoodHeaders }: AsmxSettings,
): RequestHeaders {
  const soap = new EnvelopeDetails(version, headers);
  for (const { name, namespace, attributes } of soap.unknownHeaders) {
    if (isTransactionHeader({ name, namespace })) continue;
    const understood = understoodHeaders.some(
      (each) => each.name === name && each.namespace === namespace,
    );
    // .NET notices only after the method has run, when its effects can no longer be undone.
    if (!understood && readHeaderAttributes(attributes).mustUnderstand) {
      throw new Fault(`SOAP header ${name} was not understood.`, { code: 'MustUnderstand' });
    }
  }
  if (source.requestHeaders.size === 0) return { requestHeaders: undefined, soap };
  const entries = [...source.requestHeaders].map(([key, field]) => {
    const header = headers?.declared.find((each) => each.key === key);
    if (!header && field.required) throw missing(key);
    if (!header) return [key, field.optional ? undefined : null] as const;
    const attributes = readHeaderAttributes(header.attributes);
    soap.requestHeaderAttributes.set(key, attributes);
    if (source.responseHeaders.has(key)) soap.responseHeaderAttributes.set(key, { ...attributes });
    return [key, header.value] as const;
  });
  return { requestHeaders: Object.fromEntries(entries), soap };
}
