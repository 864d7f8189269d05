import { audit } from './audit.js';

const committed = { told: 'committed', repeated: 'committed' };
const rolledBack = { told: 'rolledBack', repeated: 'rolledBack' };

function check(changes, rows, tallied = rows.length > 0 ? 't1' : '', tag = 't1') {
  const entry = { tag: 't1', tally: 'c', rows: ['a', 'b'], plan: 'commit', mayCommit: true };
  const contents = { rowsByTag: new Map([[tag, rows]]), tagByTally: new Map([['c', tallied]]) };
  return audit([{ ...entry, ...changes }], contents).join('\n');
}

test('whole commits and empty rollbacks pass, as does a lost single call either way', () => {
  expect(check(committed, ['b', 'a'])).toBe('');
  expect(check(rolledBack, [])).toBe('');
  expect(check({ plan: 'single' }, ['a', 'b'], '')).toBe('');
  expect(check({ plan: 'single' }, [])).toBe('');
});

test.each([
  ['a missing row', check(committed, ['a']), 'is partial'],
  ['a doubled row', check(committed, ['a', 'a', 'b']), 'is partial'],
  ['half of a single call', check({ plan: 'single' }, ['a'], ''), 'is partial'],
  ['a lost commit', check(committed, []), 'acknowledged as committed'],
  ['a rollback that stayed', check(rolledBack, ['a', 'b']), 'acknowledged as rolledBack'],
  ['a doomed commit', check({ ...committed, mayCommit: false }, ['a', 'b']), 'must not have'],
  ['a changed story', check({ ...rolledBack, repeated: 'committed' }, []), 'repeated commit'],
  ['a lost update', check(committed, ['a', 'b'], ''), 'last set by ""'],
  ['an update that stayed', check(rolledBack, [], 't1'), 'last set by "t1"'],
  ['a stray row', check(rolledBack, ['a'], '', 't9'), 'no client wrote'],
])('%s is found', (_, problems, expected) => expect(problems).toContain(expected));
