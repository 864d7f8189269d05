import { envelope, exchange, requestOf, scratch } from '../../test/replay-files.js';
import { Redactor } from '../redaction/redactor.js';
import { htmlReport } from '../report/html-report.js';
import { replay } from './replay.js';

const { recording, server } = scratch();
const redacted = (...calls) => {
  const redactor = new Redactor({ redact: ['Email'], maxBodyBytes: 1e6 });
  return recording(...calls.map((each) => redactor.redact(each)));
};

test('redacted headers are not sent, and given ones are', async () => {
  const target = await server(() => '1');
  const sent: any = [
    ['Authorization', 'Basic YTpi'],
    ['X-Api-Key', 'k'],
    ['Cookie', 'lang=en'],
    ['X-Tenant', '7'],
  ];
  const file = redacted(exchange('Count', '1', { sent }));
  await replay(file, { target: target.origin });
  await replay(file, {
    target: target.origin,
    headers: { authorization: 'Bearer real', Cookie: 'a=b' },
  });
  expect(JSON.stringify(target.received)).not.toContain('redacted');
  expect(
    target.received.map(({ headers }) => [
      headers.authorization,
      headers.cookie,
      headers['x-tenant'],
    ]),
  ).toEqual([
    [undefined, undefined, '7'],
    ['Bearer real', 'a=b', '7'],
  ]);
});

test('a redacted member of an answer is no difference, unless it is lost', async () => {
  const user = (id, email = `<Email>user${id}@example.org</Email>`) =>
    `<User><Id>${id}</Id>${email}</User>`;
  const file = redacted(exchange('GetUsers', user(1) + user(2)));
  async function paths(actual, exact = false) {
    const report = await replay(file, { target: (await server(() => actual)).origin, exact });
    return [
      report.operations[0].findings.map(({ kind, path }) => `${kind} ${path}`),
      htmlReport(report),
    ];
  }
  expect((await paths(user(1) + user(2), true))[0]).toEqual([]);
  expect((await paths(user(2) + user(1)))[0]).toEqual(['moved [*]']);
  const [lost, page] = await paths(user(1) + user(2, '<Email/>'));
  expect(lost).toEqual(['changed [*].Email']);
  expect(page).not.toContain('example.org');
});

test.each([
  [
    'text/xml',
    '/A.asmx',
    requestOf('Login', '<password>old</password>'),
    requestOf('Login', '<password>a&amp;$1</password>'),
  ],
  ['application/json', '/A.asmx/Login', '{"password": "old"}', '{"password": "a&$1"}'],
  [
    'application/x-www-form-urlencoded',
    '/A.asmx/Login',
    'a=1&password=old',
    'a=1&password=a%26%241',
  ],
  ['text/plain', '/A.asmx/Login?password=old', '', '/A.asmx/Login?password=a%26%241'],
])(
  'a request with a redacted password is sent only once it is filled: %s %s',
  async (type, path, body, filled) => {
    const target = await server(() => '1');
    const request = {
      method: 'POST',
      target: path,
      headers: [['Content-Type', type]],
      body: Buffer.from(body),
    };
    const file = redacted(exchange('Login', '1', { request }));
    expect((await replay(file, { target: target.origin })).problem).toContain(
      '--fill password=VALUE',
    );
    expect(target.received).toEqual([]);
    await replay(file, { target: target.origin, fill: { Password: 'a&$1' } });
    expect(target.received[0].body || target.received[0].url).toBe(filled);
  },
);

test('a username token is filled, and its timestamp renewed', async () => {
  const oasis = 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity';
  const security =
    `<o:Security xmlns:o="${oasis}-secext-1.0.xsd" xmlns:u="${oasis}-utility-1.0.xsd">` +
    '<u:Timestamp u:Id="_0"><u:Created>2020-01-01T00:00:00Z</u:Created><u:Expires>2020-01-01T00:05:00Z</u:Expires></u:Timestamp>' +
    '<o:UsernameToken><o:Username>a</o:Username><o:Password>b</o:Password><o:Nonce>AA==</o:Nonce></o:UsernameToken></o:Security>';
  const call = exchange('Count', '1');
  call.request.body = Buffer.from(envelope('<Count/>', security));
  const target = await server(() => '1');
  await replay(redacted(call), { target: target.origin, fill: { Username: 'c', Password: 'd' } });
  const [{ body }] = target.received;
  expect(body).toContain('<o:Username>c</o:Username><o:Password>d</o:Password></o:UsernameToken>');
  expect(Date.parse(/Expires>([^<]+)/.exec(body)[1])).toBeGreaterThan(Date.now());
});
