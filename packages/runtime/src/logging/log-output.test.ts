import { writeSync } from 'node:fs';
import { logHealth, writeLogLine } from './log-output.js';

jest.mock('node:fs', () => ({ writeSync: jest.fn() }));

test('a full disk loses lines, says so once elsewhere, and owns up when it has room again', () => {
  const written = { 1: '', 2: '' };
  let full = true;
  writeSync.mockImplementation((descriptor, data) => {
    if (descriptor === 2 && full) throw Object.assign(new Error('no space'), { code: 'ENOSPC' });
    written[descriptor] += data;
    return data.length;
  });
  const write = (line) => writeLogLine(line, (message) => `${message}\n`);
  ['a\n', 'b\n'].forEach(write);
  expect(logHealth).toEqual({ lostLines: 2, failing: true });
  full = false;
  write('c\n');
  expect(written).toEqual({
    1: 'Samewire is losing log lines, since standard error fails: no space\n',
    2: '\n2 lines are missing from this log, which could not be written.\nc\n',
  });
  expect(logHealth.failing).toBe(false);
});
