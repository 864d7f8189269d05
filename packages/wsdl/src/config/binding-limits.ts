import type { DocumentElement } from '../documents/document-element.js';
import { defined } from '../import/defined.js';
import type { PlannedLimits } from './planned.js';
import { select, type Settings } from './settings.js';

/** Many files say 2147483647 to mean "enough", and no stack is that deep. */
const deepest = 500;
const longestTimer = 2 ** 31 - 1;

/** A custom binding keeps its quotas in its transport and its encoding. */
export function bindingLimits(
  settings: Settings,
  binding: DocumentElement | undefined,
  parts = { transport: binding, encoding: binding },
): PlannedLimits {
  const [quotas] = select([parts.encoding], 'readerQuotas');
  const depth = settings.count(quotas, 'maxDepth');
  if (depth && depth > deepest) {
    settings.leave(quotas, 'maxDepth', `It became ${deepest}, which the stack can hold.`);
  }
  const timeout = settings.milliseconds(binding, 'receiveTimeout');
  return defined({
    maxMessageBytes: settings.count(parts.transport, 'maxReceivedMessageSize'),
    maxDepth: depth && Math.min(depth, deepest),
    receiveTimeoutMs: timeout ? Math.min(timeout, longestTimer) : undefined,
  });
}
