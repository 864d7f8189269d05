import { PathError } from '@samewire/codecs';
import { httpHeadersOf } from '../calls/build-call.js';
import type { Address } from '../http/address.js';
import type { Settings } from '../options/settings.js';
import type { Call } from '../transport.js';
import { OpenFailure } from './link.js';

/** The client's HTTP headers go with each handshake, so a function is asked again for each. */
export async function openingHeadersOf({ authorization }: Address, { headers }: Settings) {
  const given = typeof headers === 'function' ? await headers() : headers;
  try {
    return httpHeadersOf([{ authorization }, given ?? {}]);
  } catch (cause) {
    throw new OpenFailure((cause as Error).message, { transient: false, cause });
  }
}

/** A call on a channel has no HTTP request, so it may have only the headers that messages carry. */
export function contextHeadersOf({ headers }: Call, carried: readonly string[]): Call['headers'] {
  for (const name of headers.keys()) {
    if (carried.includes(name)) continue;
    const reason = 'a call on this binding has no HTTP request of its own to carry it';
    throw new PathError(reason).within(name).within('headers');
  }
  return headers;
}
