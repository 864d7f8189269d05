import { gzipSync } from 'node:zlib';
import { answerOf, envelope, exchange, requestOf, scratch, xml } from '../../test/replay-files.js';
import { readBody } from '../compare/read-body.js';
import { formatLine } from '../recording/line-format.js';
import { replay } from '../replay/replay.js';
import { openSource } from './open-source.js';
import { readHar } from './read-har.js';
import { readMessageLog } from './read-message-log.js';

const { file, server } = scratch();

async function all(entries): Promise<any[]> {
  const found = [];
  for await (const entry of entries) found.push(entry);
  return found;
}
async function* inPieces(bytes, size) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}
const bodies = (entries) =>
  entries.map((each) =>
    each.kind === 'exchange'
      ? [each.request.body, each.response?.body].map((body) => body?.toString())
      : each.reason,
  );

const entry = (url, request = {}, response = {}) => ({
  startedDateTime: '2025-03-04T10:00:00.000Z',
  request: { method: 'POST', url, headers: [], ...request },
  response: { status: 200, headers: [], ...response },
});
const har = (...entries) =>
  JSON.stringify({ log: { version: '1.2', pages: [{ title: 'entries' }], entries } }, null, 2);
const echo = entry(
  'https://shop.invalid/Shop.asmx',
  {
    headers: [
      { name: ':authority', value: 'shop.invalid' },
      { name: 'soapaction', value: '"urn:shop/Echo"' },
    ],
    postData: { mimeType: xml, text: requestOf('Echo', 'é "}]\\') },
  },
  {
    headers: [{ name: 'content-encoding', value: 'gzip' }],
    content: {
      mimeType: xml,
      encoding: 'base64',
      text: Buffer.from(answerOf('Echo', 'é')).toString('base64'),
    },
  },
);

// The layout is that of MessageLogTraceRecord and XmlWriterTraceListener in .NET Framework.
const event = (
  source,
  content,
  { activity = '00000000-0000-0000-0000-000000000000', thread = 1 } = {},
) =>
  '<E2ETraceEvent xmlns="http://schemas.microsoft.com/2004/06/E2ETraceEvent">' +
  '<System xmlns="http://schemas.microsoft.com/2004/06/windows/eventlog/system">' +
  `<Correlation ActivityID="{${activity}}" /><Execution ProcessName="w3wp" ProcessID="7" ThreadID="${thread}" /></System>` +
  `<ApplicationData><TraceData><DataItem><MessageLogTraceRecord Time="2025-03-04T10:00:00Z" Source="${source}" ` +
  `xmlns="http://schemas.microsoft.com/2004/06/ServiceModel/Management/MessageTrace">${content}` +
  '</MessageLogTraceRecord></DataItem></TraceData></ApplicationData></E2ETraceEvent>';
const addressed = (headers, version = 'http://schemas.microsoft.com/ws/2005/05/addressing/none') =>
  Object.entries(headers)
    .map(([name, value]) => `<${name} xmlns="${version}">${value}</${name}>`)
    .join('');
const withHeader = (text, header) =>
  text.replace('<s:Body>', `<s:Header>${header}</s:Header><s:Body>`);
const http = (type = xml) =>
  `<HttpRequest><Method>POST</Method><QueryString></QueryString><WebHeaders><Content-Type>${type}</Content-Type>` +
  '<Expect>100-continue</Expect><X-Tenant>7</X-Tenant></WebHeaders></HttpRequest>';
const asked = (input, to = 'http://shop.invalid/Shop.svc') =>
  withHeader(requestOf('Echo', input), addressed({ To: to, Action: 'urn:shop/IShop/Echo' }));
const replied = (result) =>
  withHeader(answerOf('Echo', result), addressed({ Action: 'urn:shop/IShop/EchoResponse' }));
const call = (text) =>
  event('TransportReceive', http() + asked(text)) +
  event('ServiceLevelReceiveRequest', http() + asked(text)) +
  event('ServiceLevelSendReply', replied(text)) +
  event('TransportSend', answerOf('Echo', text));
const pair = (text, result = text) => [requestOf('Echo', text), answerOf('Echo', result)];
const logged = async (...events) =>
  all(readMessageLog(inPieces(Buffer.from(events.join('')), 4096)));

describe.each([
  ['a recording', formatLine(exchange('Echo', 'é', { input: 'é' }))],
  ['a HAR file', har(echo)],
  ['a message log', call('é').replaceAll('<E2E', '\n<E2E')],
])('%s', (_, text) => {
  const utf16 = Buffer.from(`\uFEFF${text}`, 'utf16le');
  test.each([
    ['UTF-8', text],
    ['a mark and CRLF', `\uFEFF${text.replaceAll('\n', '\r\n')}`],
    ['UTF-16', utf16],
    ['UTF-16 with no mark', utf16.subarray(2)],
    ['big-endian UTF-16', Buffer.from(utf16).swap16()],
    ['gzip', gzipSync(text)],
  ])('is replayed from %s', async (_, content) => {
    const target = await server(({ body }) => (body.includes('é') ? 'é' : '?'));
    const report = await replay(file('any', content), { target: target.origin });
    expect(report).toMatchObject({
      outcome: 'matching',
      operations: [{ name: 'Echo', matching: 1 }],
      warnings: [],
    });
  });

  test('in a code page is not misread', async () => {
    const [first] = await all(openSource(file('any', Buffer.from(text, 'latin1'))));
    expect(first).toMatchObject({
      kind: 'unreadable',
      reason: expect.stringContaining('not UTF-8'),
    });
  });
});

describe('a HAR file', () => {
  test('reads alike in pieces of any size, and up to any cut', async () => {
    const bytes = Buffer.from(har(echo, echo));
    const whole = [requestOf('Echo', 'é "}]\\'), answerOf('Echo', 'é')];
    expect(bodies(await all(readHar(inPieces(bytes, 1))))).toEqual([whole, whole]);
    const cut = await all(readHar(inPieces(bytes.subarray(0, -200), 7)));
    expect(bodies(cut)).toEqual([whole, 'the file was cut short here']);
  });

  test('has its calls told from the rest', async () => {
    const get = (path, mimeType, more = {}) =>
      entry(
        `http://shop.invalid${path}`,
        { method: 'GET' },
        { content: { mimeType, text: '{}', ...more } },
      );
    const form = {
      postData: {
        mimeType: 'application/x-www-form-urlencoded',
        params: [{ name: 'q', value: 'a&b' }],
      },
    };
    const target = await server(() => ({
      body: '{}',
      headers: { 'Content-Type': 'application/json' },
    }));
    const entries = [
      get('/logo.png', 'image/png'),
      get('/Default.aspx', 'text/html'),
      get('/Shop.asmx?WSDL', 'text/xml'),
      get('/orders/17', 'application/json'),
      get('/orders/18', 'application/json', { text: undefined, size: 90 }),
      entry('http://shop.invalid/Shop.asmx/Find', form, {
        content: { mimeType: 'application/json', text: '{}' },
      }),
      entry('http://shop.invalid/Shop.asmx/Blocked', {}, { status: 0 }),
      entry('http://tracker.invalid/collect'),
      { request: {} },
    ];
    const report = await replay(file('a.har', har(...entries)), {
      target: target.origin,
      recordedHost: 'shop.invalid',
    });
    expect(target.received.map(({ url, body }) => url + body)).toEqual([
      '/Shop.asmx?WSDL',
      '/orders/17',
      '/orders/18',
      '/Shop.asmx/Findq=a%26b',
    ]);
    expect(report.operations.map(({ name }) => name)).toEqual(
      expect.arrayContaining(['/Shop.asmx?WSDL', 'Find', 'GET /orders/{id}']),
    );
    expect(report.totals).toEqual({ matching: 2, differing: 1, failed: 0, skipped: 6 });
  });
});

describe('a message log', () => {
  test('gives each call once, as it travelled', async () => {
    const entries = await logged(call('a'), call('a'));
    expect(bodies(entries)).toEqual([pair('a'), pair('a')]);
    expect(entries[0].request).toMatchObject({
      target: '/Shop.svc',
      headers: [
        ['Expect', '100-continue'],
        ['X-Tenant', '7'],
        ['Content-Type', xml],
        ['SOAPAction', '"urn:shop/IShop/Echo"'],
      ],
    });
  });

  test("of a client takes the address from the transport's record", async () => {
    const entries = await logged(
      event(
        'ServiceLevelSendRequest',
        withHeader(requestOf('Echo', 'a'), addressed({ Action: 'urn:Echo' })),
      ),
      event(
        'TransportSend',
        `<Addressing><Action>urn:Echo</Action><To>http://shop.invalid/A.svc</To></Addressing>${requestOf('Echo', 'a')}`,
      ),
      event(
        'TransportReceive',
        `<HttpResponse><StatusCode>OK</StatusCode></HttpResponse>${answerOf('Echo', 'a')}`,
      ),
      event('ServiceLevelReceiveReply', answerOf('Echo', 'a')),
    );
    expect(bodies(entries)).toEqual([pair('a')]);
    expect(entries[0].request.target).toBe('/A.svc');
  });

  test('pairs calls that overlap by id, activity or thread, and guesses at none', async () => {
    const w3c = 'http://www.w3.org/2005/08/addressing';
    const overlapping = (signOf, ids = false) =>
      logged(
        ...['a', 'b'].map((n, at) =>
          event(
            'ServiceLevelReceiveRequest',
            ids ? withHeader(requestOf('Echo', n), addressed({ MessageID: n }, w3c)) : asked(n),
            signOf(at),
          ),
        ),
        ...['b', 'a'].map((n, at) =>
          event(
            'ServiceLevelSendReply',
            ids ? withHeader(answerOf('Echo', n), addressed({ RelatesTo: n }, w3c)) : replied(n),
            signOf(1 - at),
          ),
        ),
      );
    expect(bodies(await overlapping((at) => ({ activity: `a${at}` })))).toEqual([
      pair('a'),
      pair('b'),
    ]);
    expect(bodies(await overlapping((at) => ({ thread: at })))).toEqual([pair('a'), pair('b')]);
    expect(
      bodies(await overlapping(() => ({}), true)).map(
        ([, answer]) => />(\w)<\/EchoResult/.exec(answer)[1],
      ),
    ).toEqual(['a', 'b']);
    expect((await overlapping(() => ({}))).map(({ response, error }) => response ?? error)).toEqual(
      Array(2).fill(expect.stringContaining('overlapped')),
    );
  });

  test('that is cut at any byte, and then appended to, keeps its whole calls', async () => {
    const second = Buffer.from(event('TransportReceive', http() + asked('é')));
    for (let length = 1; length < second.length; length += 13) {
      const cut = Buffer.concat([Buffer.from(call('a')), second.subarray(0, length)]);
      const exchanges = async (bytes) =>
        (await all(readMessageLog(inPieces(bytes, 509)))).filter(({ kind }) => kind === 'exchange');
      expect(bodies(await exchanges(cut))).toEqual([pair('a')]);
      expect(bodies(await exchanges(Buffer.concat([cut, Buffer.from(call('b'))])))).toEqual([
        pair('a'),
        pair('b'),
      ]);
    }
  });

  test('says what it cannot replay', async () => {
    const entries = await logged(
      event('TransportSend', answerOf('Echo', 'early')),
      event('Malformed', '<![CDATA[<oops]]>'),
      event('ServiceLevelReceiveDatagram', asked('a', 'net.tcp://shop.invalid/Shop')),
      event('ServiceLevelReceiveDatagram', asked('a').replace(/<s:Body>.*<\/s:Body>/, '')),
      event('ServiceLevelSendRequest', envelope('<Downstream xmlns="urn:other"/>')),
    );
    expect(entries.map((each) => each.reason ?? each.request.omitted)).toEqual([
      'a reply whose request is not in the log',
      'WCF logged the message as malformed',
      'the call was not made over HTTP',
      'the log was written without logEntireMessage="true"',
      'a call that the logging service made itself',
    ]);
  });

  test('of a binary endpoint is sent in binary', async () => {
    const [{ request }] = await logged(
      event('TransportReceive', http('application/soap+msbin1') + asked('a')),
    );
    expect(Buffer.from(request.body).includes('<')).toBe(false);
    expect(readBody(request)).toEqual(
      readBody({ headers: [], body: Buffer.from(requestOf('Echo', 'a')) }),
    );
  });
});
