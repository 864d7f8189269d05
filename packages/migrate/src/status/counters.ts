/** What one side has answered. */
export interface SideCounters {
  calls: number;
  /** Server faults and lost answers. A fault that blames the caller is none. */
  errors: number;
  /** How many calls took each time: bucket `n` ends at 1.2^n ms. */
  readonly buckets: Record<number, number>;
}

/** How an operation's calls are routed. */
export interface Routing {
  readonly ported: boolean;
  /** The part of its calls that the handler gets. Absent where that is not known. */
  readonly share?: number | undefined;
  readonly shadowed?: boolean | undefined;
  /** Why its guard sends calls to the old server. */
  readonly tripped?: string | undefined;
}

/** The figures of one operation, from one process or one file. Several can be added up. */
export interface OperationCounters {
  readonly service: string | undefined;
  readonly name: string;
  routing?: Routing | undefined;
  readonly old: SideCounters;
  readonly new: SideCounters;
  /** Shadow calls and replayed calls. */
  matching: number;
  differing: number;
}

const growth = 1.2;

export function noCounters(service: string | undefined, name: string): OperationCounters {
  const side = () => ({ calls: 0, errors: 0, buckets: {} });
  return { service, name, old: side(), new: side(), matching: 0, differing: 0 };
}

export function countCall(side: SideCounters, ms: number | undefined, isError: boolean): void {
  side.calls++;
  if (isError) side.errors++;
  if (ms === undefined) return;
  const bucket = Math.ceil(Math.log(Math.max(ms, 0.1)) / Math.log(growth));
  side.buckets[bucket] = (side.buckets[bucket] ?? 0) + 1;
}

export function addSide(sum: SideCounters, { calls, errors, buckets }: SideCounters): void {
  sum.calls += calls;
  sum.errors += errors;
  for (const [bucket, count] of Object.entries(buckets))
    sum.buckets[Number(bucket)] = (sum.buckets[Number(bucket)] ?? 0) + count;
}

/** The time within which this part of the calls was answered, to about a tenth. */
export function percentileMs({ buckets }: SideCounters, part: number): number | undefined {
  const sorted = Object.entries(buckets).sort(([one], [other]) => Number(one) - Number(other));
  let left = part * sorted.reduce((sum, [, count]) => sum + count, 0);
  const found = sorted.find(([, count]) => (left -= count) <= 0);
  return found && Number((growth ** (Number(found[0]) - 0.5)).toPrecision(2));
}

/** SOAP sends every fault with the status 500, so its code tells whose mistake it was. */
export function isServerError(status: number, start: Uint8Array): boolean {
  if (status < 500) return false;
  const text = Buffer.from(start.subarray(0, 4096)).toString('latin1');
  const code = /<(?:[\w.-]+:)?(?:faultcode|Value)(?:\s[^<>]*)?>\s*(?:[\w.-]+:)?([\w.]*)/.exec(
    text,
  )?.[1];
  return code === undefined || /^(?:Server|Receiver|InternalServiceFault)\b/.test(code);
}
