import {
  type DataContract,
  dataContractNs,
  type DataContractScope,
  decodeName,
  defaultPattern,
  ns,
} from '@samewire/codecs';
import { type Field, isReferenceType, type QName, toField } from '@samewire/core';
import { annotation, markup, type Markup } from '../publish/markup.js';

/** One of the notes from which .NET's tools rebuild the classes. */
export function note(tag: string, content: string | Record<string, string>): Markup {
  const xmlns = dataContractNs.serialization;
  return typeof content === 'string'
    ? { ...markup(tag, { xmlns }), text: content }
    : markup(tag, { ...content, xmlns });
}

export function actualType({ name, namespace }: QName): Markup {
  return note('ActualType', { Name: name, Namespace: namespace });
}

/** The notes come first, since .NET looks for them nowhere else. */
export function annotate(doc: string | undefined, ...notes: (Markup | undefined)[]) {
  const appinfo = markup('s:appinfo', {}, ...notes);
  if (appinfo.children.length === 0) return annotation(doc);
  return markup('s:annotation', {}, appinfo, annotation(doc)?.children);
}

interface Generic extends QName {
  readonly parameters: readonly Generic[];
}

/** The pattern and the arguments of a closed generic. Other types have no such note. */
export function genericType(scope: DataContractScope, type: DataContract): Markup | undefined {
  const generic = named(scope, type);
  if (!generic?.parameters.length) return undefined;
  const parameter = ({ name, namespace, parameters }: Generic): Markup =>
    markup('GenericParameter', { Name: name, Namespace: namespace }, parameters.map(parameter));
  const { name, namespace, parameters } = generic;
  const outer = note('GenericType', { Name: name, Namespace: namespace });
  return { ...outer, children: parameters.map(parameter) };
}

/** None for a collection that is named after its items. */
function named(scope: DataContractScope, type: DataContract): Generic | undefined {
  const { source, name, namespace } = type;
  const plain = { name, namespace, parameters: [] };
  if (type.kind === 'xml') return plain;
  if (source.kind !== 'record' && source.kind !== 'array' && source.kind !== 'list') return plain;
  const own = source.dataContract?.name ?? source.name;
  if (own === undefined) return undefined;
  const parameters = (source.typeArguments ?? []).map((each) =>
    argument(scope, toField(each, own)),
  );
  if (parameters.length === 0) return plain;
  const pattern = source.dataContract?.name ?? defaultPattern(own, parameters);
  return { name: decodeName(pattern), namespace, parameters };
}

function argument(scope: DataContractScope, field: Field): Generic {
  const type = scope.type(field.type);
  if (field.nullable && !isReferenceType(field.type)) {
    const parameters = [named(scope, type)!];
    return { name: 'NullableOf{0}{#}', namespace: dataContractNs.system, parameters };
  }
  const own = named(scope, type);
  if (own) return own;
  if (type.kind === 'collection') {
    const item = argument(scope, type.item.field);
    return { ...item, name: `ArrayOf${item.name}`, namespace: type.namespace };
  }
  const pair = type.kind === 'dictionary' ? [type.key, type.value] : [];
  const parameters = pair.map((each) => argument(scope, each.field));
  return { name: 'ArrayOfKeyValueOf{0}{1}{#}', namespace: type.namespace, parameters };
}

/** What an enum is stored in, where that is not `int`. Without it a large value would not compile. */
export function enumStorage(values: readonly bigint[], stated?: string): Markup | undefined {
  const fits = (bits: number) => values.every((value) => BigInt.asIntN(bits, value) === value);
  const name = stated ?? (fits(32) ? 'int' : fits(64) ? 'long' : 'unsignedLong');
  return name === 'int' ? undefined : actualType({ name, namespace: ns.xsd });
}
