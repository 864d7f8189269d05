import { contract, type FieldSource, type Infer, toField } from '@samewire/core';
import { parseJson } from '../json/parse-json.js';
import { untypedReader } from '../json/read-values.js';
import { untypedWriter, within } from '../json/write-values.js';
import { XmlScope } from '../xml-serializer/mapping/xml-scope.js';
import { naturalValue } from './read-scalars.js';
import { ScriptReaders } from './script-readers.js';
import { ScriptTypes } from './script-types.js';
import { ScriptWriters } from './script-writers.js';
import { scalarFormats } from './write-scalars.js';

const writeUntyped = untypedWriter(scalarFormats);
const readUntyped = untypedReader((node) => naturalValue(node).value);

/** JavaScriptSerializer's `RecursionLimit`. Its `MaxJsonLength` would not hold more items. */
const limits = { maxDepth: 100, maxItems: 2 ** 21, syntax: 'lenient' } as const;

function build(source: FieldSource) {
  const field = toField(source, 'value');
  const scope = new XmlScope();
  scope.type(field.type, '');
  // With no no type gets a `__type`, as with a serializer that has no type resolver.
  const types = new ScriptTypes(contract('Json', {}, {}), [scope]);
  return {
    write: new ScriptWriters(types).root('value', field),
    read: new ScriptReaders(types).root('value', field),
  };
}

const codecs = new WeakMap<FieldSource, ReturnType<typeof build>>();

function codecOf(source: FieldSource) {
  if (!codecs.has(source)) codecs.set(source, build(source));
  return codecs.get(source)!;
}

/**
 * `new JavaScriptSerializer().Serialize(value)`: dates as `"\/Date(…)\/"`, and `<`, `>`, `&` and `'`
 * escaped. With a contract's `type`, members come in its order, those that are left out are
 * written too, and an enum is its number.
 *
 * @example
 * toScriptJson({ ok: true, at: DateTime.utcNow() });
 */
export function toScriptJson(value: unknown, type?: FieldSource): string {
  return type ? codecOf(type).write(value) : within('value', writeUntyped, 0, value);
}

/**
 * JavaScriptSerializer's `Deserialize<T>` with a contract's `type`, and its `DeserializeObject` with
 * none. Like them, it takes single quotes and bare names.
 *
 * @example
 * parseScriptJson("[1, '2']", t.array(t.int));
 */
export function parseScriptJson<Source extends FieldSource>(
  text: string,
  type: Source,
): Infer<Source>;
export function parseScriptJson(text: string): unknown;
export function parseScriptJson(text: string, type?: FieldSource): unknown {
  const read = type ? codecOf(type).read : readUntyped;
  return read({ mode: 'default', onDropped() {} }, parseJson(text, limits));
}
