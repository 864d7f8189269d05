import { Fault } from '@samewire/core';
import { shop, stage, until } from '../../test/front.js';
import { recordedCounters } from './recorded-counters.js';
import { statusPage } from './status-page.js';
import { statusText } from './status-text.js';
import { statusOf } from './status.js';
import { countCall, noCounters } from './counters.js';

const { front, oldServer, path } = stage();
const rowsOf = ({ operations }) =>
  operations.map((each) => [
    each.name,
    each.stage,
    each.traffic,
    each.old.calls,
    each.new.calls,
    each.new.errors,
    each.differing,
  ]);

test('a host and its recording give the same status', async () => {
  const record = path();
  const handlers = {
    Ported: ({ text }) => Promise.reject(new Fault('No.', { code: text })),
    Recall: () => 'new',
    Notify() {},
  };
  const options = {
    fallback: (await oldServer()).url,
    record,
    shares: { Notify: 1, '*': 0.5 },
    shadow: ['Recall'],
  };
  const { call, migrating } = await front(options, shop(handlers));
  for (const code of ['', 'Client', '', 'Server']) await call('Ported', `<text>${code}</text>`);
  for (const name of ['Unported', 'Unported', 'Unported', 'Remember', 'Remember', 'Recall'])
    await call(name);
  await until(() => migrating.counts().shadow.differed);
  await migrating.flush();
  for (const counters of [migrating.counters(), await recordedCounters(record)]) {
    const status = statusOf(counters);
    expect(rowsOf(status)).toEqual([
      ['Ported', 'shared', 0.4, 2, 2, 1, 0],
      ['Unported', 'not ported', 0.3, 3, 0, 0, 0],
      ['Remember', 'not ported', 0.2, 2, 0, 0, 0],
      ['Recall', 'shadowed', 0.1, 1, 0, 0, 1],
      ['Notify', 'switched', 0, 0, 0, 0, 0],
    ]);
    expect(statusText(status)).toMatch(
      /3 of 5 operations are ported, with 50% of the traffic.\nPort next: Unported, Remember.$/,
    );
  }
});

test("several processes' times add up, and names stay text", () => {
  const name = '<img src=x>\x1b[2J';
  const [one, other] = [noCounters('A', name), noCounters('A', name)];
  for (let ms = 1; ms <= 1000; ms++) countCall((ms % 2 ? one : other).old, ms, false);
  const status = statusOf([one, other]);
  const { calls, medianMs, p95Ms } = status.operations[0].old;
  expect(calls).toBe(1000);
  expect(
    [Math.abs(medianMs / 500 - 1), Math.abs(p95Ms / 950 - 1)].filter((off) => off > 0.12),
  ).toEqual([]);
  expect(statusText(status)).not.toContain('\x1b');
  expect(statusPage(status).body).not.toContain('<img');
});

describe('a guard', () => {
  const guards = { '*': { errorRate: 0.25, minCalls: 8 } };

  test('sends later calls to the old server, and retries none', async () => {
    const old = await oldServer();
    const Ported = ({ text }) => (text ? Promise.reject(new Fault('No.', { code: text })) : 'new');
    const { call, log, migrating } = await front(
      { fallback: old.url, guards },
      shop({ Ported, Unported: () => 'new' }),
    );
    const results = [];
    for (const code of [
      'Client',
      'Client',
      'Client',
      'Server',
      '',
      'Server',
      'Server',
      '',
      'Server',
    ])
      results.push((await call('Ported', `<text>${code}</text>`)).result ?? 'fault');
    expect(results.join(' ')).toBe('fault fault fault fault new fault fault old old');
    expect([old.received.length, (await call('Unported')).result]).toEqual([2, 'new']);
    expect(log.at(-1)).toMatch(
      /guard of Ported has tripped: 3 of the handler's last 7 calls failed/,
    );
    expect(statusOf(migrating.counters()).operations[0].stage).toBe('sent back');
  });

  test('keeps each session on one side', async () => {
    const handlers = {
      Remember: ({ text }, { session }) =>
        text ? Promise.reject(new Error('No.')) : (session.set('a', 1), 'new'),
      Recall: () => 'new',
    };
    const { call } = await front(
      { fallback: (await oldServer()).url, guards: { Remember: 0 } },
      shop(handlers),
    );
    const here = { Cookie: (await call('Remember')).headers['set-cookie'][0].split(';')[0] };
    await call('Remember', '<text>fail</text>');
    const there = { Cookie: `ASP.NET_SessionId=${'a'.repeat(24)}` };
    const results = [];
    for (const [name, cookie] of [
      ['Remember', here],
      ['Remember', {}],
      ['Recall', there],
    ])
      results.push((await call(name, '', cookie)).result);
    expect(results).toEqual(['new', 'old', 'old']);
  });
});
