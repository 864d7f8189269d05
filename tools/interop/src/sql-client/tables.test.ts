import { readFileSync } from 'node:fs';
import { ourAnswer, recordingFile, tableCases } from './table-cases.js';

const recorded = JSON.parse(readFileSync(recordingFile, 'utf8'));
const cases = tableCases().map((given, at) => ({
  given,
  at,
  name: given.filter((part) => part.length < 70).join(' '),
}));

test.each(cases)('$name is as in .NET ($at)', ({ given, at }) => {
  expect(ourAnswer(given)).toBe(recorded[at]);
});
