import {
  type DataContractJson,
  type DataElement,
  decodeName,
  describeJson,
  dropMember,
  missing,
  parseJson,
  type PlainReadState,
  ValueError,
  valuesFactory,
} from '@samewire/codecs';
import type { BodyCodec } from './body-codec.js';

export const parseDataContractJson = ({ limits }: PlainReadState, text: string) =>
  parseJson(text, { ...limits, syntax: 'dataContract' });

export function bareJson(format: DataContractJson, element: DataElement): BodyCodec {
  const { read, write } = format.value(element);
  const { key, nillable } = element;
  return {
    read: (state, text) => ({ [key]: read(state, parseDataContractJson(state, text)) }),
    write: ({ [key]: value }) => (nillable && (value ?? null) === null ? '' : write(value)),
  };
}

/** An object of the parts by name, in any order. */
export function wrappedJson(format: DataContractJson, parts: readonly DataElement[]): BodyCodec {
  const members = parts.map((part) => {
    return { ...part, name: decodeName(part.name), ...format.value(part) };
  });
  const create = valuesFactory(parts.map(({ key, field }) => [key, field] as const));
  return {
    read(state, text) {
      const node = parseDataContractJson(state, text);
      if (node.kind !== 'object') {
        throw new ValueError(`expected an object of parameters, but found ${describeJson(node)}`);
      }
      const values = create();
      const absent = new Set(members.filter(({ field }) => field.required));
      for (const [name, value] of node.members) {
        const near = (each: { name: string }) => each.name.toLowerCase() === name.toLowerCase();
        const member =
          members.find((each) => each.name === name) ??
          (state.mode === 'lenient' ? members.find(near) : undefined);
        if (!member) dropMember(state, name, 'the parameters');
        else {
          values[member.key] = member.read(state, value);
          absent.delete(member);
        }
      }
      for (const { key } of absent) throw missing(key);
      return values;
    },
    write(values) {
      const written = members
        .filter(({ key, field }) => !field.optional || values[key] !== undefined)
        .map(({ key, name, write }) => `${JSON.stringify(name)}:${write(values[key])}`);
      return `{${written.join(',')}}`;
    },
  };
}
