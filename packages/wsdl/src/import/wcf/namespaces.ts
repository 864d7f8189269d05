import type { DocumentElement } from '../../documents/document-element.js';

export const wcfNs = {
  contract: 'http://schemas.microsoft.com/ws/2005/12/wsdl/contract',
  utility: 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-utility-1.0.xsd',
  addressingWsdl: 'http://www.w3.org/2006/05/addressing/wsdl',
  addressingMetadata: 'http://www.w3.org/2007/05/addressing/metadata',
  addressing2004: 'http://schemas.xmlsoap.org/ws/2004/08/addressing',
  /** What a binding has when its endpoint has no other namespace. */
  usual: 'http://tempuri.org/',
} as const;

export const policyNamespaces: readonly string[] = [
  'http://schemas.xmlsoap.org/ws/2004/09/policy',
  'http://www.w3.org/ns/ws-policy',
  'http://www.w3.org/2006/07/ws-policy',
];

/** The action that a port type gives an input, an output or a fault. */
export function actionOf({ attributes }: DocumentElement): string | undefined {
  return [wcfNs.addressingWsdl, wcfNs.addressingMetadata, wcfNs.addressing2004]
    .map((namespace) => attributes.get(`{${namespace}}Action`))
    .find((action) => action !== undefined);
}

/** An `xs:boolean` that is there and true. */
export function isTrue(text: string | undefined): boolean {
  return /^\s*(true|1)\s*$/.test(text ?? '');
}
