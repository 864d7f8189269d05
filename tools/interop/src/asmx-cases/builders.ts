import type { AsmxCase } from './case.js';

export const SOAP11 = 'http://schemas.xmlsoap.org/soap/envelope/';
export const SOAP12 = 'http://www.w3.org/2003/05/soap-envelope';
const XSI = 'http://www.w3.org/2001/XMLSchema-instance';
const XSD = 'http://www.w3.org/2001/XMLSchema';

export interface EnvelopeOptions {
  readonly version?: '1.1' | '1.2';
  /** The content of the Header element. */
  readonly header?: string;
  /** More namespace declarations for the envelope. */
  readonly declarations?: string;
}

export interface CallOptions extends EnvelopeOptions {
  readonly action?: string;
  readonly conversation?: string;
}

/** Declares `e` for SOAP, `i` for xsi and `x` for xsd: on purpose, not the prefixes of .NET. */
export function envelope(body: string, options: EnvelopeOptions = {}): string {
  const soap = options.version === '1.2' ? SOAP12 : SOAP11;
  const more = options.declarations ? ` ${options.declarations}` : '';
  const header = options.header === undefined ? '' : `<e:Header>${options.header}</e:Header>`;
  return (
    `<e:Envelope xmlns:e="${soap}" xmlns:i="${XSI}" xmlns:x="${XSD}"${more}>` +
    `${header}<e:Body>${body}</e:Body></e:Envelope>`
  );
}

export function soapHeaders(action: string, version = '1.1'): Record<string, string> {
  return version === '1.2'
    ? { 'Content-Type': `application/soap+xml; charset=utf-8; action="${action}"` }
    : { 'Content-Type': 'text/xml; charset=utf-8', SOAPAction: `"${action}"` };
}

/** Builders for one service's cases, from the most to the least explicit. */
export function casesFor(service: string, namespace: string) {
  const path = `/${service}.asmx`;

  /** Any request; by default a POST to the service's address. */
  const http = (name: string, request: Partial<AsmxCase>): AsmxCase => ({
    service,
    method: 'POST',
    path,
    headers: {},
    ...request,
    name: `${service}: ${name}`,
  });

  /** A SOAP request with the given content of its Body. */
  const soap = (name: string, operation: string, body: string, options: CallOptions = {}) =>
    http(name, {
      headers: soapHeaders(
        options.action ?? `${namespace.replace(/\/$/, '')}/${operation}`,
        options.version,
      ),
      body: envelope(body, options),
      conversation: options.conversation,
    });

  /** A wrapped call with the given parameter elements. */
  const call = (name: string, operation: string, parameters = '', options?: CallOptions) =>
    soap(
      name,
      operation,
      `<${operation} xmlns="${namespace}">${parameters}</${operation}>`,
      options,
    );

  /** One call for each entry: what is special about it, and the parameter elements. */
  const calls = (operation: string, entries: Record<string, string>, options?: CallOptions) =>
    Object.entries(entries).map(([what, parameters]) =>
      call(`${operation} with ${what}`, operation, parameters, options),
    );

  /** Like `calls`, but each entry is the content of the one parameter, `value`. */
  const echoes = (operation: string, entries: Record<string, string>, options?: CallOptions) =>
    Object.entries(entries).flatMap(([what, content]) =>
      calls(operation, { [what]: `<value>${content}</value>` }, options),
    );

  return { path, http, soap, call, calls, echoes };
}

/** Marks cases where Mono's answer is not the one to give. */
export function differing(
  peerDiffers: string,
  referenceStatus: number,
  cases: AsmxCase[],
): AsmxCase[] {
  return cases.map((each) => ({ ...each, peerDiffers, referenceStatus }));
}

export const noOneWay =
  'Mono cannot run one-way operations; .NET Framework answers 202 with no body or content type.';

/** The three ways to send no value. */
export const noValue = {
  'no parameter': '',
  'an empty element': '<value/>',
  nil: '<value i:nil="true"/>',
};
