import { BusyFault } from '@samewire/runtime';
import type { Answer } from '../response/send.js';

export const retryAfterSeconds = '1';

/** Whatever the body says, WCF throws `ServerTooBusyException` for a 503, and proxies know it too. */
export function withBusyStatus(error: unknown, answer: Answer): Answer {
  if (!BusyFault.is(error)) return answer;
  const headers = [...(answer.headers ?? []), 'Retry-After', retryAfterSeconds];
  return { ...answer, status: 503, headers };
}
