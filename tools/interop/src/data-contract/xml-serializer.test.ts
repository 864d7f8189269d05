import {
  LiteralFormat,
  mapElement,
  mapMember,
  XmlScope,
  XmlTextReader,
  XmlTextWriter,
} from '@samewire/codecs';
import { t, toField } from '@samewire/core';
import { typeNamed } from './contracts.js';
import { recording } from './recording.js';

const values = {
  'a generic of a primitive': { Value: 1 },
  'a generic of a nullable': { Value: null },
  'a generic of an array': { Value: ['a'] },
  'a generic of bytes': { Value: null },
  'a generic of an object': { Value: null },
  'a generic of a generic': { Value: { Value: 'Red' } },
  'a generic of two types': { First: 0n, Second: { Name: null, Age: 0 } },
  'an array of generics': [{ Value: '00000000-0000-0000-0000-000000000000' }],
  'a dictionary': new Map([['a', 1]]),
};

function codecFor(source) {
  const scope = new XmlScope();
  const field = toField(source, 'value');
  const place = { name: scope.type(field.type, '').name, namespace: '' };
  const element = mapElement(scope, 'value', field, place);
  const members = [mapMember(scope, 'value', field, place)];
  const format = new LiteralFormat(scope);
  return {
    write(value) {
      const writer = new XmlTextWriter();
      format.root(element)(writer, value);
      return writer.toString();
    },
    read(xml) {
      const reader = new XmlTextReader(`<r>${xml}</r>`, {
        maxDepth: 9,
        maxItems: 99,
        maxAttributes: 9,
      });
      reader.nextContent();
      const message = format.message({ wrapper: undefined, members, headers: [] }, 'Call');
      return message.readBody({ reader, mode: 'strict', onDropped() {} }).value;
    },
  };
}

it.each(recording('xml-serializer.jsonl'))(
  'the XmlSerializer format has $name as Mono does',
  ({ name, type, output }) => {
    const { read, write } = codecFor(typeNamed(type));
    const xml = output.replace(/^<\?xml.*?\?>/, '');
    expect(write(values[name])).toBe(xml);
    expect(read(xml)).toEqual(values[name]);
  },
);

describe('a dictionary in the XmlSerializer format', () => {
  const dictionary = t.dictionary(t.string, t.int);
  const entries = (...keys) =>
    `<ArrayOfKeyValue>${keys.map((key) => `<KeyValue>${key}<Value>1</Value></KeyValue>`).join('')}</ArrayOfKeyValue>`;

  it('refuses a key that repeats or is missing', () => {
    const { read } = codecFor(dictionary);
    expect(() => read(entries('<Key>a</Key>', '<Key>a</Key>'))).toThrow(
      /^value: .*"a".* is a key twice/,
    );
    expect(() => read(entries(''))).toThrow("value: a dictionary's key cannot be null.");
  });

  it('needs a Map', () => {
    expect(() => codecFor(dictionary).write({ a: 1 })).toThrow('value: expected a Map');
  });

  it('is refused in SOAP encoding', () => {
    expect(() => new XmlScope({ encoded: true }).type(dictionary, '')).toThrow(
      'SOAP encoding has no dictionaries',
    );
  });
});
