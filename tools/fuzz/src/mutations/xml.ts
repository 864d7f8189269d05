import type { Random } from '../random.js';
import type { Mutation } from '../target.js';
import { atMatch, byteMutations, findMatch, repeated, times } from './bytes.js';
import { edgeValue } from './values.js';

const tokens = [
  ...['<', '>', '/>', '</', '"', '=', ' ', '\r', '\r\n', '\0', '&', '&amp;', '&#0;', '&#xD800;'],
  ...['&#x110000;', '<![CDATA[', ']]>', '<![CDATA[a]]>', '<!--', '<!--a-->', '<?a b?>', '<a>'],
  ...['<a/>', '<!DOCTYPE a [<!ENTITY b "c">]>', '<?xml version="1.0"?>', '\xef\xbb\xbf'],
];

const declarations = {
  xsi: 'http://www.w3.org/2001/XMLSchema-instance',
  xsd: 'http://www.w3.org/2001/XMLSchema',
  ser: 'http://schemas.microsoft.com/2003/10/Serialization/',
  enc: 'http://schemas.xmlsoap.org/soap/encoding/',
};
const types = 'int string anyType dateTime decimal QName base64Binary duration double'.split(' ');
const attributes = [
  ...['xsi:nil="true"', 'ser:Id="i1"', 'ser:Ref="i1"', 'ser:Id="1"', 'ser:Ref="1"', 'id="id1"'],
  ...['ser:Size="2147483647"', 'href="#id1"', 'href="#id2"', 'xmlns=""', 'xml:space="preserve"'],
  ...['enc:arrayType="xsd:int[2147483647]"', 'enc:arrayType="xsd:anyType[][9,9]"'],
  ...['enc:offset="[999999999]"', 'enc:position="[999999999]"', 'xsi:type="enc:Array"'],
  ...types.map((type) => `xsi:type="xsd:${type}"`),
].map((attribute) => {
  const used = Object.entries(declarations).filter(([prefix]) => attribute.includes(`${prefix}:`));
  return [attribute, ...used.map(([prefix, name]) => `xmlns:${prefix}="${name}"`)].join(' ');
});

const startTag = /<([\w:.-]{1,80})[^<>]{0,2000}>/g;
const attribute = / ([\w:]{1,40})="([^"]{0,200})"/g;

function elementIn(text: string, random: Random) {
  const match = findMatch(startTag, text, random);
  if (!match) return undefined;
  const [tag, name] = match;
  const closing = tag.endsWith('/>') ? -1 : text.indexOf(`</${name}>`, match.index);
  const end = closing < 0 ? match.index + tag.length : closing + name!.length + 3;
  return { tag, name: name!, start: match.index, end, whole: text.slice(match.index, end) };
}

type Element = NonNullable<ReturnType<typeof elementIn>>;

/** `donor` is an element of the same message or of another. */
function atElement(change: (element: Element, random: Random, donor: Element) => string): Mutation {
  return (text, random, other) => {
    const element = elementIn(text, random);
    if (!element) return text;
    const donor = elementIn(random.oneIn(3) ? other : text, random) ?? element;
    return text.slice(0, element.start) + change(element, random, donor) + text.slice(element.end);
  };
}

const changeText = atMatch(/>([^<>]{1,500})<\//g, ([, old], random) => {
  return `>${edgeValue(old!, random)}</`;
});

/** Most of these leave the XML well-formed, so that it reaches the typed codecs. */
export const markupMutations: readonly Mutation[] = [
  changeText,
  changeText,
  atElement(({ whole }, random) => (random.oneIn(2) ? '' : repeated(whole, random))),
  atElement(({ whole }, random, donor) => donor.whole + random.pick(['', whole])),
  atElement(({ whole, tag }, _, donor) => tag + donor.whole + whole.slice(tag.length)),
  atElement(({ whole, name }, random, donor) =>
    whole.replaceAll(name, random.pick([donor.name, donor.name, '__proto__', 'constructor'])),
  ),
  atElement(({ whole, tag, name }, random) => {
    const depth = times(random, tag.length + name.length + 3);
    return tag.replace('/>', '>').repeat(depth) + whole + `</${name}>`.repeat(depth);
  }),
  atElement(({ whole, name }, random, donor) => {
    const borrowed = findMatch(attribute, donor.whole, random)?.[0];
    const added = (random.oneIn(2) && borrowed) || ` ${random.pick(attributes)}`;
    return `<${name}${added}${whole.slice(name.length + 1)}`;
  }),
  atMatch(attribute, ([, name, old], random) =>
    random.oneIn(4) ? '' : ` ${name}="${edgeValue(old!, random)}"`,
  ),
  (text, random) => {
    const value = findMatch(attribute, text, random)?.[2] ?? '';
    return atMatch(attribute, ([, name]) => ` ${name}="${value}"`)(text, random, '');
  },
];

export const xmlMutations = [...markupMutations, ...byteMutations(tokens)];
