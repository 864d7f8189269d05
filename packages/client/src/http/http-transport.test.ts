import { inspect } from 'node:util';
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { contract, operation, t } from '@samewire/core';
import { Agent } from 'undici';
import {
  answer,
  closeServers,
  envelope,
  failureOf,
  hangUp,
  response,
  scripted,
} from '../../test/scripted-server.js';
import { connect, CookieJar } from '../index.js';

const Texts = contract('Texts', {}, { Get: operation({ output: t.string }) });
const text = envelope(response('Get', 'é'));
const ok = answer(200, text);
const redirect = (status, Location) => answer(status, '', { Location });

afterEach(closeServers);

describe('connections', () => {
  test('are kept and shared', async () => {
    const { url, requests } = await scripted(ok);
    for (let count = 0; count < 10; count++) await connect(Texts, url).Get();
    expect(new Set(requests.map(({ socket }) => socket)).size).toBeLessThanOrEqual(2);
  });

  test("can be a dispatcher's", async () => {
    const { url, requests } = await scripted(ok);
    const dispatcher = new Agent({ connections: 1 });
    const texts = connect(Texts, url, { dispatcher });
    await Promise.all([texts.Get(), texts.Get(), texts.Get()]);
    expect(new Set(requests.map(({ socket }) => socket)).size).toBe(1);
    await dispatcher.close();
  });

  test('never send a call that was aborted while it waited for one', async () => {
    const controller = new AbortController();
    const { url, requests } = await scripted(
      (...both) => (controller.abort('enough'), ok(...both)),
    );
    const dispatcher = new Agent({ connections: 1 });
    const texts = connect(Texts, url, { dispatcher });
    const calls = [
      texts.Get(),
      failureOf(texts.Get({}, { signal: controller.signal })),
      texts.Get(),
    ];
    expect(await Promise.all(calls)).toEqual(['é', 'enough', 'é']);
    expect(requests).toHaveLength(2);
    await dispatcher.close();
  });
});

describe('cookies', () => {
  const set = answer(200, text, {
    'Set-Cookie': ['a=1; path=/; HttpOnly', 'b=2; path=/other', 'c=3; domain=example.com'],
  });
  const sent = async (first, second = first) => {
    const { url, requests } = await scripted(set);
    const one = connect(Texts, url, first);
    await one.Get();
    await one.Get();
    await connect(Texts, url, second).Get();
    return requests.map(({ headers }) => headers.cookie);
  };

  test('stay with their client, path and domain', async () => {
    expect(await sent({})).toEqual([undefined, 'a=1', undefined]);
  });
  test('are shared through a jar', async () => {
    expect(await sent({ cookies: new CookieJar() })).toEqual([undefined, 'a=1', 'a=1']);
  });
  test('can be refused', async () => {
    expect(await sent({ cookies: false })).toEqual([undefined, undefined, undefined]);
  });
  test("join the caller's own", async () => {
    expect(await sent({ headers: { Cookie: 'z=9' } })).toEqual(['z=9', 'z=9; a=1', 'z=9']);
  });
});

describe('an answer', () => {
  const get = async (step, options = {}) =>
    connect(Texts, (await scripted(step)).url, options).Get();

  test.each([
    ['gzip', gzipSync(text)],
    ['br', brotliCompressSync(text)],
    ['deflate', deflateSync(text)],
    ['deflate', deflateRawSync(text)],
    ['gzip, br', brotliCompressSync(gzipSync(text))],
  ])('may be in %s', async (coding, body) => {
    expect(await get(answer(200, body, { 'Content-Encoding': coding }))).toBe('é');
  });

  test.each([
    ['text/xml; charset=ISO-8859-1', Buffer.from(text, 'latin1')],
    ['text/xml', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['text/xml; charset=utf-8', Buffer.from(`\uFEFF${text}`)],
  ])('is decoded as %s or its mark says', async (type, body) => {
    expect(await get(answer(200, body, { 'Content-Type': type }))).toBe('é');
  });

  test('may follow an interim one', async () => {
    expect(await get((...both) => (both[0].writeProcessing(), ok(...both)))).toBe('é');
  });

  const large = envelope(response('Get', 'x'.repeat(100_000)));
  const endless = (response) => {
    const more = () => response.destroyed || response.write(large, more);
    more();
  };
  test.each([
    ['too large', answer(200, large), /larger than 5000 bytes\. Raise limits/],
    ['endless', endless, /larger than 5000 bytes/],
    [
      'too large unpacked',
      answer(200, gzipSync(large), { 'Content-Encoding': 'gzip' }),
      /larger than/,
    ],
    ['badly packed', answer(200, text, { 'Content-Encoding': 'gzip' }), /cannot be decompressed/],
    [
      'strangely packed',
      answer(200, text, { 'Content-Encoding': 'zip' }),
      /"zip" is not supported/,
    ],
    ['not HTTP', ({ socket }) => socket.end('220 ready\r\n'), /is not HTTP/],
  ])('is refused when %s', async (_why, step, message) => {
    const error = await failureOf(get(step, { limits: { maxMessageBytes: 5000 } }));
    expect([error.name, error.message]).toEqual(['ProtocolError', expect.stringMatching(message)]);
  });
});

describe('a redirect', () => {
  test.each([307, 308])(
    'with %i on the same origin is followed with the same POST',
    async (status) => {
      const { url, requests } = await scripted(redirect(status, '/New.asmx'), ok);
      expect(await connect(Texts, url).Get()).toBe('é');
      expect(requests[1]).toMatchObject({
        method: 'POST',
        url: '/New.asmx',
        body: requests[0].body,
      });
    },
  );

  test.each([301, 302, 303])('with %i never turns a POST into a GET', async (status) => {
    const { url, requests } = await scripted(redirect(status, '/Login.aspx?token=abc'), ok);
    const error = await failureOf(connect(Texts, url).Get());
    expect(error).toMatchObject({ name: 'ProtocolError', status });
    expect(error.message).toContain('/Login.aspx, which would turn the POST into a GET');
    expect(requests).toHaveLength(1);
  });

  test('to another origin is not followed', async () => {
    const other = await scripted(ok);
    const { url } = await scripted(redirect(307, other.url));
    await expect(connect(Texts, url).Get()).rejects.toThrow('on another origin');
    expect(other.requests).toEqual([]);
  });

  test('in a circle ends', async () => {
    const { url, requests } = await scripted(redirect(307, '/Math.asmx'));
    await expect(connect(Texts, url).Get()).rejects.toThrow('after 5 other redirects');
    expect(requests).toHaveLength(6);
  });
});

describe('a password in the address', () => {
  const withPassword = (url) => `${url.replace('//', '//DOMAIN%5Cann:s%C3%A9cret@')}?key=hunter2`;
  const token = Buffer.from('DOMAIN\\ann:sécret').toString('base64');

  test('is sent as Basic authentication, and not in the message', async () => {
    const { url, requests } = await scripted(hangUp);
    await failureOf(connect(Texts, withPassword(url), { binding: 'wsHttp' }).Get());
    expect(requests[0].headers.authorization).toBe(`Basic ${token}`);
    expect(requests[0].url).toBe('/Math.asmx?key=hunter2');
    expect(requests[0].body).not.toContain('cret');
  });

  test.each([
    ['a lost connection', hangUp],
    [
      'a page that repeats it',
      (response, { headers }) => response.writeHead(401).end(`${headers.authorization} sécret`),
    ],
    ['a redirect', redirect(302, 'http://ann:sécret@127.0.0.1/?key=hunter2')],
  ])('is not in the error for %s', async (_what, step) => {
    const error = await failureOf(connect(Texts, withPassword((await scripted(step)).url)).Get());
    expect(inspect(error, { depth: 9 })).not.toMatch(new RegExp(`cret|hunter2|${token}`));
  });

  test('is not in the error for a malformed address', async () => {
    const error = await failureOf((async () => connect(Texts, 'http://ann:secret@:bad'))());
    expect(error.message).toContain('must be a whole URL');
    expect(inspect(error)).not.toContain('secret');
  });
});
