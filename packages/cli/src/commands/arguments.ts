import { isIP } from 'node:net';
import { InvalidArgumentError, Option } from 'commander';

export function allowOriginOption(): Option {
  return new Option(
    '--allow-origin <origin>',
    'another origin that a WSDL from a URL may import from; may be repeated',
  ).argParser((origin, earlier: string[] = []) => [...earlier, origin]);
}

export function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError('Give a port from 1 to 65535, or 0 for any free one.');
}

export function parseHost(text: string): string {
  if (isIP(text) || /^[\w.-]+$/.test(text)) return text;
  throw new InvalidArgumentError('Give an IP address or a host name, such as 0.0.0.0.');
}

/** For an option that may be repeated. */
export const collect = (value: string, earlier: string[] = []) => [...earlier, value];

/** Commander would repeat a wrong argument, and a header may hold a password. */
export function pairs(
  given: readonly string[] = [],
  sign: string,
  usage: string,
): [string, string][] {
  return given.map((text) => {
    const at = text.indexOf(sign);
    if (at < 1) throw new Error(usage);
    return [text.slice(0, at).trim(), text.slice(at + 1).trim()];
  });
}

export function parseSeconds(text: string): number {
  const ms = Math.ceil(Number(text) * 1000);
  if (/^[\d.]+$/.test(text) && ms > 0 && ms < 2 ** 31) return ms;
  throw new InvalidArgumentError('Give a number of seconds above 0, such as 30 or 0.5.');
}

/** For an option that takes a list of operations, and may be repeated. */
export function parseNames(text: string, earlier: string[] = []): string[] {
  const names = text.split(',').flatMap((name) => name.trim() || []);
  if (names.length > 0) return [...earlier, ...names];
  throw new InvalidArgumentError('Name an operation, or several as GetOrder,GetOrders.');
}
