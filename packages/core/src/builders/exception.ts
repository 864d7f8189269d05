import type { FieldSources } from '../model/field.js';
import type { InferRecord } from '../model/infer.js';
import type { RecordType } from '../model/types.js';
import { object } from './containers.js';
import { field, nullable, optional } from './fields.js';
import { primitives } from './primitives.js';
import { record, type RecordOptions } from './records.js';

/** A .NET exception as it travels. Most handlers set only `Message`. */
export interface ExceptionValue {
  /** By default the type's CLR name. */
  ClassName?: string | null;
  Message?: string | null;
  InnerException?: ExceptionValue | null;
  HelpURL?: string | null;
  StackTraceString?: string | null;
  HResult?: number;
  Source?: string | null;
}

const text = optional(nullable(primitives.string));
const number = (value: number) => optional(field(primitives.int, { default: value }));

const systemException: RecordType<ExceptionValue> = record(
  'Exception',
  () => ({
    ClassName: text,
    Message: text,
    Data: optional(nullable(object)),
    InnerException: optional(nullable(systemException)),
    HelpURL: text,
    StackTraceString: text,
    RemoteStackTraceString: text,
    RemoteStackIndex: number(0),
    ExceptionMethod: text,
    HResult: number(-2146233088),
    Source: text,
    WatsonBuckets: optional(nullable(primitives.bytes)),
  }),
  { dataContract: { clrNamespace: 'System', serializable: true } },
);

/** The entries without which .NET cannot read these exceptions of its own. */
const systemEntries = new Map<string, FieldSources>([
  ['ArgumentException', { ParamName: text }],
  ['ArgumentOutOfRangeException', { ActualValue: optional(nullable(object)) }],
  ['ObjectDisposedException', { ObjectName: text }],
  ['NotFiniteNumberException', { OffendingNumber: number(0) }],
]);

/**
 * `System.Exception`, or with a name a class that derives from it, as in
 * `[FaultContract(typeof(ArgumentException))]`. `entries` are those that its `GetObjectData` adds. Its
 * CLR namespace is by default `System`, and its base `Exception`.
 *
 * @example
 * ```ts
 * const Find = operation({ input: { id: t.int }, faults: { Bad: t.exception('ArgumentException') } });
 * ```
 */
export function exception<Entries extends FieldSources = Record<never, never>>(
  name?: string,
  entries?: Entries,
  options: RecordOptions & { readonly base?: RecordType } = {},
): RecordType<ExceptionValue & InferRecord<Entries>> {
  type Value = ExceptionValue & InferRecord<Entries>;
  if (name === undefined) return systemException as RecordType<Value>;
  const clrNamespace = options.namespace === undefined ? 'System' : undefined;
  const dataContract = { clrNamespace, ...options.dataContract };
  const isOwn = dataContract.clrNamespace === 'System' || options.namespace?.endsWith('/07/System');
  // With no base to bring it, these two need their parent's entry too.
  const isArgument = !options.base && /^Argument(Null|OutOfRange)Exception$/.test(name);
  const known = { ...(isArgument && { ParamName: text }), ...systemEntries.get(name) };
  const members = entries ?? (isOwn ? known : {});
  return record<Value>(name, () => members, { base: systemException, ...options, dataContract });
}
