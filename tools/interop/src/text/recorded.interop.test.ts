import { askMono } from './mono.js';
import { readRecording } from './recording.js';

test('Mono still formats and parses as recorded', () => {
  const { cases } = readRecording();
  // What is parsed as a date may take today's year or day.
  const timeless = cases.filter(
    ({ question: [kind, , type] }) => kind !== 'parse' || !type.startsWith('date'),
  );
  expect(askMono(timeless.map(({ question }) => question))).toEqual(
    timeless.map(({ mono }) => mono),
  );
});
