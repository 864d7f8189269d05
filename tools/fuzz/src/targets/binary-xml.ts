import {
  BinaryXmlReader,
  BinaryXmlWriter,
  formatXml,
  parseXml,
  readElement,
  ReaderSession,
  writeNode,
  WriterSession,
} from '@samewire/codecs';
import { messageVersionOf, openWcfBinary } from '@samewire/soap';
import { binaryMutations } from '../mutations/binary.js';
import type { Sample, Target } from '../target.js';
import { fixtureLines } from './fixtures.js';
import { isBadMessage, limits } from './reading.js';
import { httpUpload, streamedSample } from './streamed.js';
import { dataContractMessages, soapMessages, type TypedMessage } from './typed-xml.js';

const recorded = fixtureLines<{ kind: string; hex?: string }>(
  'tools/interop/binary-xml/recorded/dotnet.jsonl',
);
const bytesOf = (...kinds: string[]): Buffer[] =>
  recorded.filter(({ kind }) => kinds.includes(kind)).map(({ hex }) => Buffer.from(hex!, 'hex'));

const documents = bytesOf('written', 'assembled').map((bytes): Sample => ({
  bytes,
  read(mutated) {
    const reader = new BinaryXmlReader(mutated, limits);
    while (reader.nextContent() === 'start') formatXml(readElement(reader));
  },
}));

/** One message of .NET's session is mutated. Those after it use what its string table defined. */
const inSession = bytesOf('message').map((bytes, index, all): Sample => ({
  bytes,
  read(mutated) {
    const [session, version] = [new ReaderSession(), messageVersionOf('netTcp')];
    for (const each of all.with(index, mutated))
      openWcfBinary(each, version, limits, session).text();
  },
}));

/** The messages that were recorded as text, in our binary encoding with a string table. */
function inBinary({ text, echo }: TypedMessage): Sample[] {
  const writer = new BinaryXmlWriter(new WriterSession());
  try {
    writeNode(writer, parseXml(text));
  } catch (error) {
    if (isBadMessage(error)) return [];
    throw error;
  }
  const read: Sample['read'] = (bytes, random) => {
    const session = new ReaderSession();
    echo(new BinaryXmlReader(session.takeTable(bytes), limits, session), random);
  };
  return [{ bytes: Buffer.from(writer.finish()), read }];
}

const typed = [...(await soapMessages()), ...(await dataContractMessages())].flatMap(inBinary);
const streamed = streamedSample(httpUpload('binary').body, 'wsHttp', (body) => [
  { encoding: 'binary' },
  body,
]);

export default {
  samples: [
    ...documents,
    ...typed,
    ...Array<Sample[]>(100)
      .fill([...inSession, streamed])
      .flat(),
  ],
  mutations: binaryMutations,
  refuses: isBadMessage,
} satisfies Target;
