import type { Exchange } from '@samewire/http';
import { type WebFormat, webFormatOf, type WebRoute } from '@samewire/soap';

export interface Selected {
  readonly format: WebFormat;
  readonly contentType: string;
}

/** Automatically: the first type in `Accept` that the operation can write, then the request's. */
export function selectFormat(exchange: Exchange, route: WebRoute, automatic: boolean): Selected {
  const wanted = automatic
    ? [...accepted(exchange.headers.accept), exchange.contentType.mediaType]
    : [];
  for (const mediaType of wanted) {
    if (/^(\*|application|text)\/\*$/.test(mediaType)) break;
    const format = webFormatOf(mediaType);
    if (format === 'xml' || (format && route.hasJson)) return selected(format, mediaType);
  }
  return selected(route.responseFormat, `application/${route.responseFormat}`);
}

function selected(format: WebFormat, mediaType: string): Selected {
  return { format, contentType: `${mediaType}; charset=utf-8` };
}

/** By quality, and among equals the more exact first. */
function accepted(header = ''): string[] {
  const ranges = header
    .toLowerCase()
    .split(',')
    .map((range) => {
      const mediaType = range.split(';', 1)[0]!.trim();
      const quality = Number(/;\s*q\s*=\s*(\d(?:\.\d*)?)/.exec(range)?.[1] ?? 1);
      return { mediaType, quality, stars: mediaType.split('*').length };
    });
  return ranges
    .filter(({ quality }) => quality > 0)
    .sort((a, b) => b.quality - a.quality || a.stars - b.stars)
    .map(({ mediaType }) => mediaType);
}
