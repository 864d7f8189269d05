import {
  describeValue,
  LiteralFormat,
  type ScriptTypes,
  ValueError,
  XmlTextWriter,
  type XmlWriter,
} from '@samewire/codecs';
import { type Contract, type Field, type Tagged, toField, type Type } from '@samewire/core';
import { mapResult, mapService } from '@samewire/soap';
import { writeDocumentElement, xmlDeclaration } from '../forms/form-result.js';

type WriteRoot = (writer: XmlWriter, value: unknown) => void;

/** Writes an operation's result as with `ResponseFormat.Xml`. */
export function xmlResultWriter(
  contract: Contract,
  key: string,
  types: ScriptTypes,
): (result: unknown) => string {
  // Results add types to a mapping, so this one is apart from that of SOAP and the WSDL.
  const service = mapService(contract);
  const operation = service.operations.find((each) => each.key === key)!;
  const { output, script } = operation.source;
  const format = new LiteralFormat(service.literal);
  const roots = new Map<Field | Type, WriteRoot>();

  function rootOf(source: Field | Type): WriteRoot {
    if (!roots.has(source)) {
      const element = mapResult(service, operation, toField(source, 'result'));
      roots.set(source, element === 'xml' ? writeDocumentElement : format.root(element));
    }
    return roots.get(source)!;
  }

  /** .NET serializes the value as its own class, whatever the method declares. */
  function actual(field: Field, value: unknown): [Field | Type, unknown] {
    const { $type, value: inner } = Object(value) as Tagged;
    if (field.repeated || $type === undefined) return [field, value];
    const held = field.type.kind === 'object' ? types.tagged($type) : undefined;
    if (held) return actual(toField(held, 'result'), inner);
    const family = field.type.kind === 'record' ? types.family(field.type) : [];
    return [family.find(({ name }) => name === $type) ?? field, value];
  }

  return (result) => {
    if (!output || result === null || result === undefined) {
      throw new ValueError(`an XML response needs a value, but found ${describeValue(result)}`);
    }
    const [source, value] = actual(output, result);
    const type = source.kind === 'field' ? source.type : source;
    const isString = type.kind === 'primitive' && type.primitive === 'string';
    if (isString && typeof value === 'string' && !script?.xmlSerializeString) return value;
    const writer = new UnqualifiedWriter(contract.namespace);
    rootOf(source === output ? output : type)(writer, value);
    return writer.toString();
  };
}

/** Here .NET does not give the serializer the service's namespace, so its types have none. */
class UnqualifiedWriter extends XmlTextWriter {
  readonly #dropped: string;

  constructor(dropped: string) {
    super(xmlDeclaration);
    this.#dropped = dropped;
  }

  /** Raw XML always names its prefix, and keeps its namespace. */
  override start(name: string, namespace: string, prefix?: string): void {
    super.start(name, prefix === undefined && namespace === this.#dropped ? '' : namespace, prefix);
  }

  override lookupPrefix(namespace: string): string | undefined {
    return namespace === this.#dropped ? '' : super.lookupPrefix(namespace);
  }
}
