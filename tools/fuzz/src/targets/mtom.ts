import { mtomEnvelope, type WireFormat } from '@samewire/soap';
import { atMatch, byteMutations, repeated } from '../mutations/bytes.js';
import { edgeValue } from '../mutations/values.js';
import { markupMutations } from '../mutations/xml.js';
import type { Mutation, Target } from '../target.js';
import { isBadMessage } from './reading.js';
import { httpUpload, streamedSample } from './streamed.js';

/** A case's first line is its Content-Type, so that this is mutated too. */
function open(bytes: Buffer): [WireFormat, Buffer] {
  const end = bytes.indexOf('\n');
  // A host refuses longer headers.
  const contentType = bytes.toString('latin1', 0, Math.min(end, 80 * 1024));
  const body = bytes.subarray(end + 1);
  try {
    mtomEnvelope(body, contentType);
  } catch (error) {
    if (!isBadMessage(error)) throw error;
  }
  return [{ encoding: 'mtom', contentType }, body];
}

const samples = (['mtom', 'ws-mtom'] as const).flatMap((way) => {
  const { contentType, body } = httpUpload(way);
  const inBase64 = body.replace(
    /binary(\r\n.*\r\n\r\n)([^]*?)(?=\r\n--uuid)/g,
    (_, rest: string, content: string) => `base64${rest}${btoa(content)}`,
  );
  return [body, inBase64, inBase64.replaceAll('\r\n', '\n')].map((each) =>
    streamedSample(`${contentType}\n${each}`, way === 'mtom' ? 'basicHttp' : 'wsHttp', open),
  );
});

const atParts: Mutation = (text, random) => {
  const parts = text.split(/(?=\n--uuid)/);
  const [part = ''] = parts.splice(1 + random.below(parts.length - 1), random.below(2));
  const moved = random.pick([part, part, '', random.pick(parts), repeated(part, random)]);
  return parts.toSpliced(1 + random.below(parts.length), 0, moved).join('');
};

const headers = [
  'Content-Transfer-Encoding: base64',
  'Content-Transfer-Encoding: quoted-printable',
  'Content-ID: <%>',
  'Content-ID: <http://tempuri.org/0>',
  ...['utf-16', 'utf-16be', 'latin1', '"'].map((name) => `Content-Type: a/b;charset=${name}`),
  ' folded',
];

export default {
  samples,
  mutations: [
    ...markupMutations,
    ...byteMutations(['\r\n', '\n', '\r', '--', '\r\n--', ' ', ';', '"', '\\', '=', ':', '%', '<']),
    atParts,
    atParts,
    atMatch(/^Content-.{1,200}/gm, ([line], random) =>
      random.pick([`${line}\r\n${random.pick(headers)}`, edgeValue(line, random)]),
    ),
    atMatch(/--uuid.{1,60}/g, ([line], random) => {
      const ending = random.pick(['--', '-', 'x', repeated(' ', random), `x\r\n${line}`]);
      return line + ending;
    }),
    atMatch(/(?<=; )[\w-]{1,20}="[^"]{0,80}"/g, ([old], random) => edgeValue(old, random)),
  ],
  refuses: isBadMessage,
} satisfies Target;
