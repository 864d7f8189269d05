import { escapeAttribute, ns, XmlTextWriter, type XmlWriter } from '@samewire/codecs';
import type { SoapVersion } from './versions.js';

export interface EnvelopeStyle {
  readonly version: SoapVersion;
  readonly rpc?: boolean;
  /** For an encoded message: the namespaces of the service and of its types. */
  readonly encoded?: { readonly service: string; readonly types: string };
}

export interface EnvelopeContent {
  /** Leave it out for no `Header` at all. */
  readonly headers?: ((writer: XmlWriter) => void) | undefined;
  readonly body: (writer: XmlWriter) => void;
}

/** Writes envelopes as ASMX does. The part that never changes is made once. */
export class EnvelopeWriter {
  readonly #version: SoapVersion;
  readonly #prefixes: (readonly [string, string])[];
  readonly #opening: string;
  readonly #encodingStyle: string;

  constructor({ version, rpc, encoded }: EnvelopeStyle) {
    this.#version = version;
    this.#prefixes = [['soap', version.namespace]];
    if (encoded) {
      this.#prefixes.push(['soapenc', version.encoding]);
      if (encoded.service !== '') this.#prefixes.push(['tns', encoded.service]);
      if (encoded.types !== '') this.#prefixes.push(['types', encoded.types]);
    }
    if (rpc && version.number === '1.2') this.#prefixes.push(['rpc', ns.soap12Rpc]);
    this.#prefixes.push(['xsi', ns.xsi], ['xsd', ns.xsd]);
    const declarations = this.#prefixes
      .map(([prefix, namespace]) => ` xmlns:${prefix}="${escapeAttribute(namespace)}"`)
      .join('');
    this.#opening = `<?xml version="1.0" encoding="utf-8"?><soap:Envelope${declarations}>`;
    this.#encodingStyle = encoded && version.number === '1.1' ? version.encoding : '';
  }

  write({ headers, body }: EnvelopeContent): string {
    const { namespace } = this.#version;
    const writer = new XmlTextWriter(this.#opening);
    writer.resume('</soap:Envelope>', this.#prefixes);
    if (headers) {
      writer.start('Header', namespace, 'soap');
      headers(writer);
      writer.end();
    }
    writer.start('Body', namespace, 'soap');
    if (this.#encodingStyle !== '')
      writer.attribute('encodingStyle', namespace, this.#encodingStyle);
    body(writer);
    writer.end();
    writer.end();
    return writer.toString();
  }
}
