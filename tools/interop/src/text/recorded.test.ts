import { reasonFor } from './known-differences.js';
import { cultureNames } from './questions.js';
import { readRecording } from './recording.js';
import { answer } from './values.js';

const { now, cases } = readRecording();

beforeAll(() => jest.useFakeTimers({ now }));
afterAll(() => jest.useRealTimers());

test.each(['', ...cultureNames])(
  'text in the culture "%s" is what Mono writes and reads',
  (name) => {
    const own = cases.filter(({ question }) => question[1] === name);
    const differing = own
      .map((each) => ({ ...each, ours: answer(each.question) }))
      .filter(({ question, mono, ours }) => ours !== mono && !reasonFor(question, mono, ours));
    expect(own.length).toBeGreaterThan(200);
    expect(differing).toEqual([]);
  },
);
