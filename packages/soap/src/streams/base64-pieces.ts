import { ValueError, xmlSerializerLexical } from '@samewire/codecs';
import { noBytes } from './byte-input.js';

const { parse } = xmlSerializerLexical.bytes;

/** Decodes base64 that is cut into pieces anywhere. */
export class Base64Decoder {
  #carried = '';
  #padded = false;

  push(piece: string): Uint8Array {
    const text = this.#carried + piece.replace(/[ \t\r\n]+/g, '');
    if (text === '') return noBytes;
    if (this.#padded) throw notBase64('it goes on after its padding');
    const groups = text.slice(0, text.length - (text.length % 4));
    this.#carried = text.slice(groups.length);
    this.#padded = groups.endsWith('=');
    if (groups.endsWith('===')) throw notBase64('it has too much padding');
    try {
      return parse(groups);
    } catch {
      const [stranger] = /[^A-Za-z0-9+/]/.exec(groups)!;
      throw notBase64(`${JSON.stringify(stranger)} does not belong in it`);
    }
  }

  end(): void {
    if (this.#carried !== '') throw notBase64('it must be in groups of four characters');
  }
}

function notBase64(reason: string): ValueError {
  return new ValueError(`the stream is not base64; ${reason}`);
}
