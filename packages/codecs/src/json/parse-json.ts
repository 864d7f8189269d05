import { LimitError } from '../errors.js';
import { replaceEach, TextBuilder } from '../lexical/long-text.js';
import { quote } from '../lexical/value-error.js';
import { isUnicodeSpace, isXmlSpace } from '../lexical/white-space.js';
import type { JsonMember, JsonNode, JsonString } from './json-node.js';

export interface JsonOptions {
  /** How deep arrays and objects may nest. */
  readonly maxDepth: number;
  /** The values in the text, arrays and objects among them. */
  readonly maxItems: number;
  /**
   * By default the syntax is RFC 8259's. `lenient` is that of .NET's JavaScriptSerializer: single
   * quotes, bare names, control characters in strings, numbers such as `+01.` and `NaN`, any
   * white space, and no text at all for null. `dataContract` is that of WCF's reader: numbers such
   * as `01`, `INF` and `NaN`, a trailing comma, a last brace that is missing, and one too many.
   */
  readonly syntax?: 'strict' | 'lenient' | 'dataContract';
}

/** The message is not well-formed JSON. */
export class JsonSyntaxError extends Error {
  override readonly name = 'JsonSyntaxError';
  /** From 1. */
  readonly line: number;
  /** From 1, in UTF-16 code units. */
  readonly position: number;

  constructor(problem: string, line: number, position: number) {
    super(`${problem}. Line ${line}, position ${position}.`);
    this.line = line;
    this.position = position;
  }
}

export function parseJson(text: string, options: JsonOptions): JsonNode {
  return new Parser(text, options).document();
}

const strictNumber = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;
const lenientNumber =
  /^(?:[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|(?:\d+(?:\.\d*)?|\.\d+)[+-]|NaN|-?Infinity)$/;
const dataContractNumber = /^(?:(?:-?\d+(?:\.\d*)?|-\.\d+)(?:[eE][+-]?\d+)?|NaN|-?INF|-?Infinity)$/;
const numbers = { strict: strictNumber, lenient: lenientNumber, dataContract: dataContractNumber };
const bareWord = /[\p{L}\p{Nd}._+-]*/uy;

const words = new Map<string, JsonNode>([
  ['null', { kind: 'null' }],
  ['true', { kind: 'boolean', value: true }],
  ['false', { kind: 'boolean', value: false }],
]);
const escapes = new Map(
  Object.entries({ '"': '"', '\\': '\\', '/': '/', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' }),
);

class Parser {
  readonly #text: string;
  readonly #options: JsonOptions;
  readonly #lenient: boolean;
  readonly #wcf: boolean;
  #at = 0;
  #items = 0;

  constructor(text: string, options: JsonOptions) {
    this.#text = text;
    this.#options = options;
    this.#lenient = options.syntax === 'lenient';
    this.#wcf = options.syntax === 'dataContract';
  }

  document(): JsonNode {
    if (this.#lenient && this.#peek() === '') return words.get('null')!;
    const value = this.#value(0);
    if (this.#wcf) while (this.#take(',') || this.#take(']') || this.#take('}'));
    if (this.#peek() !== '') throw this.#unexpected('the end of the text');
    return value;
  }

  #value(depth: number): JsonNode {
    const { maxDepth, maxItems } = this.#options;
    const next = this.#peek();
    if (++this.#items > maxItems) throw this.#limit(`has more than ${maxItems} values (maxItems)`);
    if (this.#isQuote(next)) return this.#string();
    if (next !== '[' && next !== '{') return this.#literal();
    if (depth >= maxDepth) throw this.#limit(`nests deeper than ${maxDepth} (maxDepth)`);
    this.#at++;
    return next === '[' ? this.#array(depth + 1) : this.#object(depth + 1);
  }

  #array(depth: number): JsonNode {
    const items: JsonNode[] = [];
    if (!this.#take(']')) {
      do items.push(this.#value(depth));
      while (this.#goesOn(']'));
      if (!this.#take(']')) throw this.#unexpected('a comma or ]');
    }
    return { kind: 'array', items };
  }

  #object(depth: number): JsonNode {
    const members: JsonMember[] = [];
    if (!this.#take('}')) {
      do {
        const name = this.#name();
        if (!this.#take(':')) throw this.#unexpected('a colon');
        members.push([name, this.#value(depth)]);
      } while (this.#goesOn('}'));
      const lapses = this.#wcf && depth === 1 && this.#peek() === '';
      if (!this.#take('}') && !lapses) throw this.#unexpected('a comma or }');
    }
    return { kind: 'object', members };
  }

  #goesOn(closing: string): boolean {
    return this.#take(',') && !(this.#wcf && this.#peek() === closing);
  }

  #name(): string {
    if (this.#isQuote(this.#peek())) return this.#string().value;
    const name = this.#lenient ? this.#word() : '';
    if (name === '') throw this.#unexpected('a name in double quotes');
    this.#at += name.length;
    return name;
  }

  #literal(): JsonNode {
    const text = this.#word();
    const isNumber = numbers[this.#options.syntax ?? 'strict'].test(text);
    const node = isNumber ? { kind: 'number' as const, text } : words.get(text);
    if (!node) throw this.#unexpected('a value');
    this.#at += text.length;
    return node;
  }

  #string(): JsonString {
    const text = this.#text;
    const opened = this.#at;
    const closing = text.charCodeAt(opened);
    let escaped: TextBuilder | undefined;
    let [bareSlash, escapedSlash, surrogates] = [false, false, false];
    let start = opened + 1;
    let at = start;
    for (let code; (code = text.charCodeAt(at)) !== closing;) {
      if (code === 0x5c) {
        const character = this.#escape(at);
        (escaped ??= new TextBuilder()).add(text.slice(start, at) + character);
        escapedSlash ||= text[at + 1] === '/';
        bareSlash ||= character === '/' && text[at + 1] === 'u';
        surrogates ||= character >= '\uD800';
        start = at += text[at + 1] === 'u' ? 6 : 2;
      } else if (at >= text.length) {
        throw this.#error('The string is never closed', opened);
      } else if (code < 0x20 && !this.#lenient) {
        throw this.#error('A control character in a string must be escaped', at);
      } else {
        bareSlash ||= code === 0x2f;
        at++;
      }
    }
    let value = (escaped?.toString() ?? '') + text.slice(start, at);
    this.#at = at + 1;
    // As in .NET, so that a handler never gets text that XML could not carry.
    if (surrogates && this.#lenient) value = replaceEach(value, /\p{Surrogate}/gu, '\uFFFD');
    return { kind: 'string', value, escapedSlashes: escapedSlash && !bareSlash };
  }

  #escape(at: number): string {
    const letter = this.#text.charAt(at + 1);
    const known = this.#lenient && letter === "'" ? letter : escapes.get(letter);
    if (known) return known;
    const digits = letter === 'u' ? this.#text.slice(at + 2, at + 6) : '';
    if (/^[\da-f]{4}$/i.test(digits)) return String.fromCharCode(parseInt(digits, 16));
    throw this.#error('This is not an escape; write a backslash as \\\\', at);
  }

  #isQuote(character: string): boolean {
    return character === '"' || (character === "'" && this.#lenient);
  }

  /** The run of letters, digits and signs that starts here. */
  #word(): string {
    bareWord.lastIndex = this.#at;
    return bareWord.exec(this.#text)![0];
  }

  /** The next character past white space, or nothing at the end. */
  #peek(): string {
    const text = this.#text;
    const isSpace = this.#lenient ? isUnicodeSpace : isXmlSpace;
    while (this.#at < text.length && isSpace(text.charCodeAt(this.#at))) this.#at++;
    return text.charAt(this.#at);
  }

  #take(character: string): boolean {
    const found = this.#peek() === character;
    if (found) this.#at++;
    return found;
  }

  #unexpected(expected: string): JsonSyntaxError {
    const next = this.#word() || this.#text.charAt(this.#at);
    const found = next === '' ? 'the end of the text' : quote(next);
    return this.#error(`Expected ${expected}, but found ${found}`, this.#at);
  }

  #error(problem: string, at: number): JsonSyntaxError {
    return new JsonSyntaxError(problem, ...locate(this.#text, at));
  }

  #limit(problem: string): LimitError {
    const [line, position] = locate(this.#text, this.#at);
    return new LimitError(`The JSON ${problem}. Line ${line}, position ${position}.`);
  }
}

function locate(text: string, at: number): [line: number, position: number] {
  let line = 1;
  let lineStart = 0;
  for (let index = 0; index < at; index++) {
    if (text[index] === '\n' || (text[index] === '\r' && text[index + 1] !== '\n')) {
      line++;
      lineStart = index + 1;
    }
  }
  return [line, at - lineStart + 1];
}
