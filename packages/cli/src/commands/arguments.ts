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
