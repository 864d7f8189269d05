import { type FieldSource, type Infer, type QName, t, toField, type Type } from '@samewire/core';
import { derivedContracts } from './data-contract/mapping/contracts.js';
import { DataContractScope } from './data-contract/mapping/data-contract-scope.js';
import { DataContractFormat } from './data-contract/xml/data-contract-format.js';
import { at, PathError } from './errors.js';
import { LiteralFormat } from './xml-serializer/literal/literal-format.js';
import { mapElement } from './xml-serializer/mapping/map-member.js';
import { XmlScope } from './xml-serializer/mapping/xml-scope.js';
import type { ReadState } from './xml-serializer/state.js';
import { IndentingXmlWriter } from './xml/indenting-writer.js';
import { documentReader } from './xml/read-node.js';
import { describeName } from './xml/schema-instance.js';
import { XmlTextWriter } from './xml/text-writer.js';
import { WcfTextWriter } from './xml/wcf-text-writer.js';

/** What the constructors of `XmlSerializer` and `DataContractSerializer` take beside the type. */
export interface SerializerOptions {
  /** The root element, as `[XmlRoot]` gives it. By default it is named after the type. */
  readonly root?: { readonly name?: string; readonly namespace?: string };
  /** Further types that may stand for their base type or for `object`. */
  readonly knownTypes?: readonly Type[];
}

/** By default the text is what `Serialize` writes to a `StringWriter` on Windows. */
export interface SerializeXmlOptions extends SerializerOptions {
  /** The encoding that the XML declaration names, by default `utf-16`. `false` omits it. */
  readonly declaration?: 'utf-16' | 'utf-8' | false;
  /** `false` writes one line, as `XmlWriter.Create` does. */
  readonly indent?: boolean;
  /**
   * `false` leaves `xmlns:xsd` and `xmlns:xsi` off the root, as empty `XmlSerializerNamespaces` do.
   * Where the text then needs a namespace, its prefix may differ from .NET's.
   */
  readonly schemaPrefixes?: boolean;
}

/**
 * `new XmlSerializer(type).Serialize(writer, value)`, as text.
 *
 * @example
 * ```ts
 * import { t } from 'samewire';
 * import { serializeXml } from 'samewire/text';
 *
 * serializeXml([1, 2], t.array(t.int), { declaration: false, indent: false });
 * ```
 */
export function serializeXml<Source extends FieldSource>(
  value: NoInfer<Infer<Source>>,
  type: Source,
  options: SerializeXmlOptions = {},
): string {
  const { declaration = 'utf-16', indent = true, schemaPrefixes } = options;
  const { format, element } = literalRoot(type, options);
  const prolog = declaration ? `<?xml version="1.0" encoding="${declaration}"?>` : '';
  const writer = indent ? new IndentingXmlWriter(prolog) : new XmlTextWriter(prolog);
  format.root(element, { schemaPrefixes })(writer, value);
  return writer.toString();
}

/**
 * `new XmlSerializer(type).Deserialize(reader)`. As in .NET, another root element is an error, and
 * unknown elements inside the root are passed over. A nil root gives `null`.
 *
 * @example
 * ```ts
 * import { t } from 'samewire';
 * import { deserializeXml } from 'samewire/text';
 *
 * deserializeXml('<ArrayOfInt><int>1</int></ArrayOfInt>', t.array(t.int));
 * ```
 */
export function deserializeXml<Source extends FieldSource>(
  text: string,
  type: Source,
  options: SerializerOptions = {},
): Infer<Source> {
  const { format, element } = literalRoot(type, options);
  const read = (state: ReadState) => {
    try {
      return format.element(element)(state);
    } catch (error) {
      throw at(error, element.key);
    }
  };
  return readDocument(text, [{ ...element, read }]) as Infer<Source>;
}

/**
 * `new DataContractSerializer(type).WriteObject(stream, value)`, as text.
 *
 * @example
 * ```ts
 * import { t } from 'samewire';
 * import { serializeDataContract } from 'samewire/text';
 *
 * serializeDataContract([1, 2], t.array(t.int));
 * ```
 */
export function serializeDataContract<Source extends FieldSource>(
  value: NoInfer<Infer<Source>>,
  type: Source,
  options: SerializerOptions = {},
): string {
  const writer = new WcfTextWriter();
  dataContractRoots(type, options)[0]!.write(writer, value);
  return writer.toString();
}

/**
 * `new DataContractSerializer(type).ReadObject(stream)`. As in .NET, another root element is an
 * error, and a member that is unknown or out of order is passed over. A nil root gives `null`.
 *
 * @example
 * ```ts
 * import { t } from 'samewire';
 * import { deserializeDataContract, serializeDataContract } from 'samewire/text';
 *
 * deserializeDataContract(serializeDataContract(7, t.int), t.int);
 * ```
 */
export function deserializeDataContract<Source extends FieldSource>(
  text: string,
  type: Source,
  options: SerializerOptions = {},
): Infer<Source> {
  return readDocument(text, dataContractRoots(type, options)) as Infer<Source>;
}

function literalRoot(source: FieldSource, { root, knownTypes = [] }: SerializerOptions) {
  const given = toField(source, 'value');
  const one = { ...given, repeated: false, role: 'element' as const, xml: {} };
  const field = given.repeated ? toField(t.array({ ...one, optional: false }), 'value') : one;
  const scope = new XmlScope();
  // A type's own namespace is that of its members, and not of the root.
  const namespace = root?.namespace ?? '';
  const name = root?.name ?? scope.type(field.type, namespace).name;
  const element = mapElement(scope, 'value', field, { name, namespace, nillable: true });
  for (const known of knownTypes) scope.type(known, namespace);
  return { format: new LiteralFormat(scope), element };
}

/** The first is the declared type's, and the others are those of its known subtypes. */
function dataContractRoots(source: FieldSource, { root, knownTypes = [] }: SerializerOptions) {
  const scope = new DataContractScope();
  const declared = scope.root('value', { ...toField(source, 'value'), dataContract: root });
  for (const known of knownTypes) scope.type(known);
  const subtypes = !root && declared.type.kind === 'class' ? derivedContracts(declared.type) : [];
  const others = subtypes.map((each) => scope.root('value', toField(each.source, 'value')));
  const format = new DataContractFormat(scope);
  return [declared, ...others].map((each) => ({ ...each, ...format.element(each) }));
}

function readDocument(
  text: string,
  roots: readonly (QName & { read(state: ReadState): unknown })[],
): unknown {
  const reader = documentReader(text);
  reader.acceptsControls = true;
  reader.nextContent();
  const root = roots.find(
    ({ name, namespace }) => name === reader.name && namespace === reader.namespace,
  );
  if (!root) {
    throw new PathError(
      `The root must be ${describeName(roots[0]!)}, but is ${describeName(reader)}. ` +
        'The option `root` names another.',
    );
  }
  const value = root.read({ reader, mode: 'default', onDropped() {} });
  reader.nextContent();
  return value;
}
