import type { Headers } from '@samewire/codecs';
import type { HeaderAttributes, SoapDetails } from '@samewire/runtime';
import type { SoapVersion } from './versions.js';

/** Most calls have no headers and never look here, so the collections are made on demand. */
export class EnvelopeDetails implements SoapDetails {
  readonly version: SoapVersion['number'];
  readonly unknownHeaders: SoapDetails['unknownHeaders'];
  readonly extraResponseHeaders: SoapDetails['extraResponseHeaders'] = [];
  #request: Map<string, HeaderAttributes> | undefined;
  #response: Map<string, HeaderAttributes> | undefined;

  constructor(version: SoapVersion, headers: Headers | undefined) {
    this.version = version.number;
    this.unknownHeaders = headers?.unknown ?? [];
  }

  get requestHeaderAttributes(): Map<string, HeaderAttributes> {
    return (this.#request ??= new Map());
  }

  get responseHeaderAttributes(): Map<string, HeaderAttributes> {
    return (this.#response ??= new Map());
  }
}
