// Documents that are put together byte by byte, since no writer gives every record. What each
// means is for .NET's reader to say.

const byte = (value: number) => value.toString(16).padStart(2, '0');
const spelled = (text: string) => byte(text.length) + Buffer.from(text).toString('hex');
const root = `40${spelled('r')}`;
const key = '0e';
const guid = '33221100554477668899aabbccddeeff';

/** What follows the type of each text record. */
const payloads: Partial<Record<number, string>> = {
  0x88: 'fe',
  0x8a: '00fe',
  0x8c: '010000fe',
  0x8e: '01000000000000fe',
  0x90: '0000c03f',
  0x92: '9a9999999999b93f',
  0x94: '00000280010000009600000000000000',
  0x96: '8796e3c60f39dc48',
  0x98: '02c3a9',
  0x9a: '0200c3a9',
  0x9c: '02000000c3a9',
  0x9e: '02fffe',
  0xa0: '0200fffe',
  0xa2: '02000000fffe',
  0xa4: `8088fe98${spelled('x')}a6`,
  0xaa: key,
  0xac: guid,
  0xae: '01000000010000ff',
  0xb0: guid,
  0xb2: '01000000000000fe',
  0xb4: '01',
  0xb6: '043dd800de',
  0xb8: '04003dd800de',
  0xba: '040000003dd800de',
  0xbc: `19${key}`,
};

/** The name after the type of an element or attribute, and the declaration that its prefix needs. */
function named(type: number, short: number, lettered: number): [string, string] {
  const declare = (prefix: string) => `09${spelled(prefix)}${spelled('urn:p')}`;
  if (type >= lettered) {
    const letter = String.fromCharCode(0x61 + ((type - lettered) % 26));
    return [type < lettered + 26 ? key : spelled('n'), declare(letter)];
  }
  const name = (type - short) & 2 ? key : spelled('n');
  return (type - short) & 1 ? [spelled('pre') + name, declare('pre')] : [name, ''];
}

function documentWith(type: number): string {
  const record = byte(type);
  if (type === 0x01) return root + record;
  if (type === 0x02) return `${root}${record}${spelled('note')}01`;
  if (type === 0x03) return `${root}${record}40${spelled('n')}04${spelled('a')}86018b020100020001`;
  if (type >= 0x08 && type <= 0x0b) {
    const prefix = type & 1 ? spelled('pre') : '';
    return `${root}${record}${prefix}${type & 2 ? '04' : spelled('urn:n')}01`;
  }
  if (type >= 0x04 && type < 0x40) return `${root}${record}${named(type, 0x04, 0x0c).join('86')}01`;
  if (type >= 0x40 && type < 0x78) return `${record}${named(type, 0x40, 0x44).join('')}01`;
  return `${root}${record}${payloads[type & ~1] ?? ''}${type & 1 ? '' : '01'}`;
}

const types = Array.from({ length: 256 }, (_, type) => type);
const textTypes = types.slice(0x80, 0xbe);
const text = (type: number) => byte(type) + (payloads[type & ~1] ?? '');
const each = (chosen: number[], place: string, make: (type: number) => string) =>
  Object.fromEntries(chosen.map((type) => [`0x${byte(type)}${place}`, make(type)]));

export const assembled: Readonly<Record<string, string>> = {
  ...each(types, '', documentWith),
  ...each(textTypes, ' in an attribute', (type) => `${root}04${spelled('a')}${text(type)}01`),
  ...each(textTypes, ' in an array', (type) => {
    return `${root}0340${spelled('n')}01${byte(type)}01${payloads[type & ~1] ?? ''}01`;
  }),
  'chunks that split groups of base64': `40${spelled('bytes')}9e01019e0202039f0104`,
  'text of several kinds': `${root}98${spelled('a')}8802b602e90087`,
  'an empty list': `${root}a4a601`,
  'a list in a list': `${root}a4a4a6a601`,
  'an array of no items': `${root}0340${spelled('n')}018d0001`,
  'an array of arrays': `${root}030340${spelled('n')}018d010000000001`,
  'an array that ends early': `${root}0340${spelled('n')}018d0200000000`,
  'a key past the static dictionary': `${root}abce07`,
  'a key of a session, with none': `${root}ab01`,
  'a length of 32 bits': '40ffffffff0f',
  'a length past the end': `${root}9dffffff7f`,
  'UTF-16 of an odd length': `${root}b703610062`,
  'bytes that are not UTF-8': `${root}9902c328`,
  'a qualified name past z': `${root}bd1a${key}`,
  'a date past the last year': `${root}97ffffffffffffff3f`,
  'an undeclared prefix': `5e${spelled('n')}01`,
  'an attribute twice': `${root}04${spelled('a')}8004${spelled('a')}8201`,
  'an attribute after text': `${root}8004${spelled('a')}8001`,
  'the prefix xml for another namespace': `${root}09${spelled('xml')}${spelled('urn:n')}01`,
  'an element that does not end': root,
  'an end with no element': `${root}0101`,
  'text before the root': `98${spelled('x')}${root}01`,
  'a comment before the root': `02${spelled('x')}${root}01`,
};
