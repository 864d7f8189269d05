import { unicodeEscape } from '@samewire/core';
import { isIdentifierName } from './identifiers.js';

/** Characters that end a line, or that hide or reorder the text around them in an editor. */
const invisible = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}\ufeff]/gu;

export function stringLiteral(text: string): string {
  return JSON.stringify(text).replace(invisible, unicodeEscape);
}

export function memberKey(name: string): string {
  return isIdentifierName(name) ? name : stringLiteral(name);
}

export function propertyKey(name: string): string {
  // In an object literal, only the computed form of this key makes a property.
  return name === '__proto__' ? `["__proto__"]` : memberKey(name);
}

export function property(name: string, value: string): string {
  const key = propertyKey(name);
  return key === value && isIdentifierName(key) ? key : `${key}: ${value}`;
}

/** Text as lines that are safe in either kind of comment. */
export function commentLines(text: string, width = 90): string[] {
  const safe = (line: string) =>
    line
      .replace(invisible, ' ')
      .replaceAll('*/', '*\\/')
      // Otherwise `@ts-ignore` and `@deprecated` would speak to the compiler.
      .replace(/(?<![\p{L}\p{N}])@/gu, '\\@');
  return text
    .trim()
    .split(/\r\n|[\n\r\u2028\u2029]/)
    .flatMap((line) => wrap(safe(line), width));
}

/** Code as lines for `//` comments. The bar keeps a line from being a directive to any tool. */
export function quotedLines(code: string): string[] {
  const lines = code
    .replaceAll('\t', '    ')
    .trimEnd()
    .split(/\r\n|[\n\r\u2028\u2029]/)
    .map((line) => line.replace(invisible, ' ').trimEnd());
  const margin = new RegExp(`^ {0,${lines[0]!.search(/\S|$/)}}`);
  return lines.map((line) => `| ${line.replace(margin, '')}`.trimEnd());
}

function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  let line = '';
  for (const word of text.trim().split(/\s+/)) {
    if (line !== '' && line.length + word.length >= width) {
      lines.push(line);
      line = word;
    } else line = line === '' ? word : `${line} ${word}`;
  }
  return [...lines, line];
}

/** A documentation comment and its line break, or nothing. */
export function docComment(doc: string | undefined): string {
  if (!doc?.trim()) return '';
  const lines = commentLines(doc);
  if (lines.length === 1) return `/** ${lines[0]} */\n`;
  return `/**\n${lines.map((line) => ` * ${line}\n`).join('')} */\n`;
}

/** Prettier is large, so it is loaded only when there is something to format. */
export async function formatSource(source: string): Promise<string> {
  const [{ format }, typescript, estree] = await Promise.all([
    import('prettier/standalone'),
    import('prettier/plugins/typescript'),
    import('prettier/plugins/estree'),
  ]);
  const plugins = [typescript, estree];
  return format(source, { parser: 'typescript', plugins, singleQuote: true, printWidth: 100 });
}
