import { ns, XmlTextWriter, type XmlWriter } from '@samewire/codecs';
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
  readonly #encodingStyle: string;
  readonly #inEnvelope = new XmlTextWriter('<?xml version="1.0" encoding="utf-8"?>');
  readonly #inBody: XmlTextWriter;

  constructor({ version, rpc, encoded }: EnvelopeStyle) {
    this.#version = version;
    this.#encodingStyle = encoded && version.number === '1.1' ? version.encoding : '';
    const writer = this.#inEnvelope;
    writer.start('Envelope', version.namespace, 'soap');
    writer.declare('soap', version.namespace);
    if (encoded) {
      writer.declare('soapenc', version.encoding);
      if (encoded.service !== '') writer.declare('tns', encoded.service);
      if (encoded.types !== '') writer.declare('types', encoded.types);
    }
    if (rpc && version.number === '1.2') writer.declare('rpc', ns.soap12Rpc);
    writer.declare('xsi', ns.xsi);
    writer.declare('xsd', ns.xsd);
    this.#inBody = this.#start(undefined);
  }

  write({ headers, body }: EnvelopeContent): string | Uint8Array {
    const writer = headers ? this.#start(headers) : this.#inBody.fork();
    body(writer);
    writer.end();
    writer.end();
    return writer.finish();
  }

  #start(headers: EnvelopeContent['headers']): XmlTextWriter {
    const { namespace } = this.#version;
    const writer = this.#inEnvelope.fork();
    if (headers) {
      writer.start('Header', namespace, 'soap');
      headers(writer);
      writer.end();
    }
    writer.start('Body', namespace, 'soap');
    if (this.#encodingStyle !== '') {
      writer.attribute('encodingStyle', namespace, this.#encodingStyle);
    }
    return writer;
  }
}
