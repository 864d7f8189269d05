import { clientGaps } from '@samewire/client';
import { channelShapeOf } from '@samewire/soap';
import type { Source, Target } from './targets.js';

export interface Wishes {
  readonly url?: string;
  readonly endpoint?: string;
  readonly pipe?: string;
}

const same = (a: string | undefined, b: string) => a?.toLowerCase() === b.toLowerCase();
const distinct = <Item>(items: readonly Item[]) => [...new Set(items)];
const listed = (lines: readonly string[]) =>
  distinct(lines)
    .map((line) => `\n  ${line}`)
    .join('');

/** `wanted` is an operation's key, alone or after its contract's name and a point. */
export function chooseTarget({ targets }: Source, wanted: string, { url, endpoint, pipe }: Wishes) {
  const keyIn = ({ contract: { name, operations } }: Target) =>
    Object.keys(operations).find((key) => wanted === key || wanted === `${name}.${key}`);
  const having = targets.filter((each) => keyIn(each) !== undefined);
  if (having.length === 0) throw unknownOperation(targets, wanted);

  const named =
    endpoint === undefined
      ? having
      : having.filter(({ names, path }) => [...names, path].some((name) => same(name, endpoint)));
  if (named.length === 0) {
    const lines = having.map(({ names, path }) => [...names, path].filter(Boolean).join(', '));
    throw new Error(`${wanted} has no endpoint ${endpoint}. Its endpoints are:${listed(lines)}`);
  }
  const given = url !== undefined && URL.canParse(url) ? new URL(url) : undefined;
  const pathname = given?.pathname ?? '';
  // With no address given, HTTP comes first: its host and port are the ones that are known to work.
  const family = familyOf(given?.protocol ?? (pipe === undefined ? 'http:' : 'net.pipe:'));
  const reachable = preferring(named, (each) => familiesOf(each).includes(family));
  const fitting = preferring(
    preferring(
      reachable,
      ({ options }) => !options.binding || clientGaps(options.binding).length === 0,
    ),
    ({ path, options }) =>
      path === undefined
        ? options.protocol === (/\.svc(\/|$)/i.test(pathname) ? 'wcf' : 'asmx')
        : same(splitAddress({ path }).path, pathname),
  );
  // An inherited operation is the same one in every contract that has it.
  const inputs = distinct(fitting.map((each) => each.contract.operations[keyIn(each)!]!.input));
  if (inputs.length > 1) {
    const lines = fitting.map((each) => `${each.contract.name}.${keyIn(each)}`);
    throw new Error(
      `Several contracts have ${wanted}. Name one, or give --endpoint:${listed(lines)}`,
    );
  }
  return { target: fitting[0]!, key: keyIn(fitting[0]!)! };
}

const familyOf = (protocol: string) => protocol.replace(/^(http|ws)s/, '$1').slice(0, -1);

/** The schemes of the addresses at which a target can be. */
function familiesOf({ contract, options: { protocol, binding } }: Target): string[] {
  if (protocol === 'webSocket') return ['ws'];
  const shape = binding && channelShapeOf(binding, contract);
  if (shape && shape.transport !== 'http') return [`net.${shape.transport}`];
  return shape?.webSocket ? ['http', 'ws'] : ['http'];
}

/** The `path` of an endpoint that is not on its service's origin is a whole address. */
function splitAddress({ origin, path }: Pick<Target, 'origin' | 'path'>) {
  if (!path?.includes('://') || !URL.canParse(path)) return { origin, path };
  const { protocol, host, pathname } = new URL(path);
  return { origin: `${protocol}//${host}`, path: pathname };
}

function preferring(targets: readonly Target[], test: (target: Target) => boolean) {
  return targets.some(test) ? targets.filter(test) : targets;
}

function unknownOperation(targets: readonly Target[], wanted: string): Error {
  const contracts = distinct(targets.map(({ contract }) => contract));
  if (contracts.length === 0) return new Error('There is no ASMX, WCF or REST endpoint to call.');
  const lines = contracts.flatMap(({ name, operations }) =>
    Object.entries(operations).map(
      ([key, { input }]) =>
        `${contracts.length > 1 ? `${name}.` : ''}${key}(${[...input.keys()].join(', ')})`,
    ),
  );
  return new Error(`There is no operation ${wanted}. The operations are:${listed(lines)}`);
}

const loopback = /^(localhost|127(\.\d+){3}|\[::1\])$/;

/** A call goes only where the user said: a WSDL is someone else's file, and may name any host. */
export function chooseAddress(
  { kind }: Source,
  target: Target,
  { source, url, pipe }: Wishes & { readonly source: string },
  warn: (message: string) => void,
): string {
  const { origin, path } = splitAddress(target);
  if (url !== undefined) {
    if (!URL.canParse(url)) return url;
    const given = new URL(url);
    if (given.pathname.length <= 1 && path?.startsWith('/')) given.pathname = path;
    return given.href;
  }
  // The pipe is then all that is opened, whatever machine the address names.
  if (pipe !== undefined && origin?.startsWith('net.pipe:')) return `net.pipe://localhost${path}`;
  if (kind === 'wsdl' && /^https?:/i.test(source)) {
    const { origin: http, hostname } = new URL(source);
    // Only the WSDL knows a net.tcp port. The host is still the one that the user named.
    const own = origin?.startsWith('net.')
      ? Object.assign(new URL(origin), { hostname }).href
      : http;
    if (origin !== own)
      warn(`the WSDL names ${origin ?? 'no host'}; calling ${own}, where it came from.`);
    return own + path;
  }
  if (!origin || !URL.canParse(origin))
    throw new Error(`${source} names no address. Give one with --url.`);
  if (kind === 'module' || loopback.test(new URL(origin).hostname)) return origin + path;
  throw new Error(
    `${source} names a server on another machine. To call it, add: --url ${origin}${path}`,
  );
}
