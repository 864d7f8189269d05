import { attributeOf, type Value } from './value-tree.js';

export const isDescription = ({ name, namespace }: Value) =>
  /^(?:definitions|schema|discovery)$/.test(name) &&
  /\/(?:wsdl\/|XMLSchema|disco\/)$/.test(namespace);

const withoutOrigin = (text: string) => text.replace(/^\s*[a-z.]+:\/\/[^/]*/i, '');

/**
 * A WSDL, a schema or a disco document as a client's generator reads it: its parts go by name,
 * as in `portType(Shop).operation(Add)`, and the server's origin does not count.
 */
export function comparableDescription(value: Value): Value {
  const { name, text } = value;
  const own =
    attributeOf(value, 'name') ??
    (name === 'schema' ? attributeOf(value, 'targetNamespace') : undefined);
  return {
    ...value,
    name: own === undefined ? name : `${name}(${own})`,
    kind: text === '' ? 'object' : value.kind,
    isOrdered: /^(?:sequence|message|restriction)$/.test(name),
    text: name === 'Address' ? withoutOrigin(text) : text,
    attributes: value.attributes.map((each) =>
      /^(?:location|schemaLocation|ref|docRef|address)$/.test(each.name)
        ? { ...each, value: withoutOrigin(each.value) }
        : each,
    ),
    children: value.children.map(comparableDescription),
  };
}
