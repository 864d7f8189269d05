import { parseContentType } from '@samewire/http';
import {
  type Envelope,
  isPassing,
  jsonResultName,
  openEnvelope,
  resultName,
} from './answer-parts.js';
import { comparableBodies } from './comparable.js';
import { Comparison, type Marks } from './compare-values.js';
import type { Difference } from './difference.js';
import { ListShapes } from './list-shapes.js';
import { parsePathPattern, type PathPattern, resultStep, type Step } from './member-path.js';
import { type Body, headerOf, type Message, plainBytes, readBody } from './read-body.js';
import { describe, describeText, firstDifference, type Value } from './value-tree.js';

export interface ComparedAnswer extends Message {
  readonly status: number;
}

export interface CompareOptions {
  /** For patterns that name an operation. */
  readonly operation?: string | undefined;
  readonly ignore?: readonly (string | PathPattern)[];
  /** Bodies must have the same bytes, once they are decompressed. */
  readonly exact?: boolean | undefined;
  /** HTTP headers to compare besides those that a client acts on. */
  readonly headers?: readonly string[] | undefined;
  /** Share one between calls, and what one answer shows to be a list counts for the later ones. */
  readonly lists?: ListShapes;
  /** By default 1,000. */
  readonly maxDifferences?: number;
}

const actedOn = ['Location', 'Content-Disposition', 'jsonerror'];

/** Where a client would see `actual` differ from `expected`. */
export function compareAnswers(
  expected: ComparedAnswer,
  actual: ComparedAnswer,
  options?: CompareOptions,
): Difference[] {
  return compareInDetail(expected, actual, options).differences;
}

/** Also gives the bodies as they were read, unless they are alike, and where they differ. */
export function compareInDetail(
  expected: ComparedAnswer,
  actual: ComparedAnswer,
  {
    operation,
    ignore = [],
    exact,
    headers = [],
    lists,
    maxDifferences = 1000,
  }: CompareOptions = {},
): { differences: Difference[]; marks: Marks; bodies: [Body, Body] | undefined } {
  const patterns = ignore.map((each) => (typeof each === 'string' ? parsePathPattern(each) : each));
  const isHidden = (path: readonly Step[]) =>
    patterns.some((each) => each.matches(path, operation));
  const comparison = new Comparison(isHidden, lists ?? new ListShapes(), maxDifferences);

  const [ours, theirs] = [plainBytes(expected), plainBytes(actual)];
  const [ourType, theirType] = [expected, actual].map((each) => headerOf(each, 'content-type'));
  const [ourMedia, theirMedia] = [ourType, theirType].map((each) => parseContentType(each));
  const sameBytes = ours.equals(theirs);
  let bodies: [Body, Body] | undefined;
  if (!sameBytes || ourMedia!.charset !== theirMedia!.charset) {
    const bothFailed = expected.status >= 400 && actual.status >= 400;
    bodies = comparableBodies([readBody(expected, ours), readBody(actual, theirs)], {
      bothFailed: bothFailed || [ours, theirs].every((each) => each.includes('<faultcode')),
      isScript: ourMedia!.mediaType.endsWith('javascript'),
      mayHoldDataSet: !/xml$/.test(ourMedia!.mediaType) || [ours, theirs].some(mentionsDiffgram),
      isHidden,
    });
    // No two servers have the same stack trace.
    comparison.hidAny ||= bothFailed && /\n\s+at |StackTrace":"[^"]/.test(ours.toString('latin1'));
    if ('value' in bodies[0] && ours.includes('[redacted'))
      comparison.noteRedacted(bodies[0].value);
    compareBodies(comparison, ...bodies);
    // Where members differ, hidden or not, the bytes have nothing to add.
    if (exact && !sameBytes && comparison.differences.length === 0 && !comparison.hidAny) {
      compareBytes(comparison, ours, theirs);
    }
  }

  comparison.texts(['http:status'], String(expected.status), String(actual.status));
  if (exact) comparison.texts(['http:Content-Type'], ourType, theirType);
  else if (ours.length > 0 && theirs.length > 0) {
    comparison.texts(['http:Content-Type'], ourMedia!.mediaType, theirMedia!.mediaType);
  }
  for (const name of new Set([...actedOn, ...headers])) {
    // The two servers are at different origins.
    const read = (answer: Message) => headerOf(answer, name)?.replace(/^https?:\/\/[^/]*/i, '');
    comparison.texts([`http:${name}`], read(expected), read(actual));
  }
  return { differences: comparison.differences, marks: comparison.marks, bodies };
}

const mentionsDiffgram = (bytes: Buffer) => bytes.includes('diffgram') || bytes.includes(0);

function compareBodies(comparison: Comparison, expected: Body, actual: Body): void {
  if ('value' in expected && 'value' in actual)
    comparison.texts(['http:body'], expected.around, actual.around);
  if (expected.format === 'xml' && actual.format === 'xml') {
    const [ours, theirs] = [openEnvelope(expected.value), openEnvelope(actual.value)];
    if (ours && theirs) return compareEnvelopes(comparison, ours, theirs);
    if (expected.value.name === actual.value.name) {
      return comparison.values([resultStep], expected.value, actual.value);
    }
  } else if (expected.format === 'json' && actual.format === 'json') {
    const isWrapped = jsonResultName(expected.value, actual.value) !== undefined;
    const result = (value: Value) => (isWrapped ? value.children[0] : value);
    return comparison.values([resultStep], result(expected.value), result(actual.value));
  } else if (expected.format === 'text' && actual.format === 'text') {
    return comparison.texts(['http:body'], expected.text, actual.text);
  } else if (expected.format === 'bytes' && actual.format === 'bytes') {
    return compareBytes(comparison, expected.bytes, actual.bytes);
  }
  comparison.report(['http:body'], describeBody(expected), describeBody(actual));
}

function describeBody(body: Body): string {
  if (body.format === 'bytes') return `(${body.bytes.length} bytes)`;
  if (body.format === 'text') return describeText(body.text);
  if (body.format === 'json') return describe(body.value);
  const { fault } = openEnvelope(body.value) ?? {};
  return fault ? describeFault(fault) : `<${body.value.name}>`;
}

function describeFault({ children: [code, reason] }: Value): string {
  const innermost = (value?: Value): string | undefined =>
    value?.children.length ? innermost(value.children.at(-1)) : value?.text;
  return `${describeText(innermost(code))} ${describeText(innermost(reason))}`;
}

function compareBytes(comparison: Comparison, expected: Buffer, actual: Buffer): void {
  if (expected.equals(actual)) return;
  const at = firstDifference(expected, actual);
  const around = (bytes: Buffer) => {
    const part = bytes.subarray(Math.max(0, at - 16), at + 32);
    const text = part.toString();
    return /[\x00-\x08\uFFFD]/.test(text) ? `0x${part.toString('hex')}` : JSON.stringify(text);
  };
  const note = `at byte ${at}; ${expected.length} → ${actual.length} bytes`;
  comparison.report(['http:body'], around(expected), around(actual), { note });
}

function compareEnvelopes(comparison: Comparison, expected: Envelope, actual: Envelope): void {
  comparison.texts(['soap:version'], expected.version, actual.version);
  if (!expected.fault !== !actual.fault) {
    const shown = ({ fault }: Envelope) => (fault ? describeFault(fault) : '(absent)');
    const kind = expected.fault ? 'missing' : 'added';
    return comparison.marking([expected.body, actual.body], 'changed', () =>
      comparison.report(['soap:Fault'], shown(expected), shown(actual), { kind }),
    );
  }
  if (expected.fault) comparison.values(['soap:Fault'], expected.fault, actual.fault);
  else compareResults(comparison, expected.body, actual.body);

  const passing = ({ header }: Envelope) => JSON.stringify(header.children.filter(isPassing));
  comparison.hidAny ||= passing(expected) !== passing(actual);
  const lasting = ({ header }: Envelope) => ({
    ...header,
    children: header.children.filter((each) => !isPassing(each)),
  });
  comparison.members(['soap:Header'], lasting(expected), lasting(actual));
}

function compareResults(comparison: Comparison, expected: Value, actual: Value): void {
  const [ours, theirs] = [expected.children[0], actual.children[0]];
  if (!ours || !theirs || expected.children.length > 1 || actual.children.length > 1) {
    return comparison.members([], expected, actual);
  }
  comparison.marking([ours, theirs], 'changed', () =>
    comparison.texts(['soap:Body'], ours.name, theirs.name),
  );
  const name = resultName(ours, theirs);
  const isResult = (child: Value) => child.name === name;
  if (name === undefined) return comparison.values([resultStep], ours, theirs, [expected, actual]);
  if ([ours, theirs].some(({ children }) => children.filter(isResult).length > 1)) {
    return comparison.values([resultStep], ours, theirs, [expected, actual]);
  }
  const [ourResult, theirResult] = [ours, theirs].map(({ children }) => children.find(isResult));
  const rest = (wrapper: Value): Value => ({
    ...wrapper,
    children: wrapper.children.filter((child) => !isResult(child)),
  });
  const shell = (wrapper: Value): Value => ({ ...wrapper, kind: 'element', children: [] });
  comparison.marking([ours, theirs], 'attribute', () =>
    comparison.values(['soap:Body'], shell(ours), shell(theirs), [expected, actual]),
  );
  comparison.values([resultStep], ourResult, theirResult, [ours, theirs]);
  comparison.members([], rest(ours), rest(theirs));
}
