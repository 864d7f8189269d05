import { BinaryXmlWriter, xmlSerializerLexical } from '@samewire/codecs';
import { contract, operation, readBytes, t } from '@samewire/core';
import { messageVersionOf } from '../wcf/binding.js';
import { WcfCodecs } from '../wcf/wcf-codecs.js';
import { mapWcfContract, wcfScopes } from '../wcf/wcf-mapping.js';
import { readWcfStream } from './read-streamed.js';
import { streamPath } from './stream-body.js';
import { writeWcfStream } from './write-streamed.js';

const Parcel = t.record('Parcel', { Items: t.array(t.bytes), Text: t.string });
const Files = contract(
  'IFiles',
  { namespace: 'urn:f' },
  {
    Put: operation({ input: { data: t.stream }, requestHeaders: { Tag: t.bytes } }),
    Send: operation({ input: { parcel: Parcel } }),
  },
);
const version = messageVersionOf('basicHttp');
const usualLimits = {
  maxDepth: 32,
  maxItems: 100,
  maxAttributes: 16,
  maxMessageBytes: 100_000,
  maxStreamBytes: 100_000,
};
const reading = { mode: 'default', onDropped() {} };

function codecOf(index, format?) {
  const scopes = wcfScopes([Files]);
  const { operations } = mapWcfContract(Files, scopes, format);
  return new WcfCodecs(scopes).of(operations[index], version);
}
const put = codecOf(0);

async function* inPieces(whole, size) {
  const bytes = Buffer.from(whole);
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

async function receive(bytes, format, { size = 1e6, limits = {} } = {}) {
  const pathOf = () => streamPath(put.operation.request.stream);
  const message = await readWcfStream(inPieces(bytes, size), format, {
    version,
    limits: { ...usualLimits, ...limits },
    pathOf,
  });
  const { values, headers } = put.readRequest(message, reading);
  const data = Buffer.from(await readBytes(values.data)).toString('latin1');
  return { data, streamed: message.content !== undefined, tag: headers?.declared[0]?.value };
}

const text = { encoding: 'text' };
const soap = 'http://schemas.xmlsoap.org/soap/envelope/';
const envelope = (content, header = '') =>
  `<s:Envelope xmlns:s="${soap}">${header}<s:Body><Put xmlns="urn:f"><data>${content}</data></Put></s:Body></s:Envelope>`;
const include = (href) =>
  `<x:Include xmlns:x="http://www.w3.org/2004/08/xop/include" href="${href}"/>`;
const mtom = (parameters = '') => ({
  encoding: 'mtom',
  contentType: `multipart/related; boundary=b${parameters}`,
});
const part = (id, body, more = '') => `--b\r\nContent-ID: <${id}>\r\n${more}\r\n${body}\r\n`;
const usualPackage = (body) => `${part('root', envelope(include('cid:a')))}${part('a', body)}--b--`;

describe.each(['text', 'binary', 'mtom'])('in %s', (encoding) => {
  const content = Buffer.from(Array.from({ length: 100 }, (_, index) => (index * 37) % 256));
  async function written() {
    const headers = { values: { Tag: Uint8Array.of(7) } };
    const { contentType, body } = writeWcfStream(
      put.request({ data: inPieces(content, 13) }, { to: '', headers }),
      encoding,
    );
    return { bytes: await readBytes(body), format: { encoding, contentType } };
  }

  test('a message is the same however it is cut into pieces', async () => {
    const { bytes, format } = await written();
    for (const size of [1, 2, 3, 7, 64, 1000]) {
      const { data, tag } = await receive(bytes, format, { size });
      expect([data, [...tag]]).toEqual([content.toString('latin1'), [7]]);
    }
  });

  test('no start of a message passes for the whole', async () => {
    const { bytes, format } = await written();
    // The line end after MTOM's closing boundary is not needed.
    for (let length = 0; length < bytes.length - (encoding === 'mtom' ? 2 : 0); length++) {
      await expect(receive(bytes.subarray(0, length), format)).rejects.toThrow();
    }
  });

  test('the limit on a stream is exact', async () => {
    const { bytes, format } = await written();
    await receive(bytes, format, { limits: { maxStreamBytes: 100 } });
    await expect(receive(bytes, format, { limits: { maxStreamBytes: 99 } })).rejects.toThrow(
      /maxStreamBytes/,
    );
  });
});

test.each([
  ['line ends and references', envelope('\n aGVs&#xD;\nbG8g&#13;d29y\tbGQ=\n')],
  ['CDATA and a comment', envelope('aGVs<![CDATA[bG8g]]><!-- > -->d29ybGQ=')],
  [
    'a byte order mark and accents',
    `\uFEFF${envelope('aGVsbG8gd29ybGQ=', '<s:Header><é a=">">😀</é></s:Header>')}`,
  ],
  ['UTF-16', Buffer.from(`\uFEFF${envelope('aGVsbG8gd29ybGQ=')}`, 'utf16le')],
])('text may have %s', async (_name, bytes) => {
  for (const size of [1, 5, 1000])
    expect((await receive(bytes, text, { size })).data).toBe('hello world');
});

test.each([
  [envelope('aGV*'), /"\*" does not belong/],
  [envelope('aGVsb'), /groups of four/],
  [envelope('aA==aA=='), /not base64/],
  [envelope('aGVs<b/>'), /holds markup/],
  [envelope('aGVs').replace('</Put>', '</Other>'), /end tag does not match <Put>/],
  [envelope('aGVs').replaceAll('data', 'Data'), /expected .*data.*, but found .*Data/],
  [envelope('aGVs').replace('<data', '<data xmlns="urn:other"'), /urn:other/],
  [envelope('aGVs', `<s:Header>${' '.repeat(100_000)}</s:Header>`), /maxMessageBytes/],
  [envelope('aGVs') + ' '.repeat(100_000), /maxMessageBytes/],
  [envelope(' '.repeat(600_000)), /maxStreamBytes/],
])('bad text is refused (%#)', async (bytes, problem) => {
  await expect(receive(bytes, text, { size: 4096 })).rejects.toThrow(problem);
});

test('binary XML may hold the stream as base64 text', async () => {
  const writer = new BinaryXmlWriter();
  for (const [name, namespace] of [
    ['Envelope', soap],
    ['Body', soap],
    ['Put', 'urn:f'],
    ['data', 'urn:f'],
  ])
    writer.start(name, namespace);
  for (const piece of ['aGVsb', 'G8=']) writer.text(piece);
  while (writer.depth > 0) writer.end();
  expect(await receive(writer.finish(), { encoding: 'binary' })).toMatchObject({
    data: 'hello',
    streamed: true,
  });
});

test.each([
  ['a preamble and an epilogue', `This is MIME.\r\n${usualPackage('hi')}\r\nBye.`, 'hi'],
  ['bare line feeds', usualPackage('hi').replaceAll('\r', '').replace('hi', 'hi\r'), 'hi\r'],
  [
    'lines like the boundary',
    usualPackage('\r\n--bb\r\n--b-\r\n--b x\r\n'),
    '\r\n--bb\r\n--b-\r\n--b x\r\n',
  ],
  ['padding after a boundary', usualPackage('hi').replaceAll('--b\r', '--b \t\r'), 'hi'],
  ['an empty part', usualPackage(''), ''],
  [
    'an escaped address and a folded header',
    usualPackage('hi').replace('cid:a', 'CID:a%40b').replace('ID: <a>', 'id:\r\n a@b'),
    'hi',
  ],
  [
    'a part in base64',
    `${part('r', envelope(include('cid:a')))}${part('a', 'aG\r\nk=', 'Content-Transfer-Encoding: BASE64\r\n')}--b--`,
    'hi',
  ],
  ['its stream inline', `${part('r', envelope('aGk='))}--b--`, 'hi'],
])('MTOM may have %s', async (_name, bytes, data) => {
  for (const size of [1, 3, 1000]) expect((await receive(bytes, mtom(), { size })).data).toBe(data);
});

test('a stream whose part comes before the root or a header’s part is buffered', async () => {
  const root = part(
    'root',
    envelope(include('cid:a'), `<s:Header><Tag xmlns="urn:f">${include('cid:t')}</Tag></s:Header>`),
  );
  const [a, tag] = [part('a', 'hi'), part('t', 'T')];
  for (const [parts, streamed] of [
    [a + root + tag, false],
    [root + a + tag, false],
    [tag + root + a, true],
  ]) {
    const got = await receive(`${parts}--b--`, mtom('; start="<root>"'));
    expect({ ...got, tag: [...got.tag] }).toEqual({ data: 'hi', tag: [84], streamed });
  }
});

test.each([
  [usualPackage('hi').replace('cid:a', 'cid:b'), /lacks the part "b"/],
  [usualPackage('hi').replace('cid:a', 'file:a'), /must name a part/],
  [`${part('r', envelope(''))}${part('a', '1')}${part('a', '2')}--b--`, /Two parts/],
  [
    `${part('r', envelope(''), 'Content-Transfer-Encoding: x-zip\r\n')}--b--`,
    /transfer encoding "x-zip"/,
  ],
  [
    `${part('r', envelope(''), `X: ${'x'.repeat(20_000)}\r\n`)}--b--`,
    /headers of a part are longer/,
  ],
  ['x'.repeat(20_000), /does not begin with the boundary/],
  [`${part('r', envelope(''))}${part('', '').repeat(100)}--b--`, /more than 100 parts/],
  [
    `${part('r', envelope(include('cid:a').repeat(20)))}${part('a', 'x'.repeat(9000))}--b--`,
    /maxMessageBytes/,
  ],
  ['--b--', /no root part/],
])('bad MTOM is refused (%#)', async (bytes, problem) => {
  await expect(receive(bytes, mtom())).rejects.toThrow(problem);
});

test.each(['dataContract', 'xmlSerializer'])(
  'in %s only bytes past 767 become parts',
  async (format) => {
    const codec = codecOf(1, format);
    const Items = [767, 768, 769].map((size) => new Uint8Array(size).fill(size));
    const parcel = { Items, Text: xmlSerializerLexical.bytes.format(Items[2]) };
    const { contentType, body } = writeWcfStream(codec.request({ parcel }, { to: '' }), 'mtom');
    expect(
      Buffer.from(body)
        .toString()
        .match(/xop:Include/g),
    ).toHaveLength(2);
    const message = await readWcfStream(
      inPieces(body, 100),
      { encoding: 'mtom', contentType },
      { version, limits: usualLimits, pathOf() {} },
    );
    expect(codec.readRequest(message, reading).values).toEqual({ parcel });
  },
);
