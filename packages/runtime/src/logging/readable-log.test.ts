import { pino } from 'pino';
import { readableLine } from './readable-log.js';

function logged(fields, message) {
  let text = '';
  pino({ base: undefined }, { write: (line) => (text += readableLine(line)) }).error(
    fields,
    message,
  );
  return text.replace(/^\d\d:\d\d:\d\d /, '');
}

test("an error shows its message and the user's own frames", () => {
  const err = new TypeError('No such row.');
  err.stack = [
    'TypeError: No such row.',
    '    at Object.Find (/app/handlers.ts:8:32)',
    '    at run (file:///app/node_modules/samewire/dist/lib/runtime/invoke.js:22:27)',
    '    at AsyncLocalStorage.run (node:async_hooks:346:14)',
  ].join('\n');
  expect(logged({ operation: 'Find', err }, 'Find failed.')).toBe(
    'error: Find failed. {"operation":"Find"}\n' +
      '  TypeError: No such row.\n' +
      '    at Object.Find (/app/handlers.ts:8:32)\n',
  );
});

test("a caller's text neither begins a line nor steers the terminal", () => {
  const text = 'a\n    at forged\u001b[2J';
  const err = Object.assign(new Error(text), { stack: `Error: ${text}` });
  const shown = 'a\\u000a    at forged\\u001b[2J';
  expect(logged({ err }, text)).toBe(`error: ${shown}\n  Error: ${shown}\n`);
});

test('what is thrown need not be an error', () => {
  expect(logged({ err: 'oops' }, 'Failed.')).toBe('error: Failed.\n  "oops"\n');
});
