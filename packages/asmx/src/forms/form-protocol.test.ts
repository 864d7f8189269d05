import { Fault, operation, t } from '@samewire/core';
import request from 'supertest';
import { serve } from '../../test/calls.js';

// The recorded cases in tools/interop compare conversions and answers with Mono's.

const operations = {
  Echo: operation({ input: { value: t.string }, output: t.string }),
  Sum: operation({ input: { values: t.array(t.int) }, output: t.int }),
  Protocol: operation({ output: t.string }),
  Odd: operation({ input: { ['__proto__']: t.string, constructor: t.string }, output: t.string }),
  Fail: operation({ input: { how: t.string }, output: t.int }),
  Split: operation({ out: { rest: t.int } }),
};
const handlers = {
  Echo: ({ value }) => value,
  Sum: ({ values }) => values.reduce((sum, value) => sum + value),
  Protocol: (_, context) => context.protocol,
  Odd: (input) => Object.entries(input).join(';'),
  async Fail({ how }) {
    if (how === 'result') return 'secret';
    throw how === 'fault' ? new Fault('Not <b>in</b> stock.') : new Error('secret');
  },
};

function site(options = {}) {
  const { app, logs } = serve(operations, handlers, { protocols: { httpGet: true }, ...options });
  return {
    logs,
    get: (rest) => request(app).get(`/Test.asmx/${rest}`),
    post: (rest, body = '', type = 'application/x-www-form-urlencoded') =>
      request(app).post(`/Test.asmx/${rest}`).type(type).send(body),
  };
}
const valueOf = ({ text }) => /<(\w+) xmlns="urn:t">(.*)<\/\1>$/s.exec(text)?.[2];

test.each([
  [{}, { get: 500, local: 200, remote: 500 }],
  [
    { httpGet: true, httpPost: false },
    { get: 200, local: 500, remote: 500 },
  ],
  [{ httpPost: true }, { get: 500, local: 200, remote: 200 }],
])('with the protocols %j, answers %j', async (protocols, expected) => {
  const { get, post } = site({ protocols });
  expect({
    get: (await get('Protocol')).status,
    local: (await post('Protocol')).status,
    remote: (await post('Protocol').set('X-Forwarded-For', '192.0.2.1')).status,
  }).toEqual(expected);
});

test('tells the handler how the call came', async () => {
  const { get, post } = site();
  expect(valueOf(await get('Protocol'))).toBe('http-get');
  expect(valueOf(await post('Protocol'))).toBe('http-post');
});

test.each([
  ['value=%u00e9%C3%A9%ud83d%ude00', 'utf-8', 'éé😀'],
  ['value=%ud83d+%u12+%', 'utf-8', '\uFFFD %u12 %'],
  ['value=é=%2B', 'utf-8', 'é=+'],
  ['%56alue=%FF%FE%80', 'windows-1252', 'ÿþ€'],
  ['value=%83e', 'shift_jis', 'テ'],
  ['value=%C3%A9', 'unheard-of', 'é'],
])('decodes %s in %s', async (body, charset, expected) => {
  const type = `application/x-www-form-urlencoded; charset=${charset}`;
  expect(valueOf(await site().post('Echo', body, type))).toBe(expected);
});

test('takes __proto__ and constructor as ordinary names', async () => {
  const { get } = site();
  expect(valueOf(await get('Odd?__proto__=a&constructor=b'))).toBe('__proto__,a;constructor,b');
  expect((await get('Odd?__proto__=a')).text).toBe('Missing parameter: constructor.\r\n');
  expect((await get('constructor')).text).toMatch('method name is not valid');
});

test.each([
  ['Sum?values=1&values=x', 'values[1]: &quot;x&quot; is not an int'],
  ['echo?value=a', 'Method names are case sensitive: use Echo.'],
  ['Split', 'GET and POST cannot carry its values.'],
  ['%3Cb%3E', '&lt;b&gt; Web Service method name is not valid.'],
  ['Fail?how=fault', 'Not &lt;b&gt;in&lt;/b&gt; stock.\r\n'],
])('explains the failure of %s in plain text', async (rest, message) => {
  const { status, type, text } = await site().get(rest);
  expect([status, type]).toEqual([500, 'text/plain']);
  expect(text).toContain(message);
});

test.each(['error', 'result'])('logs an unexpected %s, and shows it only if asked', async (how) => {
  const { get, logs } = site();
  expect((await get(`Fail?how=${how}`)).text).toBe('Server was unable to process request.\r\n');
  expect(logs).toMatchObject([{ level: 'error' }]);
  expect((await site({ includeErrorDetail: true }).get(`Fail?how=${how}`)).text).toMatch('secret');
});

test('holds to the limits', async () => {
  const { post } = site({ limits: { maxItems: 2, maxMessageBytes: 40 } });
  expect(valueOf(await post('Sum', 'values=1&values=2'))).toBe('3');
  expect((await post('Sum', 'values=1&values=2&values=3')).text).toMatch('(maxItems)');
  expect((await post('Echo', `value=${'a'.repeat(40)}`)).status).toBe(413);
});
