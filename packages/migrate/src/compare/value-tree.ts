/** An XML element or a JSON value, with all that is only spelling taken out. */
export interface Value {
  readonly name: string;
  readonly namespace: string;
  /** `element` has members or items: XML alone does not say which. */
  readonly kind: 'null' | 'text' | 'string' | 'literal' | 'element' | 'object' | 'list';
  readonly text: string;
  readonly attributes: readonly Attribute[];
  readonly children: readonly Value[];
  /** For an `object`: the order of its members counts. */
  readonly isOrdered?: boolean;
}

export interface Attribute {
  readonly name: string;
  readonly namespace: string;
  readonly value: string;
}

export const attributeOf = ({ attributes }: Value, wanted: string) =>
  attributes.find(({ name }) => name === wanted)?.value;

export const none: readonly never[] = [];
const absent = '(absent)';

export function textValue(name: string, text: string): Value {
  return { name, namespace: '', kind: 'text', text, attributes: none, children: none };
}

const longest = 100;

/** A value in a few words. A long text is shown from a little before `focus`. */
export function describe(value: Value | undefined, focus = 0, depth = 0): string {
  if (!value) return absent;
  const { kind, text, children } = value;
  if (kind === 'null') return 'null';
  if (kind === 'literal') return excerpt(text, focus);
  if (kind === 'string') return quoted(text, focus);
  if (kind === 'text') return describeText(text, focus);
  const isList =
    kind === 'list' ||
    (children.length > 1 && children.every(({ name }) => name === children[0]!.name));
  const [open, close] = isList ? '[]' : '{}';
  if (depth > 1 && children.length > 0) return `${open}…${close}`;
  const parts: string[] = [];
  let length = 0;
  for (const child of children) {
    if (length > longest / 2) return `${open}${parts.join(', ')}, …${close}`;
    const shown = (isList ? '' : `${excerpt(child.name, 0)}: `) + describe(child, 0, depth + 1);
    parts.push(shown);
    length += shown.length + 2;
  }
  return `${open}${parts.join(', ')}${close}`;
}

/** XML's text has no type, so it is quoted only where it could be misread. */
export function describeText(text: string | undefined, focus = 0): string {
  if (text === undefined) return absent;
  if (text === '') return '(empty)';
  return text === 'null' || /^[(["]|[\s\p{C}]/u.test(text)
    ? quoted(text, focus)
    : excerpt(text, focus);
}

const quoted = (text: string, focus: number) => JSON.stringify(excerpt(text, focus));

function excerpt(text: string, focus: number): string {
  if (text.length <= longest) return text;
  const start = focus < longest - 20 ? 0 : focus - 30;
  const end = start + longest;
  return `${start > 0 ? '…' : ''}${text.slice(start, end)}${end < text.length ? '…' : ''}`;
}

export function firstDifference(one: ArrayLike<unknown>, other: ArrayLike<unknown>): number {
  let at = 0;
  while (at < one.length && one[at] === other[at]) at++;
  return at;
}
