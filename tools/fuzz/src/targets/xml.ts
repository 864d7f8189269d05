import { formatXml, parseXml, XmlTextReader } from '@samewire/codecs';
import { xmlMutations } from '../mutations/xml.js';
import type { Sample, Target } from '../target.js';
import { isBadMessage, limits } from './reading.js';
import { httpUpload, streamedSample } from './streamed.js';
import { dataContractMessages, soapMessages } from './typed-xml.js';

const typed = [...(await soapMessages()), ...(await dataContractMessages())].map(
  ({ text, echo }): Sample => ({
    bytes: Buffer.from(text),
    read(bytes, random) {
      if (random.oneIn(8)) formatXml(parseXml(bytes.toString(), limits));
      else echo(new XmlTextReader(bytes.toString(), limits), random);
    },
  }),
);

const streamed = [
  streamedSample(httpUpload('text').body, 'basicHttp', (body) => [{ encoding: 'text' }, body]),
  streamedSample(httpUpload('ws').body, 'wsHttp', (body) => [{ encoding: 'text' }, body]),
];

export default {
  // Two samples among thousands would seldom be picked.
  samples: [...typed, ...Array<Sample[]>(50).fill(streamed).flat()],
  mutations: xmlMutations,
  refuses: isBadMessage,
} satisfies Target;
