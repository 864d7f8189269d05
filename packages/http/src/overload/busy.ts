import { BusyFault, type Service } from '@samewire/runtime';
import type { Exchange } from '../exchange.js';
import type { Answer } from '../send.js';
import { retainBody } from './buffered-bodies.js';

export const retryAfterSeconds = '1';

/** Whatever the body says, WCF throws `ServerTooBusyException` for a 503, and proxies know it too. */
export function withBusyStatus(error: unknown, answer: Answer): Answer {
  if (!BusyFault.is(error)) return answer;
  const headers = [...(answer.headers ?? []), 'Retry-After', retryAfterSeconds];
  return { ...answer, status: 503, headers };
}

/** Counts a call that outlasts this turn of the event loop, until the function is called. */
export function holdCall({ load }: Service, { request, response }: Exchange): () => void {
  const release = retainBody(request);
  const acknowledged = response.headersSent;
  load.begin(acknowledged);
  return () => {
    release?.();
    load.end(acknowledged);
  };
}
