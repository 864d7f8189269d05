import { XmlSyntaxError } from '../errors.js';
import { replaceEach, TextBuilder } from '../lexical/long-text.js';
import { isLocalName } from './names.js';
import { OriginalText } from './original-text.js';

const forbidden = /[\x00-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]/;
const declaration =
  /^<\?xml[ \t\n]+version[ \t\n]*=[ \t\n]*(["'])1\.0\1(?:[ \t\n]+encoding[ \t\n]*=[ \t\n]*(["'])[A-Za-z][\w.-]*\2)?(?:[ \t\n]+standalone[ \t\n]*=[ \t\n]*(["'])(?:yes|no)\3)?[ \t\n]*\?>/;
const entities = new Map([
  ['lt', '<'],
  ['gt', '>'],
  ['amp', '&'],
  ['quot', '"'],
  ['apos', "'"],
]);

/** For each ASCII code: 2 may start a name, 1 may only continue one. */
const nameCharacters = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  return /[A-Za-z_]/.test(character) ? 2 : /[\d.-]/.test(character) ? 1 : 0;
});

export function isSpace(code: number): boolean {
  return code === 0x20 || code === 0x0a || code === 0x09;
}

/** The characters of a document: names, references, and errors with their place. */
export class Scanner {
  acceptsControls = false;
  protected readonly source: string;
  protected position = 0;
  /** Text and attributes keep their line ends and tabs as they were sent. */
  protected verbatim = false;
  /** The document as it was sent, if its line ends were changed. */
  private readonly original: OriginalText | undefined;
  /** Where the next `&` or `]]>` stands, so that plain text is sliced without a look inside. */
  private nextSpecial = -1;
  private nextAmpersand = -1;
  private nextCdataEnd = -1;

  constructor(document: string) {
    this.original = document.includes('\r') ? new OriginalText(document) : undefined;
    this.source = this.original ? replaceEach(document, /\r\n?/g, '\n') : document;
    const bad = this.source.search(forbidden);
    if (bad >= 0) {
      const code = this.source.charCodeAt(bad).toString(16).toUpperCase().padStart(4, '0');
      this.fail(`The character U+${code} is not allowed in XML`, bad);
    }
  }

  location(position = this.position): { line: number; column: number } {
    let line = 1;
    let lineStart = 0;
    for (let end; (end = this.source.indexOf('\n', lineStart)) >= 0 && end < position; line++) {
      lineStart = end + 1;
    }
    return { line, column: position - lineStart + 1 };
  }

  protected fail(problem: string, position = this.position): never {
    const { line, column } = this.location(position);
    throw new XmlSyntaxError(`${problem}. Line ${line}, position ${column}.`);
  }

  /** Says whether the document's XML declaration stood here. */
  protected skipDeclaration(): boolean {
    const { source, position } = this;
    if (position > 0 || !source.startsWith('<?xml') || !isSpace(source.charCodeAt(5))) return false;
    const match = declaration.exec(source) ?? this.fail('The XML declaration is malformed');
    this.position = match[0].length;
    return true;
  }

  /** Says whether there was any. */
  protected skipSpace(): boolean {
    const start = this.position;
    let position = start;
    while (position < this.source.length && isSpace(this.source.charCodeAt(position))) position++;
    this.position = position;
    return position > start;
  }

  protected expect(character: string): void {
    if (this.source[this.position] !== character) this.unexpected(`"${character}"`);
    this.position++;
  }

  protected unexpected(expected: string): never {
    const found = this.source[this.position];
    return this.fail(`Expected ${expected} but found ${found ? JSON.stringify(found) : 'the end'}`);
  }

  /** A name without a colon. */
  protected scanName(): string {
    const { source, position: start } = this;
    let position = start;
    let ascii = true;
    for (; position < source.length; position++) {
      const code = source.charCodeAt(position);
      if (code >= 128) ascii = false;
      else if (nameCharacters[code] === 0) break;
    }
    const name = source.slice(start, position);
    if (ascii ? nameCharacters[source.charCodeAt(start)] !== 2 : !isLocalName(name)) {
      this.unexpected('a name');
    }
    this.position = position;
    return name;
  }

  /** Up to `terminator`, which it passes. */
  protected scanUntil(terminator: string, what: string): string {
    const end = this.source.indexOf(terminator, this.position);
    if (end < 0) this.fail(`The ${what} does not end`);
    const text = this.slice(this.position, end);
    this.position = end + terminator.length;
    return text;
  }

  /** Character data up to `end`, with its references resolved. */
  protected scanText(end: number): string {
    const start = this.position;
    if (this.nextSpecial < start) this.findSpecial(start);
    let text = this.slice(start, end);
    if (this.nextSpecial < end) {
      if (this.nextCdataEnd < end) this.fail('"]]>" is not allowed in text', this.nextCdataEnd);
      text = this.resolve(text, start);
    }
    this.position = end;
    return text;
  }

  protected scanAttributeValue(): string {
    const quote = this.source[this.position];
    if (quote !== '"' && quote !== "'") this.unexpected('a quote');
    const start = ++this.position;
    const value = this.scanUntil(quote, 'attribute');
    if (!/[<&\t\n]/.test(value)) return value;
    if (value.includes('<')) this.fail('"<" is not allowed in an attribute', start);
    return this.resolve(this.verbatim ? value : replaceEach(value, /[\t\n]/g, ' '), start);
  }

  private slice(start: number, end: number): string {
    return ((this.verbatim && this.original) || this.source).slice(start, end);
  }

  private findSpecial(from: number): void {
    const find = (text: string) => {
      const index = this.source.indexOf(text, from);
      return index < 0 ? this.source.length : index;
    };
    if (this.nextAmpersand < from) this.nextAmpersand = find('&');
    if (this.nextCdataEnd < from) this.nextCdataEnd = find(']]>');
    this.nextSpecial = Math.min(this.nextAmpersand, this.nextCdataEnd);
  }

  private resolve(text: string, offset: number): string {
    const resolved = new TextBuilder();
    let from = 0;
    for (let start; (start = text.indexOf('&', from)) >= 0;) {
      const end = text.indexOf(';', start);
      const name = end < 0 ? '' : text.slice(start + 1, end);
      const character = entities.get(name) ?? this.characterReference(name, offset + start);
      resolved.add(text.slice(from, start) + character);
      from = end + 1;
    }
    return resolved.toString() + text.slice(from);
  }

  private characterReference(name: string, position: number): string {
    if (!/^#(?:x[\da-fA-F]+|\d+)$/.test(name)) {
      this.fail('"&" must begin a known reference; write "&amp;" for the character', position);
    }
    const code = name[1] === 'x' ? parseInt(name.slice(2), 16) : Number(name.slice(1));
    const valid = code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
    if (!valid || (!this.acceptsControls && forbidden.test(String.fromCodePoint(code)))) {
      this.fail('The reference is to a character that XML does not allow', position);
    }
    return String.fromCodePoint(code);
  }
}
