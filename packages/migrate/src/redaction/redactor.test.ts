import { gzipSync } from 'node:zlib';
import { answerOf, envelope, exchange, requestOf, xml } from '../../test/replay-files.js';
import { Redactor } from './redactor.js';

const redactor = (options = {}) => new Redactor({ maxBodyBytes: 10_000, ...options });

function stored(body, type = xml, options = {}, part = 'request', more = {}) {
  const given = exchange('Login', '');
  const message = {
    ...given[part],
    headers: [['Content-Type', type]],
    body: Buffer.from(body),
    ...more,
  };
  return redactor(options).redact({ ...given, [part]: message })[part];
}

const json = 'application/json';
const login = (content) => requestOf('Login', content);
const wsse = 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-secext-1.0.xsd';

// Each `§` stands for a secret. All the rest must stay as it was sent.
test.each([
  ['a password', login('<user>ann</user> <Password >§</Password>'), xml],
  ['one with a prefix', login('<a:newPwd2 xmlns:a="u">§</a:newPwd2>'), xml],
  ['an attribute', login('<user name="ann" apiKey="§"/>'), xml],
  ['a connection string', login('<source>§</source>'), xml, {}, 'Server=a;Password=hush'],
  ['a document in a string', login('<xml>§</xml>'), xml, {}, '&lt;pwd&gt;hush&lt;/pwd&gt;'],
  ['CDATA', login('<secret>§</secret>'), xml, {}, '<![CDATA[hush]]>more'],
  [
    'a ticket in a header',
    envelope('<Login/>', '<Auth><User>ann</User><Ticket>§</Ticket></Auth>'),
    xml,
  ],
  [
    'WS-Security',
    envelope(
      '<Login/>',
      `<Security xmlns="${wsse}"><UsernameToken><Username>§</Username><Nonce>§</Nonce></UsernameToken></Security>`,
    ),
    xml,
  ],
  [
    'a referenced value',
    envelope('<Login><password href="#id1"/></Login><string id="id1">§</string>'),
    xml,
  ],
  [
    'a named member',
    login('<Card><Number>§</Number></Card><Number>7</Number>'),
    xml,
    { redact: ['Card.Number'] },
  ],
  ['all in a named member', login('<card a="§"><b>§</b></card>'), xml, { redact: ['Login:Card'] }],
  [
    "each item's member",
    login('<Rows><Row><Pin>§</Pin></Row><Row><Pin>§</Pin></Row></Rows>'),
    xml,
    { redact: ['Rows[*].Pin'] },
  ],
  ['JSON', '{"n": 1.50, "user": {"password": "§"}}', json],
  ['JSON with an escaped name', '{"p\\u0061ssword":"§"}', json],
  ['JSON by path', '{"cards":[{"pin":"§"}],"pin":2}', json, { redact: ['cards[*].pin'] }],
])('%s is taken out', (_what, template, type, options = {}, secret = 'hush') => {
  const { body, redacted } = stored(template.replaceAll('§', secret), type, options);
  expect(`${body}`).toBe(template.replaceAll('§', '[redacted]'));
  expect(redacted[0]).toMatch(/^member /);
});

test('what is no secret, or is kept, stays', () => {
  const plain = login('<HasPassword>true</HasPassword><Key>7</Key><PasswordHint>a</PasswordHint>');
  expect(`${stored(plain).body}`).toBe(plain);
  const kept = login('<password>a</password>');
  expect(`${stored(kept, xml, { keep: ['password'] }).body}`).toBe(kept);
  expect(`${stored(login('<a>1</a>'), xml, { redact: ['Other:a'] }).body}`).toContain('>1<');
});

test('an answer is redacted by the path that a report shows', () => {
  const rows = (pin) => answerOf('Login', `<Row><Pin>${pin}</Pin></Row>`.repeat(2));
  expect(`${stored(rows(1), xml, { redact: ['[*].Pin'] }, 'response').body}`).toBe(
    rows('[redacted]'),
  );
  expect(`${stored('{"d":{"Pin":1}}', json, { redact: ['result.Pin'] }, 'response').body}`).toBe(
    '{"d":{"Pin":"[redacted]"}}',
  );
});

test('forms, queries and cookieless sessions', () => {
  const target = '/(S(hush))/Shop.asmx/Login?id=1&token=hush';
  const request = stored(
    'user=ann&pass%77ord=hush',
    'application/x-www-form-urlencoded',
    {},
    'request',
    { target },
  );
  expect([request.target, `${request.body}`]).toEqual([
    '/(S(redacted))/Shop.asmx/Login?id=1&token=%5Bredacted%5D',
    'user=ann&pass%77ord=%5Bredacted%5D',
  ]);
});

test('UTF-16 and compression hide no secret', () => {
  const [sent, wanted] = ['hush', '[redacted]'].map((each) => login(`<pwd>${each}</pwd>`));
  const wide = stored(Buffer.from(`\uFEFF${sent}`, 'utf16le'), 'text/xml; charset=utf-16');
  expect([wide.headers, `${wide.body}`]).toEqual([[['Content-Type', xml]], wanted]);
  const headers = [['Content-Encoding', 'gzip']];
  expect(`${stored(gzipSync(sent), xml, {}, 'request', { headers }).body}`).toBe(wanted);
});

test.each([
  ['broken XML', '<a><password>hush', xml, {}],
  [
    'a multipart form',
    '--a\r\nContent-Disposition: form-data; name="pwd"\r\n\r\nhush',
    'multipart/form-data; boundary=a',
    {},
  ],
  [
    'MTOM',
    `--a\r\nA: b\r\n\r\n${login('<pwd>hush</pwd>')}\r\n--a--`,
    'multipart/related; boundary=a',
    {},
  ],
  ['unreadable binary XML', 'hush', 'application/soap+msbin1', {}],
  [
    'too much, once unpacked',
    gzipSync('x'.repeat(20_000)),
    xml,
    { headers: [['Content-Encoding', 'gzip']] },
  ],
])('%s is left out, with the reason', (_what, body, type, more) => {
  const message = stored(body, type, {}, 'request', more);
  expect([message.body.length, message.omitted]).toEqual([0, expect.stringMatching(/^it /)]);
});

test('headers keep their schemes, and cookies their names and attributes', () => {
  const sent = [
    ['Authorization', 'NTLM hush'],
    ['X-Api-Key', 'hush'],
    ['X-Tenant', 'hush'],
    ['Cookie', 'a=hush; b=other'],
  ];
  const set = [
    ['Set-Cookie', 'a=hush; path=/'],
    ['Set-Cookie', 'b=; max-age=0'],
  ];
  const { request, response } = redactor({ redact: ['http:X-Tenant'] }).redact(
    exchange('A', '', { sent, set }),
  );
  const values = ({ headers }, from) => headers.slice(from).map(([, value]) => value);
  const [, a, b] = /^a=(redacted-\w{20}); b=(redacted-\w{20})$/.exec(values(request, 6));
  expect(a).not.toBe(b);
  expect(values(request, 3).slice(0, 3)).toEqual(['NTLM [redacted]', '[redacted]', '[redacted]']);
  expect(values(response, 1)).toEqual([`a=${a}; path=/`, 'b=; max-age=0']);
});

test('a session is the same conversation after a restart, and a guessable cookie is not', () => {
  const sent = [['Cookie', `ASP.NET_SessionId=${'c'.repeat(24)}; pin=1234`]];
  const [before, after] = [1, 2].map(() => redactor().redact(exchange('A', '', { sent })));
  expect([before.conversation]).toEqual([expect.stringMatching(after.conversation ?? '^$')]);
  expect(before.request.headers.at(-1)).not.toEqual(after.request.headers.at(-1));
});
