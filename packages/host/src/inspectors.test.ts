import { connect } from '@samewire/client';
import { contract, Fault, operation, t, xmlElement, xmlText } from '@samewire/core';
import { startHost } from '@samewire/host';
import { implement } from '@samewire/runtime';
import { wcf } from '@samewire/wcf';
import { allWays, Desk, soapWays, startDesk, until } from '../test/every-transport.js';

let desk;
afterEach(() => desk?.close());

const replacing = (from, to) => (message) => void (message.text = message.text.replace(from, to));
const stamp = (text) => xmlElement('Stamp', { namespace: 'urn:stamps' }, [text]);
const stampOf = (message) => xmlText(message.soapHeader('Stamp', 'urn:stamps'));

test.each(allWays)('over %s, all four points see and change the text, in order', async (way) => {
  const afterReceiveRequest = replacing('second', 'third');
  desk = await startDesk({
    inspectors: [{ afterReceiveRequest, beforeSendReply: replacing('third', 'fourth é') }],
  });
  const inspectors = [
    { beforeSendRequest: replacing('first', 'second') },
    { afterReceiveReply: replacing('fourth', 'fifth') },
  ];
  const client = desk.client(way, { inspectors });
  // The second call shows that a session's dictionaries are still in step.
  for (const text of ['first <&>', 'first <&>']) {
    expect(await client.Echo({ text })).toBe('fifth é <&>');
  }
  expect(desk.echoed).toEqual(['third <&>', 'third <&>']);
});

test.each(soapWays)('over %s, state pairs replies with requests, faults too', async (way) => {
  const host = {
    afterReceiveRequest: stampOf,
    beforeSendReply: (reply, state) => reply.addSoapHeader(stamp(`${state} ${reply.isFault}`)),
  };
  desk = await startDesk({ inspectors: [host] });
  const seen = [];
  let count = 0;
  const own = {
    beforeSendRequest(request) {
      request.addSoapHeader(stamp(`n${++count}`));
      return count;
    },
    afterReceiveReply: (reply, state) => void seen.push([state, stampOf(reply), reply.isFault]),
  };
  const client = desk.client(way, { inspectors: [own] });
  const results = await Promise.allSettled(
    ['a', 'fault', 'c'].map((text) => client.Echo({ text })),
  );
  expect(results.map((each) => each.value ?? each.reason.message)).toEqual(['a', 'As asked.', 'c']);
  expect(seen.sort()).toEqual([
    [1, 'n1 false', false],
    [2, 'n2 true', true],
    [3, 'n3 false', false],
  ]);
});

test.each(allWays)('over %s, what an inspector throws stops one call', async (way) => {
  const afterReceiveRequest = ({ text }) => {
    if (text.includes('barred')) throw new Fault('No entry.', { code: 'Client' });
    if (text.includes('buggy')) throw new Error('a secret');
    return text.includes('late') ? Promise.reject(new Error('too late')) : undefined;
  };
  const beforeSendReply = ({ text }) => {
    if (text.includes('leak')) throw new Error('a secret');
  };
  desk = await startDesk({ inspectors: [{ afterReceiveRequest, beforeSendReply }] });
  const client = desk.client(way);
  await expect(client.Echo({ text: 'barred' })).rejects.toThrow('No entry.');
  for (const text of ['buggy', 'late', 'leak']) {
    const error = await client.Echo({ text }).then(
      () => 'answered',
      (thrown) => thrown,
    );
    expect(error.message).not.toMatch(/secret|leak/);
  }
  expect(await client.Echo({ text: 'fine' })).toBe('fine');
  expect(desk.echoed).toEqual(['leak', 'fine']);
  const logged = desk.lines.flatMap(({ err }) => err?.message ?? []);
  expect(logged.filter((text) => text.startsWith('A message inspector failed.'))).toHaveLength(3);
});

test.each(allWays)('over %s, a one-way call is inspected and has no reply', async (way) => {
  const replies = jest.fn();
  const inspectors = [{ afterReceiveRequest: replacing('old', 'new'), beforeSendReply: replies }];
  desk = await startDesk({ inspectors });
  await desk.client(way, { inspectors: [{ afterReceiveReply: replies }] }).Note({ text: 'old' });
  await until(() => desk.echoed.length > 0);
  expect(desk.echoed).toEqual(['new']);
  expect(replies).not.toHaveBeenCalled();
});

test.each(['asmx', 'wsHttp', 'rest'])('over %s, HTTP headers change both ways', async (way) => {
  const host = {
    afterReceiveRequest({ httpHeaders }, origin) {
      httpHeaders.set('x-tenant', httpHeaders.get('x-tenant').toUpperCase());
      return origin;
    },
    beforeSendReply: (reply, origin) => void reply.httpHeaders.set('x-seen', origin.remoteAddress),
  };
  desk = await startDesk(
    { inspectors: [host] },
    { Echo: (_, { http }) => http.headers['x-tenant'] },
  );
  let seen;
  const own = {
    beforeSendRequest: ({ httpHeaders }) => void httpHeaders.set('X-Tenant', 'north'),
    afterReceiveReply: ({ httpHeaders }) => void (seen = httpHeaders.get('x-seen')),
  };
  expect(await desk.client(way, { inspectors: [own] }).Echo({ text: '' })).toBe('NORTH');
  expect(seen).toBe('127.0.0.1');
});

test('a changed request in UTF-16 keeps its letters', async () => {
  desk = await startDesk({ inspectors: [{ afterReceiveRequest: replacing('old', 'new') }] });
  const text =
    '<?xml version="1.0" encoding="utf-16"?><Envelope xmlns="http://schemas.xmlsoap.org/soap/' +
    'envelope/"><Body><Echo xmlns="urn:desk"><text>old Ж</text></Echo></Body></Envelope>';
  const headers = { 'content-type': 'text/xml; charset=utf-16' };
  for (const path of ['/Desk.asmx', '/Desk.svc']) {
    await desk.post(path, { body: Buffer.from(`\uFEFF${text}`, 'utf16le'), headers });
  }
  expect(desk.echoed).toEqual(['new Ж', 'new Ж']);
});

test('a fault for an unknown action keeps the prefix of its code when a header is added', async () => {
  desk = await startDesk({ inspectors: [{ beforeSendReply: (m) => m.addSoapHeader(stamp('s')) }] });
  const Other = contract('IOther', {}, { Lost: operation({ output: t.int }) });
  const other = connect(Other, `${desk.host.origin}/Desk.svc/ws`, { binding: 'wsHttp' });
  await expect(other.Lost()).rejects.toMatchObject({
    subcodes: [{ name: 'ActionNotSupported', namespace: 'http://www.w3.org/2005/08/addressing' }],
  });
});

test.each(['text', 'mtom'])(
  'a stream in %s passes whole while headers are added',
  async (encoding) => {
    const Copy = operation({ input: { data: t.stream }, output: t.stream });
    const Files = contract('IFiles', {}, { Copy });
    const binding = { kind: 'basicHttp', encoding };
    const beforeSendReply = (reply, state) => reply.addSoapHeader(stamp(state));
    const endpoint = wcf('/f.svc', implement(Files, { Copy: ({ data }) => data }), {
      endpoints: [{ binding }],
      inspectors: [
        { afterReceiveRequest: (m) => (m.addSoapHeader(stamp('b')), stampOf(m)), beforeSendReply },
      ],
    });
    const host = (desk = await startHost({ port: 0, endpoints: [endpoint] }));
    let seen;
    const own = {
      beforeSendRequest: (request) => request.addSoapHeader(stamp('a')),
      afterReceiveReply: (reply) => void (seen = stampOf(reply)),
    };
    async function* data() {
      yield* [Buffer.from('one '), Buffer.from('two')];
    }
    const client = connect(Files, `${host.origin}/f.svc`, { binding, inspectors: [own] });
    const chunks = [];
    for await (const chunk of await client.Copy({ data: data() })) chunks.push(chunk);
    expect([Buffer.concat(chunks).toString(), seen]).toEqual(['one two', 'a']);
  },
);

test('a client of a service in this process has inspectors too', async () => {
  desk = undefined;
  const service = implement(Desk, { Echo: ({ text }) => text });
  const inspectors = [{ beforeSendRequest: replacing('old', 'new') }];
  expect(await connect(Desk, service, { inspectors }).Echo({ text: 'old' })).toBe('new');
});

test('an inspector with neither method is refused at the start', () => {
  desk = undefined;
  const inspectors = [{ AfterReceiveRequest() {} }];
  expect(() => wcf('/a.svc', implement(Desk, {}), { inspectors })).toThrow(/inspectors\.0/);
  expect(() => connect(Desk, 'http://127.0.0.1/a.svc', { inspectors })).toThrow(/inspectors/);
});
