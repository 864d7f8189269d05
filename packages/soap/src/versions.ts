import { ns } from '@samewire/codecs';

export interface SoapVersion {
  readonly number: '1.1' | '1.2';
  readonly namespace: string;
  readonly encoding: string;
  readonly mediaType: string;
  readonly contentType: string;
}

export const soap11: SoapVersion = {
  number: '1.1',
  namespace: ns.soap11,
  encoding: ns.soap11Encoding,
  mediaType: 'text/xml',
  contentType: 'text/xml; charset=utf-8',
};

export const soap12: SoapVersion = {
  number: '1.2',
  namespace: ns.soap12,
  encoding: ns.soap12Encoding,
  mediaType: 'application/soap+xml',
  contentType: 'application/soap+xml; charset=utf-8',
};

export function versionOf(envelopeNamespace: string): SoapVersion | undefined {
  if (envelopeNamespace === ns.soap11) return soap11;
  return envelopeNamespace === ns.soap12 ? soap12 : undefined;
}
