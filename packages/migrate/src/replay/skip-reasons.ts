import { headerOf } from '../compare/read-body.js';
import type { RecordedExchange, RecordedMessage } from '../recording/entries.js';
import type { Settings } from './options.js';

export function whyUnsent({ request, response, answeredBy }: RecordedExchange): string | undefined {
  if (answeredBy === 'samewire') return 'the old server gave no answer';
  // A wrong password is worth sending again. A step of a handshake is not.
  const hasPassword = /^(?:basic .*:|bearer )\[redacted:/i.test(
    headerOf(request, 'authorization') ?? '',
  );
  if (response?.status === 304) return 'the client used its cache';
  if (response?.status === 401 && headerOf(response, 'www-authenticate') && !hasPassword)
    return 'the answer was a challenge to authenticate';
  if (!/^[A-Z-]+$/.test(request.method) || request.method === 'CONNECT')
    return 'the request has no usable method';
  return whyPartial(request, 'the request');
}

/** Whether a channel's message is to be sent to an HTTP endpoint instead. */
export const isMapped = ({ request }: RecordedExchange, { paths }: Settings) =>
  paths.some(([from]) => from.toLowerCase() === request.target.toLowerCase());

/** For a channel's message that has no net.tcp port to go to. */
export function whyUnreachable(exchange: RecordedExchange, settings: Settings) {
  const { transport, request } = exchange;
  if (!transport) return undefined;
  if (!/xml/.test(headerOf(request, 'content-type') ?? ''))
    return `it is no SOAP message, and came by ${transport}`;
  if (isMapped(exchange, settings)) return undefined;
  const or = exchange.framing ? ', or give --tcp-target' : '';
  return `it came by ${transport}; give --map-path ${request.target.slice(0, 200)}=PATH, with the path of an HTTP endpoint${or}`;
}

export function whyUncompared({ response, error }: RecordedExchange): string | undefined {
  if (error !== undefined)
    return `no whole answer was recorded: ${error.replace(/\.$/, '').slice(0, 200)}`;
  return response ? whyPartial(response, 'the answer') : 'no answer was recorded';
}

export function whyPartial(
  { truncated, omitted }: RecordedMessage,
  what: string,
): string | undefined {
  if (truncated) return `only the start of ${what} was recorded`;
  return omitted && `the body of ${what} is missing: ${omitted.replace(/\.$/, '').slice(0, 200)}`;
}
