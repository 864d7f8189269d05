import type { DocumentElement } from '../documents/document-element.js';
import { defined, unless } from '../import/defined.js';
import { isTrue } from './guards/guard.js';
import type { PlannedLimits } from './planned.js';
import { nearest, select, type Settings } from './settings.js';

// Where a config is silent .NET's default held, and that is seldom ours, so it is written out.

type Levels = readonly DocumentElement[];

/** Many files say 2147483647 to mean "enough", and no stack is that deep. */
const deepest = 500;
/** `int.MaxValue`, which is also the longest that a timer of Node waits. */
export const unlimited = 2 ** 31 - 1;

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
  const timeout = settings.milliseconds(binding, 'receiveTimeout') || 600_000;
  const sending = settings.milliseconds(binding, 'sendTimeout') || undefined;
  settings.leave(binding, 'sendTimeout', 'It bounds only how long a stream or a callback waits.');
  const quota = (name: string) => unless(settings.count(quotas, name), unlimited);
  return defined({
    maxMessageBytes: settings.count(parts.transport, 'maxReceivedMessageSize') ?? 65_536,
    maxDepth: depth && Math.min(depth, deepest),
    maxStringLength: quota('maxStringContentLength'),
    maxByteArrayLength: quota('maxArrayLength'),
    receiveTimeoutMs: Math.min(timeout, unlimited),
    streamIdleTimeoutMs: sending && Math.min(sending, unlimited),
  });
}

/** What IIS lets through to ASMX and WCF alike. */
export function iisRequestBytes(levels: Levels, settings: Settings): number {
  const filters = select(levels, 'system.webServer/security/requestFiltering');
  const limits = nearest(select(filters, 'requestLimits'), 'maxAllowedContentLength');
  for (const each of limits ? filters : []) settings.take(each);
  return bytesOf(settings, limits, 'maxAllowedContentLength') ?? 30_000_000;
}

/** A size in bytes. For IIS and ASP.NET zero refuses every body, and our least limit is one. */
function bytesOf(settings: Settings, element: DocumentElement | undefined, name: string, unit = 1) {
  const count = settings.count(element, name);
  return element && (count === undefined ? 1 : count * unit);
}

function jsonLimits(levels: Levels, settings: Settings): PlannedLimits {
  const sections = select(levels, 'system.web.extensions/scripting/webServices/jsonSerialization');
  const count = (name: string) => settings.count(nearest(sections, name), name);
  return {
    maxJsonLength: count('maxJsonLength') ?? 102_400,
    maxJsonDepth: count('recursionLimit') ?? 100,
  };
}

export function asmxLimits(levels: Levels, settings: Settings): PlannedLimits {
  const runtimes = select(levels, 'system.web/httpRuntime');
  const count = (name: string) => settings.count(nearest(runtimes, name), name);
  const bytes = bytesOf(settings, nearest(runtimes, 'maxRequestLength'), 'maxRequestLength', 1024);
  const seconds = count('executionTimeout') ?? 110;
  // ASP.NET times the whole request, its upload too, but not in a site that is built for debugging.
  const isDebug = isTrue(nearest(select(levels, 'system.web/compilation'), 'debug'), 'debug');
  const timeout = isDebug || seconds * 1000 > unlimited ? Infinity : seconds * 1000;
  return {
    maxMessageBytes: Math.min(bytes ?? 4096 * 1024, iisRequestBytes(levels, settings)),
    ...jsonLimits(levels, settings),
    maxDepth: deepest,
    maxItems: unlimited,
    receiveTimeoutMs: Math.min(timeout, unlimited),
    ...(timeout < Infinity && { executionTimeoutMs: timeout }),
  };
}
