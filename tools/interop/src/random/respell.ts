import { escapeAttribute, escapeText } from '@samewire/codecs';
import { SaxesParser } from 'saxes';

/** Gives a whole number below `count`. */
export type Dice = (count: number) => number;

interface Element {
  readonly name: string;
  readonly attributes: [string, string][];
  readonly children: Element[];
  text: string;
}

/**
 * The message as another client might send it: with other quotes, space, comments, CDATA and
 * references. With `rearrange`, members are also missing, swapped, repeated or unknown.
 */
export function respellXml(xml: string, dice: Dice, rearrange: boolean): string {
  const oneIn = (count: number) => dice(count) === 0;
  // .NET Framework's XmlSerializer refuses a comment within a value, where .NET 10 passes it.
  const asmx = xml.startsWith('<Body');
  const references = (text: string) =>
    [...text].map((each) => `&#${each.codePointAt(0)};`).join('');

  function content(text: string): string {
    const characters = [...text];
    const cut = dice(characters.length + 1);
    return [characters.slice(0, cut).join(''), characters.slice(cut).join('')]
      .map((part) => {
        if (part && oneIn(8) && !/]|\r/.test(part)) return `<![CDATA[${part}]]>`;
        return oneIn(8) ? references(part) : escapeText(part).replaceAll('\r', '&#xD;');
      })
      .join(text && !asmx && oneIn(16) ? '<!-- c -->' : '');
  }

  function write({ name, attributes, children, text }: Element, depth: number): string {
    const pairs = attributes.map(([key, value]) => {
      const said = key.endsWith(':nil') && oneIn(2) ? '1' : value;
      if (oneIn(4)) return `\n${key} = '${references(said)}'`;
      return ` ${key}="${escapeAttribute(said).replaceAll('\t', '&#9;')}"`;
    });
    const start = `<${name}${(oneIn(2) ? pairs.reverse() : pairs).join('')}`;
    if (children.length === 0) {
      return text || oneIn(2) ? `${start}>${content(text)}</${name} >` : `${start}/>`;
    }
    const members = children.map((child) => write(child, depth + 1));
    const unknown = '<Unknown a="1"><b>c</b></Unknown>';
    const space = ['', '', '\r\n  ', '<!-- c -->'][dice(4)];
    const all = rearrange && depth > 0 ? rearranged(members, unknown, dice) : members;
    return `${start}>${space}${all.join(space)}${space}</${name}>`;
  }

  return write(parse(xml), asmx ? -1 : 1);
}

function parse(xml: string): Element {
  const open: Element[] = [{ name: '', attributes: [], children: [], text: '' }];
  const parser = new SaxesParser();
  // saxes keeps attributes in an object, where one named `__proto__` would be lost.
  let attributes: [string, string][] = [];
  parser.on('attribute', ({ name, value }) => attributes.push([name, value]));
  parser.on('opentag', ({ name }) => {
    const element = { name, attributes, children: [], text: '' };
    attributes = [];
    open.at(-1)!.children.push(element);
    open.push(element);
  });
  parser.on('text', (text) => (open.at(-1)!.text += text));
  parser.on('closetag', () => open.pop());
  parser.write(xml).close();
  return open[0]!.children[0]!;
}

function rearranged(members: string[], unknown: string, dice: Dice): string[] {
  const [all, at, other] = [[...members], dice(members.length), dice(members.length)];
  const change = dice(10);
  if (change === 0) all.splice(at, 1);
  if (change === 1) all.splice(other, 0, ...all.splice(at, 1));
  if (change === 2) all.splice(other, 0, all[at]!);
  if (change === 3) all.splice(at, 0, unknown);
  return all;
}

/** The same for JSON, with its numbers left as they were written. */
export function respellJson(json: string, dice: Dice, rearrange: boolean): string {
  const words = json.match(/"(?:\\.|[^"\\])*"|[{}[\],:]|[^{}[\],:]+/g)!.reverse();
  const space = () => ['', '', ' ', '\r\n\t'][dice(4)];
  const escaped = (letter: string) => `\\u00${letter.charCodeAt(0).toString(16)}`;

  function value(): string {
    const word = words.pop()!;
    if (word !== '{' && word !== '[') {
      return dice(6) === 0 ? word.replace(/(?<=^")[a-z]/i, escaped) : word;
    }
    const end = word === '{' ? '}' : ']';
    let parts: string[] = [];
    while (words.at(-1) !== end) {
      if (words.at(-1) === ',') words.pop();
      parts.push(word === '{' ? `${value()}${space()}${words.pop()}${space()}${value()}` : value());
    }
    words.pop();
    const hint = parts[0]?.startsWith('"__type"') ? parts.splice(0, 1) : [];
    if (rearrange && word === '{' && parts.length > 0) {
      parts = rearranged(parts, '"Unknown":{"a":[1,null]}', dice);
    }
    return `${word}${space()}${[...hint, ...parts].join(`${space()},${space()}`)}${space()}${end}`;
  }

  return value();
}
