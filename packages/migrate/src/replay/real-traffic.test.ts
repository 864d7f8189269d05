import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { asmx } from '@samewire/asmx';
import { contract, Fault, operation, t } from '@samewire/core';
import { startHost } from '@samewire/host';
import { implement } from '@samewire/runtime';
import { basic } from '@samewire/security';
import { memoryLog, shop, stage } from '../../test/front.js';
import { answerOf, requestOf, scratch, xml } from '../../test/replay-files.js';
import { htmlReport } from '../report/html-report.js';
import { junitReport } from '../report/junit-report.js';
import { textReport } from '../report/text-report.js';
import { replay } from './replay.js';

const { front, oldServer, path, atEnd } = stage();
const { file, server } = scratch();
const users = { ann: 'p<ss&wörd', bob: 'second secret' };

const Shop = contract(
  'Shop',
  { namespace: 'urn:shop' },
  {
    Login: operation({ input: { user: t.string, password: t.string }, output: t.string }),
    CreateOrder: operation({ input: { t: t.string, customerId: t.int }, output: t.int }),
    Describe: operation({
      input: { t: t.string, orderId: t.int, customerId: t.int },
      output: t.string,
    }),
    LastOrderId: operation({ output: t.int }),
  },
);

function orders(nextId: number, changes = {}) {
  const [tokens, owners] = [new Map(), new Map()];
  const userOf = (token) => tokens.get(token) ?? Promise.reject(new Fault('Sign in.'));
  const handlers = {
    Login({ user, password }) {
      if (users[user] !== password) return 'Invalid password';
      const token = randomUUID();
      return tokens.set(token, user) && token;
    },
    CreateOrder: async ({ t }) => owners.set(nextId, await userOf(t)) && nextId++,
    Describe: async ({ t, orderId, customerId }) =>
      `${await userOf(t)} ${owners.get(orderId)} ${customerId}`,
    LastOrderId: () => nextId - 1,
  };
  return asmx('/Shop.asmx', implement(Shop, { ...handlers, ...changes }), { logger: memoryLog() });
}

async function hosted(endpoint) {
  const host = await startHost({ endpoints: [endpoint], port: 0 });
  atEnd(() => host.close());
  return host.origin;
}

async function recorded(endpoint, traffic, options = {}) {
  const record = path();
  const { call, migrating, send } = await front({ record, ...options }, endpoint);
  await traffic(call, send);
  await new Promise(setImmediate).then(() => migrating.flush());
  return record;
}

const twoUsers = () =>
  recorded(orders(7), async (call) => {
    const login = async (user, password) =>
      (await call('Login', `<user>${user}</user><password><![CDATA[${password}]]></password>`))
        .result;
    await login('ann', users.bob);
    const [ann, bob] = [await login('ann', users.ann), await login('bob', users.bob)];
    await login('bob', 'mistyped');
    await login('mallory', 'guessed');
    const { result } = await call('CreateOrder', `<t>${ann}</t><customerId>7</customerId>`);
    await call('Describe', `<t>${bob}</t><orderId>${result}</orderId><customerId>7</customerId>`);
    await call('LastOrderId');
  });

describe('two users, failed sign-ins, tokens and new ids', () => {
  test('replay green with a password for each user', async () => {
    const record = await twoUsers();
    expect(readFileSync(record, 'utf8')).not.toMatch(/wörd|second secret|mistyped|guessed|<t>\w/);
    const report = await replay(record, {
      target: await hosted(orders(500)),
      users,
      concurrency: 4,
    });
    expect(report).toMatchObject({
      outcome: 'matching',
      totals: { matching: 8, skipped: 0 },
      warnings: [],
    });
    expect(textReport(report)).toMatch(
      /Followed from CreateOrder: result\n[^]*4 of 4 operations are ported/,
    );
  });

  test('a port that takes any password, or gives no id, differs', async () => {
    const changes = { CreateOrder: () => -1, Login: () => randomUUID() };
    const report = await replay(await twoUsers(), {
      target: await hosted(orders(7, changes)),
      users,
    });
    expect(report.operations.map(({ name, differing }) => `${name} ${differing}`)).toEqual(
      expect.arrayContaining(['Login 3', 'CreateOrder 1']),
    );
    expect(JSON.stringify(report)).not.toMatch(
      /wörd|second secret|[\da-f]{8}-[\da-f-]{27}<\/Login/,
    );
  });

  test('a stand-in can be given by itself, as the report advises', async () => {
    const [record, target] = [await twoUsers(), await hosted(orders(1))];
    const { skipped } = await replay(record, { target, users: { bob: users.bob } });
    const ids = skipped.flatMap(
      ({ reason }) => /(\w{12})=VALUE, or --user ann/.exec(reason)?.[1] ?? [],
    );
    const fill = { [ids.at(-1)]: users.ann };
    const { operations } = await replay(record, { target, users: { bob: users.bob }, fill });
    expect(operations.find(({ name }) => name === 'Describe').status).toBe('matching');
  });
});

test('Basic credentials are supplied by user, and a wrong one is refused again', async () => {
  const authentication = basic({
    users: (name, password) => (users[name] === password ? { name } : undefined),
  });
  const guarded = () => shop({ Ported: (_, { identity }) => identity.name }, { authentication });
  const record = await recorded(guarded(), async (call) => {
    for (const pair of [`ann:${users.ann}`, 'ann:wrong', `bob:${users.bob}`])
      await call('Ported', '', { Authorization: `Basic ${Buffer.from(pair).toString('base64')}` });
  });
  const { totals } = await replay(record, { target: await hosted(guarded()), users });
  expect(totals).toMatchObject({ matching: 3, differing: 0, skipped: 0 });
});

test.each(['a fault', 'the old server'])(
  'an operation that %s answers is not ported',
  async (by) => {
    const { url } = await oldServer();
    const traffic = (call) => call('Ported').then(() => call('Unported'));
    const record = await recorded(shop({}), traffic, { fallback: url });
    const { origin } = await front(
      by === 'a fault' ? {} : { fallback: url },
      shop({ Ported: () => 'old' }),
    );
    const report = await replay(record, { target: origin });
    expect(report).toMatchObject({ outcome: 'differing', totals: { matching: 1, notPorted: 1 } });
    expect(textReport(report)).toMatch(/Unported +not ported +no[^]*1 of 5 operations are ported/);
    expect(junitReport(report)).toContain('<failure message="not ported"/>');
    const lenient = await replay(record, { target: origin, portedOnly: true });
    expect([lenient.outcome, junitReport(lenient).includes('<failure')]).toEqual([
      'matching',
      false,
    ]);

    // A target on another machine lists nothing, and still marks each answer.
    const remote = await replay(record, {
      target: origin,
      headers: { 'X-Forwarded-For': '10.0.0.7' },
    });
    expect(textReport(remote)).toMatch(/Unported +not ported[^]*1 of 2 operations are ported/);
  },
);

test("no report shows a HAR file's secrets, nor the target's", async () => {
  const result = (token) => `<accessToken>${token}</accessToken><Echo>Bad HarPass77.</Echo>`;
  const entry = {
    request: {
      method: 'POST',
      url: 'http://shop.invalid/Shop.asmx?apiKey=HarKey77',
      postData: { mimeType: xml, text: requestOf('Login', '<m_pwd>HarPass77</m_pwd>') },
    },
    response: {
      status: 200,
      content: { mimeType: xml, text: answerOf('Login', result('HarTok77')) },
    },
  };
  const target = await server(() => result('LiveTok77'));
  const har = file('a.har', JSON.stringify({ log: { entries: [entry] } }));
  const report = await replay(har, { target: target.origin });
  expect(target.received[0].body).toContain('HarPass77');
  expect(report.operations[0].findings.map(({ path }) => path)).toEqual(['accessToken']);
  for (const show of [JSON.stringify, htmlReport, junitReport, textReport])
    expect(show(report)).not.toMatch(/(Pass|Tok|Key)77/);
});

test("a cookie from the old site's login page comes from a fallback, or is given", async () => {
  const old = await oldServer(({ url, headers }, response) =>
    url === '/Login.aspx'
      ? void response
          .writeHead(302, { 'Set-Cookie': '.ASPXAUTH=ticket-of-ann', Location: '/' })
          .end()
      : headers.cookie,
  );
  async function traffic(call, send) {
    await send('/Login.aspx', { body: '' });
    await call('Ported', '', { Cookie: '.ASPXAUTH=ticket-of-ann' });
  }
  const record = await recorded(shop({}), traffic, { fallback: old.url, keep: ['result'] });
  const ported = () => shop({ Ported: (_, { http }) => http.headers.cookie });
  const target = await hosted(ported());
  const [standIn] = /redacted-\w+/.exec((await replay(record, { target })).warnings[0]);
  const given = await replay(record, { target, fill: { [standIn]: 'ticket-of-ann' } });
  const passed = await replay(record, {
    target: (await front({ fallback: old.url }, ported())).origin,
  });
  for (const report of [given, passed])
    expect(report).toMatchObject({
      outcome: 'matching',
      totals: { matching: 1, skipped: 1 },
      warnings: [],
    });
});
