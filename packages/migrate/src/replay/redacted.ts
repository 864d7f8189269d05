import { parsePathPattern, type PathPattern } from '../compare/member-path.js';
import type { RecordedMessage, RecordedRequest } from '../recording/entries.js';

export const isRedacted = (value: string) => /redacted/i.test(value);

const listed = ({ redacted = [] }: RecordedMessage, kind: string) =>
  redacted.filter((each) => each.startsWith(`${kind} `)).map((each) => each.slice(kind.length + 1));

export function redactedMembers(answer: RecordedMessage): PathPattern[] {
  return listed(answer, 'member').map(parsePathPattern);
}

export function filledRequest(
  request: RecordedRequest,
  _fill: readonly (readonly [string, string])[],
): RecordedRequest | string {
  return listed(request, 'query').length + listed(request, 'member').length > 0
    ? 'a part of the request was redacted'
    : request;
}
