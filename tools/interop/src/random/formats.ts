import {
  BinaryXmlReader,
  BinaryXmlWriter,
  DataContractFormat,
  DataContractJson,
  DataContractScope,
  EncodedFormat,
  LiteralFormat,
  mapMember,
  ns,
  parseJson,
  PlainJson,
  ScriptReaders,
  ScriptTypes,
  ScriptWriters,
  WcfTextWriter,
  type XmlReader,
  XmlScope,
  XmlTextReader,
  XmlTextWriter,
} from '@samewire/codecs';
import { contract, operation, t, toField } from '@samewire/core';
import type { RandomContract } from './contracts.js';

/** One format for one contract's root. Binary XML is given as hexadecimal digits. */
export interface Codec {
  write(value: unknown): string;
  read(message: string): unknown;
}

const limits = { maxDepth: 128, maxItems: 1_000_000, maxAttributes: 256 };
const quiet = { mode: 'default', onDropped: (describe: () => string) => void describe() } as const;

function within<Value>(
  reader: XmlReader,
  read: (state: typeof quiet & { reader: XmlReader }) => Value,
) {
  reader.nextContent();
  return read({ ...quiet, reader });
}

/** The body of an ASMX call with one parameter. */
function xmlSerializer({ namespace, root, types }: RandomContract, encoded: boolean): Codec {
  const scope = new XmlScope({ encoded });
  const member = mapMember(scope, 'value', toField(root, 'value'), {
    namespace,
    unqualified: encoded,
  });
  for (const type of types) scope.type(type, namespace);
  const shape = { wrapper: { name: 'Call', namespace }, members: [member], headers: [] };
  const options = { version: '1.1', rpc: true, hasResult: false } as const;
  const message = encoded
    ? new EncodedFormat(scope).message(shape, 'Call', options)
    : new LiteralFormat(scope).message(shape, 'Call');
  return {
    write(value) {
      const writer = new XmlTextWriter();
      writer.start('Body', '');
      writer.declare('xsi', ns.xsi);
      writer.declare('xsd', ns.xsd);
      if (encoded) writer.declare('soapenc', ns.soap11Encoding);
      message.writeBody(writer, { value });
      writer.end();
      return writer.toString();
    },
    read: (xml) => within(new XmlTextReader(xml, limits), message.readBody).value,
  };
}

function dataContracts({ root, types }: RandomContract) {
  const scope = new DataContractScope({ clrNamespace: 'Random' });
  for (const type of types) scope.type(type);
  return { scope, element: scope.root('value', toField(root, 'value')) };
}

function dataContractXml(random: RandomContract, binary: boolean): Codec {
  const { scope, element } = dataContracts(random);
  const { read, write } = new DataContractFormat(scope).element(element);
  return {
    write(value) {
      const writer = binary ? new BinaryXmlWriter() : new WcfTextWriter();
      write(writer, value);
      return binary ? Buffer.from(writer.finish()).toString('hex') : writer.toString();
    },
    read: (message) =>
      within(
        binary
          ? new BinaryXmlReader(Buffer.from(message, 'hex'), limits)
          : new XmlTextReader(message, limits),
        read,
      ),
  };
}

function service({ namespace, root, types }: RandomContract) {
  const input = { value: root, known: t.objectOf(types) };
  return contract('Random', { namespace }, { Call: operation({ input }) });
}

export const formats = {
  literal: (random) => xmlSerializer(random, false),
  encoded: (random) => xmlSerializer(random, true),
  text: (random) => dataContractXml(random, false),
  binary: (random) => dataContractXml(random, true),
  json(random) {
    const { scope, element } = dataContracts(random);
    const { read, write } = new DataContractJson(scope).value(element);
    const options = { ...limits, syntax: 'dataContract' } as const;
    return { write, read: (text) => read(quiet, parseJson(text, options)) };
  },
  script(random) {
    const scope = new XmlScope();
    for (const type of random.types) scope.type(type, random.namespace);
    const generateTypes = random.types.map(({ name }) => name);
    const types = new ScriptTypes(service(random), [scope], { generateTypes });
    const field = toField(random.root, 'value');
    const read = new ScriptReaders(types).root('value', field);
    return {
      write: new ScriptWriters(types).root('value', field),
      read: (text) => read(quiet, parseJson(text, { ...limits, syntax: 'lenient' })),
    };
  },
  plain(random) {
    const { read, write } = new PlainJson(service(random)).value(toField(random.root, 'value'));
    return { write, read: (text) => read({ ...quiet, limits }, parseJson(text, limits)) };
  },
} satisfies Record<string, (random: RandomContract) => Codec>;
