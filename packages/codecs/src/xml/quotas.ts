import { LimitError } from '../errors.js';
import type { ReaderLimits } from './reader.js';

export type Quota = 'maxStringLength' | 'maxByteArrayLength';

/** Holds one value to WCF's `maxStringContentLength` or `maxArrayLength`. */
export function withinQuota<Value extends string | Uint8Array>(
  value: Value,
  quota: Quota,
  limits: ReaderLimits | undefined,
): Value {
  const most = limits?.[quota];
  if (most === undefined || value.length <= most) return value;
  throw new LimitError(`A value is longer than ${most} (${quota}).`);
}
