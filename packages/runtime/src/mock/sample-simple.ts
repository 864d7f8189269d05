import {
  DateTime,
  DateTimeOffset,
  Decimal,
  type PrimitiveName,
  type PrimitiveType,
  type SimpleType,
  TimeSpan,
} from '@samewire/core';
import { samplePattern } from './sample-pattern.js';

type Facets = ReadonlyMap<string, string>;

const integers = ['sbyte', 'byte', 'short', 'ushort', 'int', 'uint', 'long', 'ulong'];

const xsdSamples = new Map([
  ['anyURI', 'http://example.com/'],
  ['duration', 'PT1H30M'],
  ['gDay', '---15'],
  ['gMonth', '--01'],
  ['gMonthDay', '--01-15'],
  ['gYear', '2024'],
  ['gYearMonth', '2024-01'],
  ['language', 'en'],
]);

const samplesByName: readonly (readonly [RegExp, string])[] = [
  [/e-?mail(address)?$/i, 'someone@example.com'],
  [/(url|uri|link)$/i, 'http://example.com/'],
  [/(phone|fax)(number)?$/i, '555-0100'],
  [/guid$/i, '00000000-0000-4000-8000-000000000001'],
];

/** `name` is the member's. `ordinal` counts from 1, and makes the items of an array differ. */
export function sampleSimple(type: SimpleType, name: string, ordinal: number): unknown {
  if (type.kind === 'list') return [sampleSimple(type.item, name, ordinal)];
  if (type.kind === 'enum') {
    const set = type.flags ? type.members.filter(({ value }) => value !== 0n) : type.members;
    const member = set[(ordinal - 1) % set.length];
    return type.flags ? (member ? [member.name] : []) : member!.name;
  }
  const facets = facetsOf(type);
  const listed = facets.get('enumeration');
  try {
    return parse(type.primitive, listed ?? sampleText(type, facets, name, ordinal));
  } catch {
    // A facet that is no value of its type cannot be met, and .NET does not check it either.
    return parse(type.primitive, sampleText(type, new Map(), name, ordinal));
  }
}

/** The first facet of each name, where a restriction's own come before those of its base. */
function facetsOf(type: PrimitiveType): Facets {
  const facets = new Map<string, string>();
  let each: SimpleType | undefined = type;
  for (; each?.kind === 'primitive'; each = each.derivation?.base) {
    for (const [name, value] of each.derivation?.facets ?? []) {
      if (!facets.has(name)) facets.set(name, value);
    }
  }
  return facets;
}

function sampleText(type: PrimitiveType, facets: Facets, name: string, ordinal: number): string {
  const member = type.derivation?.union?.[0];
  if (member) return lexicalSample(member, name, ordinal);
  const { primitive, xsd = '' } = type;
  const patterned = patternText(facets);
  if (patterned !== undefined) return patterned;
  if (integers.includes(primitive) || /integer$/i.test(xsd)) {
    const small = ((ordinal - 1) % 9) + 1;
    return numberIn(facets, /^(negative|nonPositive)/.test(xsd) ? -small : small, true);
  }
  const bound = facets.get('minInclusive') ?? facets.get('maxInclusive');
  const day = `2024-01-${15 + ((ordinal - 1) % 10)}`;
  switch (primitive) {
    case 'float':
    case 'double':
    case 'decimal': {
      const whole = facets.get('fractionDigits') === '0' || facets.get('totalDigits') === '1';
      return numberIn(facets, whole ? ordinal : ordinal + 0.5, whole);
    }
    case 'boolean':
      return String(ordinal % 2 === 1);
    case 'dateTime':
    case 'dateTimeOffset':
      return bound ?? `${day}T09:30:00Z`;
    case 'date':
      return bound ?? day;
    case 'time':
      return bound ?? '09:30:00';
    case 'timeSpan':
      return 'PT1H30M';
    case 'guid':
      return `00000000-0000-4000-8000-${String(ordinal).padStart(12, '0')}`;
    case 'char':
      return 'A';
    case 'bytes':
      return Buffer.from(fitLength('sample', facets)).toString('base64');
    case 'hexBinary':
      return Buffer.from(fitLength('sample', facets)).toString('hex');
    case 'qname':
      return 'sample';
    default:
      return bound ?? xsdSamples.get(xsd) ?? fitLength(words(xsd, name, ordinal), facets);
  }
}

function lexicalSample(type: SimpleType, name: string, ordinal: number): string {
  if (type.kind === 'list') return lexicalSample(type.item, name, ordinal);
  if (type.kind === 'enum') return type.members[0]!.xmlName;
  const facets = facetsOf(type);
  return facets.get('enumeration') ?? sampleText(type, facets, name, ordinal);
}

function words(xsd: string, name: string, ordinal: number): string {
  // The other built-in types include XML names, which take no spaces.
  if (xsd !== '') return `sample${ordinal}`;
  const known = samplesByName.find(([pattern]) => pattern.test(name));
  return known?.[1] ?? `${name.replace(/[^\p{L}\p{N}]+/gu, ' ').trim() || 'Sample'} ${ordinal}`;
}

function lengthRange(facets: Facets): [min: number, max: number] {
  const exact = facets.get('length');
  const min = Number(exact ?? facets.get('minLength') ?? 0);
  return [Math.min(min, 10_000), Number(exact ?? facets.get('maxLength') ?? Infinity)];
}

function fitLength(text: string, facets: Facets): string {
  const [min, max] = lengthRange(facets);
  const cut = [...[...text].slice(0, max).join('').trimEnd()];
  return cut.join('') + 'x'.repeat(Math.max(0, min - cut.length));
}

function patternText(facets: Facets): string | undefined {
  const pattern = facets.get('pattern');
  if (pattern === undefined) return undefined;
  const [min, max] = lengthRange(facets);
  for (const times of [1, 0, 2, 3, 4, 5, 6, 8, min]) {
    const text = samplePattern(pattern, times);
    if (text !== undefined && text.length >= min && text.length <= max) return text;
  }
  return undefined;
}

function numberIn(facets: Facets, preferred: number, whole: boolean): string {
  const [above, below] = [facets.get('minExclusive'), facets.get('maxExclusive')];
  const [least, most] = [facets.get('minInclusive'), facets.get('maxInclusive')];
  const tooLow = preferred < Number(least) || preferred <= Number(above);
  const tooHigh = preferred > Number(most) || preferred >= Number(below);
  if (!tooLow && !tooHigh) return String(preferred);
  const inclusive = tooLow ? (least ?? most) : (most ?? least);
  if (inclusive !== undefined) return inclusive;
  if (whole) return String(tooLow ? BigInt(above!) + 1n : BigInt(below!) - 1n);
  if (above !== undefined && below !== undefined) return String((+above + +below) / 2);
  return String(tooLow ? Number(above) + 1 : Number(below) - 1);
}

function parse(primitive: PrimitiveName, text: string): unknown {
  const withoutZone = text.replace(/(Z|[+-]\d\d:\d\d)$/, '');
  switch (primitive) {
    case 'string':
    case 'guid':
    case 'char':
      return text;
    case 'boolean':
      return text === 'true' || text === '1';
    case 'long':
    case 'ulong':
      return BigInt(text);
    case 'decimal':
      return Decimal.parse(text);
    case 'dateTime':
      return DateTime.parse(text);
    case 'date':
      return DateTime.parse(`${withoutZone}T00:00:00`);
    case 'time':
      return DateTime.parse(`2024-01-15T${withoutZone}`);
    case 'dateTimeOffset':
      return DateTimeOffset.parse(text);
    case 'timeSpan':
      return TimeSpan.parseDuration(text);
    case 'bytes':
      return new Uint8Array(Buffer.from(text, 'base64'));
    case 'hexBinary':
      return new Uint8Array(Buffer.from(text, 'hex'));
    case 'qname':
      return { name: text.replace(/^.*:/, ''), namespace: '' };
    case 'float':
    case 'double':
      return Number(text.replace('INF', 'Infinity'));
    default:
      return Number(BigInt(text));
  }
}
