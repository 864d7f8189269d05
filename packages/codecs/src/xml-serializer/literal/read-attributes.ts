import type { XmlAttribute } from '@samewire/core';
import type { Values } from '../../absent-values.js';
import { at, missing } from '../../errors.js';
import { ns } from '../../xml/namespaces.js';
import type { XmlReader } from '../../xml/reader.js';
import { isSchemaInstance } from '../../xml/schema-instance.js';
import type { MemberMapping } from '../mapping/mappings.js';
import { simpleCodec } from '../simple-codec.js';

/** Gives nothing for members among which there is no attribute. Unknown attributes are ignored. */
export function attributesReader(
  members: readonly MemberMapping[],
): ((reader: XmlReader, values: Values) => void) | undefined {
  const named = members
    .filter((member) => member.role === 'attribute')
    .map((member) => ({ ...member, parse: simpleCodec(member.type.source).parse }));
  const others = members.find((member) => member.role === 'anyAttribute');
  if (named.length === 0 && !others) return undefined;
  const required = named.filter(({ field }) => field.required);
  return (reader, values) => {
    for (const { key, name, namespace } of required) {
      if (reader.attribute(name, namespace) === undefined) throw missing(key);
    }
    for (const attribute of reader.attributes) {
      const { name, namespace } = attribute;
      const member = named.find((each) => each.name === name && each.namespace === namespace);
      if (member) {
        try {
          values[member.key] = member.parse(attribute.value, reader);
        } catch (error) {
          throw at(error, member.key);
        }
      } else if (
        others &&
        namespace !== ns.xmlns &&
        !(name === 'type' && isSchemaInstance(namespace))
      ) {
        reader.countItems(1);
        (values[others.key] as XmlAttribute[]).push(attribute);
      }
    }
  };
}
