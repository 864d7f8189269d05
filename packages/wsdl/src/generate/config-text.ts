import { commentLines, property, stringLiteral } from './source-text.js';

export function entry(key: string, value: unknown, note = ''): string {
  return value === undefined ? '' : `${comment(note)}${property(key, data(value))},\n`;
}

export function comment(text: string): string {
  return text && commentLines(text, 84).reduce((all, line) => `${all}// ${line}\n`, '');
}

export function data(value: unknown): string {
  if (typeof value === 'string') return stringLiteral(value);
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return `[${value.map(data).join(', ')}]`;
  const entries = Object.entries(value).filter(([, each]) => each !== undefined);
  return `{ ${entries.map(([key, each]) => property(key, data(each))).join(', ')} }`;
}
