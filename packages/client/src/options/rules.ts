import { bindingKinds } from '@samewire/soap';

/** A test of an option's value, with what it expects. */
export type Rule = readonly [expected: string, test: (value: unknown) => boolean];
export type Rules = Readonly<Record<string, Rule>>;

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

const oneOf = (...values: string[]): Rule => [
  `one of ${values.join(', ')}`,
  (value) => values.includes(value as string),
];
export const count: Rule = [
  'a whole number above 0',
  (n) => Number.isInteger(n) && (n as number) > 0,
];
// Timers hold 31 bits, and fire at once when given more.
const fitsTimer = (ms: unknown) => typeof ms === 'number' && ms >= 0 && ms < 2 ** 31;
export const wait: Rule = ['milliseconds, from 0 to 2147483647', fitsTimer];
export const timeout: Rule = [
  'milliseconds, from 1 to 2147483647, or Infinity',
  (ms) => ms === Infinity || (fitsTimer(ms) && ms !== 0),
];
const isPlain = (value: unknown) => isObject(value) && !(Symbol.iterator in value);
const object: Rule = ['a plain object', isPlain];
const callback: Rule = ['a function', (value) => typeof value === 'function'];
const elements: Rule = [
  'an array of XML elements',
  (list) => Array.isArray(list) && list.every((each) => each?.kind === 'element'),
];

const credentialsRule: Rule = [
  '{ username, password } or { bearer }',
  (value) => {
    const { username, password, bearer, ...rest } = Object(value) as Record<string, unknown>;
    if (Object.keys(rest).length > 0) return false;
    if (bearer === undefined) return typeof username === 'string' && typeof password === 'string';
    return (username ?? password) === undefined && /^(string|function)$/.test(typeof bearer);
  },
];

const methods = ['beforeSendRequest', 'afterReceiveReply'];

const inspectorsRule: Rule = [
  `an array of objects with ${methods.join(' or ')}`,
  (list) =>
    Array.isArray(list) &&
    list.every((each) => methods.some((name) => typeof each?.[name] === 'function')),
];

export const clientRules: Rules = {
  protocol: oneOf('asmx', 'wcf', 'rest', 'webHttp', 'webSocket'),
  soap: oneOf('1.1', '1.2'),
  binding: [
    "a binding, such as 'basicHttp' or 'wsHttp'",
    (value) => bindingKinds.some((kind) => kind === (isObject(value) ? value.kind : value)),
  ],
  format: oneOf('dataContract', 'xmlSerializer'),
  prefix: ['a path', (value) => typeof value === 'string' && !/[?#]/.test(value)],
  webHttp: object,
  credentials: credentialsRule,
  headers: ['a plain object or a function', (value) => isPlain(value) || callback[1](value)],
  soapHeaders: object,
  extraSoapHeaders: elements,
  inspectors: inspectorsRule,
  understoodHeaders: ['an array of { name, namespace }', Array.isArray],
  timeoutMs: timeout,
  retry: ['an object or false', (value) => value === false || isPlain(value)],
  limits: object,
  reading: oneOf('default', 'lenient', 'strict'),
  onWarning: callback,
  callbacks: ['an object of functions', isObject],
  callbackConcurrency: oneOf('single', 'multiple'),
  reconnect: ['true, false or an object', (value) => typeof value === 'boolean' || isPlain(value)],
  onOpen: callback,
};

export const webHttpRules: Rules = {
  defaultBodyStyle: oneOf('bare', 'wrapped', 'wrappedRequest', 'wrappedResponse'),
  defaultOutgoingRequestFormat: oneOf('xml', 'json'),
  enableWebScript: ['true or false', (value) => typeof value === 'boolean'],
};

export const callRules: Rules = {
  signal: ['an AbortSignal', (value) => isObject(value) && 'aborted' in value],
  timeoutMs: timeout,
  headers: object,
  soapHeaders: object,
  soapHeaderAttributes: object,
  extraSoapHeaders: elements,
  onResponse: callback,
};

/** Not zod, which would be the larger part of a page's script. Values may be secret, so none is shown. */
export function checkOptions(owner: string, options: unknown, rules: Rules, prefix = ''): void {
  const wrong = (problem: string) =>
    new TypeError(`The options of ${owner} are wrong. ${problem}.`);
  if (!isObject(options)) throw wrong('They must be an object');
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(rules, name)) {
      throw wrong(`There is no ${prefix}${name}; there are ${Object.keys(rules).join(', ')}`);
    }
    const [expected, test] = rules[name]!;
    if (!test(value)) throw wrong(`${prefix}${name}: expected ${expected}`);
  }
}
