import {
  BinaryXmlReader,
  BinaryXmlWriter,
  DataContractFormat,
  DataContractScope,
  PathError,
  WcfTextWriter,
  XmlTextReader,
} from '@samewire/codecs';
import { contract, operation, surrogateConverter, toField } from '@samewire/core';
import { contractOptions, knownTypes, typeNamed } from './contracts.js';
import { recording } from './recording.js';
import { values } from './values.js';

/** .NET 10 has changed these since .NET Framework, whose code Mono runs. */
const frameworkWins = [
  'a double: a third',
  'a double: 1e15',
  'a float of nine digits',
  'double from [1e999]',
];

/** .NET writes the text of a wrong member in place of the new one, which we keep whole. */
const corrupted = 'old reads new: a known member that refers into a cycle';

const mono = recording('mono.jsonl');
const cases = recording('dotnet.jsonl').map((each) =>
  frameworkWins.includes(each.name) ? mono.find(({ name }) => name === each.name) : each,
);

const namespace = 'http://tempuri.org/';
const limits = { maxDepth: 128, maxItems: 10_000, maxAttributes: 256 };

function codecFor({ type, place }) {
  const field = toField(typeNamed(type), type);
  const scope = new DataContractScope(contractOptions);
  for (const known of knownTypes) scope.type(known);
  const element =
    place === 'document'
      ? scope.root('value', field)
      : scope.element('value', field, { namespace });
  const format = new DataContractFormat(scope);
  const shape = { wrapper: { name: 'Call', namespace }, members: [element], headers: [element] };
  const message = format.message(shape, 'Call');
  const Get = operation({ output: field });
  const surrogates = surrogateConverter(contract('ICases', { namespace }, { Get }));
  const convert = (value, to) => (surrogates ? surrogates.result(Get, value, to) : value);
  function writeTo(writer, given) {
    const value = convert(given, 'toContract');
    if (place === 'document') format.element(element).write(writer, value);
    else if (place === 'part') message.writeBody(writer, { value });
    else message.writeHeaders(writer, [{ key: 'value', value, attributes: [] }]);
    return writer;
  }
  function readFrom(reader, mode) {
    const state = { reader, mode, onDropped: (describe) => describe() };
    reader.nextContent();
    const value =
      place === 'document'
        ? format.element(element).read(state)
        : place === 'part'
          ? message.readBody(state).value
          : message.readHeaders(state).declared[0].value;
    expect(reader.nextContent()).toBe('eof');
    return convert(value, 'fromContract');
  }
  return {
    write: (given) => writeTo(new WcfTextWriter(), given).toString(),
    read: (xml, mode = 'default') =>
      readFrom(new XmlTextReader(place === 'document' ? xml : `<r>${xml}</r>`, limits), mode),
    throughBinary(given) {
      const writer = new BinaryXmlWriter();
      if (place !== 'document') writer.start('r', '');
      writeTo(writer, given);
      if (place !== 'document') writer.end();
      return readFrom(new BinaryXmlReader(writer.finish(), limits), 'strict');
    },
  };
}

function valueOf({ name }) {
  const [key, place] = name.split(', as a ');
  expect(Object.hasOwn(values, key)).toBe(true);
  return place === 'member' ? { Value: values[key] } : values[key];
}

const select = (read, refused) =>
  cases
    .filter((each) => 'input' in each === read && 'refused' in each === refused)
    .map((each) => [each.name, each]);

it.each(select(false, false))('writes and reads %s', (_, each) => {
  const { read, write, throughBinary } = codecFor(each);
  expect(write(valueOf(each))).toBe(each.output);
  expect(write(read(each.output, 'strict'))).toBe(each.output);
  // Binary XML has no CDATA, and only one form of an empty element.
  const plain = each.output.replace('<![CDATA[<c>]]>', '&lt;c&gt;').replace('""></c>', '""/>');
  expect(write(throughBinary(valueOf(each)))).toBe(plain);
});

it.each(select(false, true))('refuses to write %s', (_, each) => {
  const { write } = codecFor(each);
  const value = valueOf(each);
  expect(() => write(value)).toThrow(PathError);
});

it.each(select(true, false).filter(([name]) => name !== corrupted))('reads %s', (_, each) => {
  const { read, write } = codecFor(each);
  expect(write(read(each.input))).toBe(each.output);
});

it.each(select(true, true))('refuses %s', (_, each) => {
  const { read, write } = codecFor(each);
  // Only writing shows that extension data has a cycle. All else must fail as it is read.
  const run = () => (each.type === 'PersonV1' ? write(read(each.input)) : read(each.input));
  expect(run).toThrow(PathError);
});

it('passes on a cycle between a known and a new member as it came', () => {
  const each = cases.find(({ name }) => name === corrupted);
  const old = codecFor(each);
  const current = codecFor({ ...each, type: 'PersonV2' });
  expect(each.output).toContain('<Branch>b</Branch>');
  expect(current.write(current.read(old.write(old.read(each.input))))).toBe(each.input);
});

it('has a case for every value', () => {
  const recorded = new Set(cases.map(({ name }) => name.split(', as a ')[0]));
  expect(Object.keys(values).filter((name) => !recorded.has(name))).toEqual([]);
});
