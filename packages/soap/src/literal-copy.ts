import { type Field, type RecordType, t, type Type } from '@samewire/core';
import { type ServiceMapping, typeNamespace } from './service-mapping.js';

// A scope tells types apart by identity, so a service must get the same copy each time.
const copiesOf = new WeakMap<ServiceMapping, Map<Type, Type>>();

/**
 * An encoded operation's result as HTTP GET and POST write it, which is as literal XML. .NET then
 * has each class twice, so types that name the encoded namespace move to the literal one.
 */
export function literalCopy(service: ServiceMapping, result: Field): Field {
  const { contract, encoded, literal } = service;
  const from = typeNamespace(contract, contract.namespace, encoded);
  const namespace = typeNamespace(contract, contract.namespace, literal);
  const copies = copiesOf.get(service) ?? new Map<Type, Type>();
  copiesOf.set(service, copies);
  const subtypes: Type[] = [];

  const copyField = (field: Field): Field => ({
    ...field,
    type: copy(field.type),
    knownTypes: field.knownTypes.map(copy),
  });

  function copy(type: Type): Type {
    if (!copies.has(type)) copies.set(type, moved(type));
    return copies.get(type)!;
  }

  function moved(type: Type): Type {
    if (type.kind === 'array' && (type.namespace ?? from) === from) {
      return t.array(copyField(type.item));
    }
    if ((type.kind !== 'record' && type.kind !== 'enum') || type.namespace !== from) return type;
    const name = type.xml?.name ?? type.name;
    const twin = literal.find(name, namespace)?.source;
    if (twin?.kind === type.kind) return twin;
    if (type.kind === 'enum') return { ...type, namespace };

    const mapping = encoded.find(name, from);
    if (mapping?.kind === 'record') subtypes.push(...mapping.subtypes.map(({ source }) => source));
    let fields: RecordType['fields'] | undefined;
    return {
      ...type,
      namespace,
      base: type.base && (copy(type.base) as RecordType),
      // Lazily, since a record may hold itself.
      get fields() {
        return (fields ??= new Map([...type.fields].map(([key, each]) => [key, copyField(each)])));
      },
    };
  }

  const field = copyField(result);
  literal.type(field.type, namespace);
  for (const subtype of subtypes) literal.type(copy(subtype), namespace);
  return field;
}
