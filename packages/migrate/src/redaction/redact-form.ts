import { unescape } from 'node:querystring';
import { redactJson } from './redact-json.js';
import { placeholder, type Secrets } from './secrets.js';

const decode = (text: string) => unescape(text.replaceAll('+', ' '));

/** A form's body or a query. Script services put JSON in their values. */
export function redactForm(text: string, secrets: Secrets, kind: 'member' | 'query'): string {
  const root = secrets.operation === undefined ? [] : [secrets.operation];
  return text.replace(/(?<=^|&)([^&=]*)=([^&]*)/g, (pair, rawName: string, rawValue: string) => {
    const [name, value] = [decode(rawName), decode(rawValue)];
    const path = [...root, name];
    const replaced = (by: string) => `${rawName}=${encodeURIComponent(by)}`;
    let hidden = false;
    if (/^\s*[[{]/.test(value)) {
      try {
        const redacted = redactJson(value, secrets, path);
        return redacted === value ? pair : replaced(redacted);
      } catch {
        hidden = secrets.mayBeIn(value);
      }
    }
    if (!hidden && !secrets.hides([path], value, kind === 'query')) return pair;
    secrets.note(kind, kind === 'query' ? name : path);
    return replaced(placeholder);
  });
}

/** A request's target, or a header that holds an address. */
export function redactAddress(address: string, secrets: Secrets): string {
  const mark = address.indexOf('?');
  const whole = mark < 0 ? address : address.slice(0, mark);
  // ASP.NET's cookieless sessions and tickets: /(S(id)F(ticket))/.
  const path = whole.replace(/\/\((?:[A-Z]\([^()/]+\))+\)(?=\/|$)/g, (segment) => {
    if (secrets.isKept([['http:Cookie']])) return segment;
    secrets.note('query', '(cookieless session)');
    return segment.replace(/(?<=[A-Z]\()[^()]+/g, 'redacted');
  });
  return mark < 0 ? path : `${path}?${redactForm(address.slice(mark + 1), secrets, 'query')}`;
}
