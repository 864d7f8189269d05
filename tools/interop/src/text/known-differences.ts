import type { Question } from './values.js';

/** Texts with a stray mark, which one side passes over and the other refuses. */
const damaged = ['Sunday, 13 November 2005 04:16:.32', '2-.8'];

const ticksOf1901 = 599_581_440_000_000_000;

/** Why our answer to a question is not Mono's, where that is known. */
export function reasonFor(question: Question, mono: string, ours: string): string | undefined {
  const [kind, , subject, text = '', , exact = ''] = question;
  const both = (holds: (answer: string) => boolean) => holds(mono) && holds(ours);
  const withoutOffsets = (answer: string) => answer.replace(/[+-]\d+/g, '');
  if (
    kind === 'format' &&
    subject.includes('z') &&
    text.endsWith('utc') &&
    withoutOffsets(mono) === withoutOffsets(ours)
  ) {
    return "For a UTC DateTime, .NET Framework's `z` gives the local offset, by the reference source. Mono gives 0.";
  }
  const rounded = (json: string) =>
    json.replace(/\d+\.\d+/g, (digits) => Number(digits).toPrecision(15));
  if (kind === 'json' && rounded(mono) === rounded(ours)) {
    return "Mono's `R` sometimes stops at 15 digits that do not read back as the same double.";
  }
  if (kind !== 'parse') return undefined;
  if (subject === 'timeSpan' && both((answer) => answer.startsWith('!'))) {
    return 'Both refuse a text that is malformed and too large, but name different errors.';
  }
  if (subject === 'timeSpan' && exact.startsWith('F') && !/^\d/.test(text)) {
    return 'A format that begins with F may find no digit. .NET allows that only further on.';
  }
  if (subject === 'timeSpan' && /[.,]0\d{7}$/.test(text) && ours === '!OverflowException') {
    return '.NET misreads a fraction of eight digits that begins with 0, where it refuses any other.';
  }
  if (
    subject.startsWith('date') &&
    both((answer) => parseInt(answer) < ticksOf1901) &&
    / (local|-\d+)$/.test(mono)
  ) {
    return "Before 1901, Mono takes a town's solar time for local time. Windows knows no such time.";
  }
  return damaged.includes(text) ? 'The text is damaged.' : undefined;
}
