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
  const result = redactor(options).redact({ ...given, [part]: message })[part];
  return { ...result, target: alike(result.target), body: alike(result.body) };
}

const alike = (text) => `${text}`.replace(/(?<=redacted)(:|%3A)\w{12}/g, '');

const json = 'application/json';
const login = (content) => requestOf('Login', content);
const wsse = 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-secext-1.0.xsd';

// Each `§` stands for a secret. All the rest must stay as it was sent.
test.each([
  ['a password', login('<user>ann</user> <Password >§</Password>'), xml],
  ['one with a prefix', login('<a:newPwd2 xmlns:a="u">§</a:newPwd2>'), xml],
  ['an attribute', login('<user name="ann" apiKey="§"/>'), xml],
  ['a connection string', login('<source>§</source>'), xml, {}, 'Server=a;Password=hush'],
  ['a document in a string', login('<xml>&lt;pwd&gt;§&lt;/pwd&gt;</xml>'), xml],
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
      `<Security xmlns="${wsse}"><UsernameToken><Username>ann</Username><Nonce>§</Nonce></UsernameToken></Security>`,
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
  ['JSON by path', '{"cards":[{"tag":"§"}],"tag":2}', json, { redact: ['cards[*].tag'] }],
  ['a nested value', login('<Password><Value>§</Value><Kept>§</Kept></Password>'), xml],
  ['a pair', login('<P><Key>Pwd</Key><Value>§</Value></P><add name="pin" value="§"/>'), xml],
  ['a pair in JSON', '[{"value":"§","name":"password"},{"name":"a","value":"b"}]', json],
  ['a card number', login('<note>§</note>'), xml, {}, 'Use 4111 1111 1111 1111.'],
  ['a password again', login('<pw>§</pw><check>§</check>'), xml, {}, 'hush-hush'],
  ['what a method wrote itself', '{"token":"§"}<?xml version="1.0"?><string/>', 'text/html'],
  ['JSONP', 'done({"token":"§"});', 'application/x-javascript'],
  ['MTOM', `--a\r\nA: b\r\n\r\n${login('<pwd>§</pwd>')}\r\n--a--`, 'multipart/related; boundary=a'],
  [
    'a field beside a file',
    '--a\r\nContent-Disposition: form-data; name="txtPw"\r\n\r\n§\r\n' +
      '--a\r\nContent-Disposition: form-data; name="f"; filename="f"\r\n\r\nplain\r\n--a--',
    'multipart/form-data; boundary=a',
  ],
])('%s is taken out', (_what, template, type, options = {}, secret = 'hush') => {
  const { body, redacted } = stored(template.replaceAll('§', secret), type, options);
  expect(`${body}`).toBe(template.replaceAll('§', '[redacted]'));
  expect(redacted[0]).toMatch(/^member /);
});

const fieldOf = (name, value) =>
  stored(`${encodeURIComponent(name)}=${value}`, 'application/x-www-form-urlencoded').body.split(
    '=',
  )[1];

test('secrets are known by the names that .NET code gives them', () => {
  const names = `_x003C_Password_x003E_k__BackingField <Pwd>k__BackingField passwordField m_strPwd
    _pass sPW userpass PASSWD PSW ctl00$Main$PasswordTextBox ctl00$Login1$Password$txt txtpassword
    PasswordHash PasswordAnswer NewPassword2 ClientSecret token PIN PinCode Cvv2 CardNo ccNum
    CreditCardNumber Kennwort senha API_KEY otp`.split(/\s+/);
  expect(names.filter((name) => fieldOf(name, 'hush') === 'hush')).toEqual([]);
  const plain =
    `Passenger PassCount BoardingPass Compass Secretary PasswordLength TokenType Shipping
    NextPageToken ctl00$ChangePassword1$UserName Ticket SessionId Key Company`.split(/\s+/);
  expect(plain.filter((name) => fieldOf(name, 'hush') !== 'hush')).toEqual([]);
  expect(fieldOf('OrderId', '4111111111111111')).toBe('4111111111111111');
});

test('a token is secret as a result, and under any name that it comes back by', () => {
  const token = '7c9e6679-7425-40de-944b-e07fc1f90ae7';
  const own = redactor();
  const first = own.redact(exchange('Login', token));
  const [standIn] = /\[redacted:\w+\]/.exec(`${first.response.body}`);
  const later = exchange('Count', '1', { input: `<t>${token}</t>` });
  const { request } = own.redact({
    ...later,
    request: { ...later.request, target: `/a/${token}` },
  });
  expect([request.target, `${request.body}`]).toEqual([
    `/a/${encodeURIComponent(standIn)}`,
    requestOf('Count', `<t>${standIn}</t>`),
  ]);
});

test.each([
  ['/A.svc/in/ann/§?p=§&q=1', 'in/{user}/{password}?p={pin}&q={q}'],
  ['/A.svc/Login/ann/§', undefined],
  ['/api/users/7/token/§', undefined],
])('a segment of %s is taken out', (target, template) => {
  const given = exchange('A', '', { template });
  const request = { ...given.request, target: target.replaceAll('§', 'hush') };
  expect(alike(redactor().redact({ ...given, request }).request.target)).toBe(
    target.replaceAll('§', '%5Bredacted%5D'),
  );
});

test("a script proxy's parameter names are no secrets", () => {
  const { request, response, ...given } = exchange('A', '');
  const body = Buffer.from('LogIn:function(password) { invoke({password:password}); }');
  const stored = redactor().redact({
    ...given,
    request: { ...request, target: '/Shop.asmx/js' },
    response: { ...response, headers: [['Content-Type', 'application/x-javascript']], body },
  });
  expect(stored.response.body).toEqual(body);
});

test('references cannot multiply the work', () => {
  const body = envelope(
    `<A>${'<b href="#x"/>'.repeat(5000)}</A><pwd id="x">${'y'.repeat(70_000)}</pwd>`,
  );
  expect(stored(body).omitted).toMatch(/may hold a secret/);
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
  expect(values(request, 3).slice(0, 3).map(alike)).toEqual([
    'NTLM [redacted]',
    '[redacted]',
    '[redacted]',
  ]);
  expect(values(response, 1)).toEqual([`a=${a}; path=/`, 'b=; max-age=0']);
});

test('a session is the same conversation after a restart, and a guessable cookie is not', () => {
  const sent = [['Cookie', `ASP.NET_SessionId=${'c'.repeat(24)}; pin=1234`]];
  const [before, after] = [1, 2].map(() => redactor().redact(exchange('A', '', { sent })));
  expect([before.conversation]).toEqual([expect.stringMatching(after.conversation ?? '^$')]);
  expect(before.request.headers.at(-1)).not.toEqual(after.request.headers.at(-1));
});
