import type { PlainReadState, Values } from '@samewire/codecs';

export type WebFormat = 'xml' | 'json';

/** A request's or an answer's body in one format. An answer's result has the key `result`. */
export interface BodyCodec {
  read(state: PlainReadState, text: string): Values;
  /** A bare null is an empty body. */
  write(values: Values): string;
}

/** The XmlSerializer format has no JSON. */
export interface BodyCodecs {
  readonly xml: BodyCodec;
  readonly json?: BodyCodec;
}

const formats = new Map<string, WebFormat>([
  ['application/xml', 'xml'],
  ['text/xml', 'xml'],
  ['application/atom+xml', 'xml'],
  ['application/rss+xml', 'xml'],
  ['application/json', 'json'],
  ['text/json', 'json'],
]);

/** None for what WCF calls raw, which only a `Stream` parameter takes. */
export function webFormatOf(mediaType: string): WebFormat | undefined {
  return formats.get(mediaType);
}
