import { bindingGaps } from '@samewire/soap';
import { defined } from '../import/defined.js';
import type { PlannedEndpoint, PlannedSockets } from './planned.js';

/** What net.tcp clients connect to when an address names no port. */
const usualTcpPort = 808;

/** What a host listens on besides HTTP. It has one port for net.tcp, and one pipe. */
export function planSockets(
  endpoints: readonly PlannedEndpoint[],
  warn: (message: string) => void,
): PlannedSockets {
  const all = endpoints.flatMap((each) => (each.kind === 'wcf' ? each.endpoints : []));
  // One that cannot be served counts too, since its security may be changed by hand.
  const isServed = ({ binding }: (typeof all)[0]) =>
    binding !== 'mex' && bindingGaps(binding).length === 0;
  const addresses = all
    .toSorted((a, b) => Number(isServed(b)) - Number(isServed(a)))
    .map(({ address }) => address);
  const [port, ...others] = new Set(
    addresses
      .filter((each) => /^net\.tcp:/i.test(each))
      .map((each) => portOf(each) ?? usualTcpPort),
  );
  if (others.length > 0) {
    warn(`net.tcp also had the port ${others.join(' and ')}, but all endpoints now share ${port}.`);
  }
  const pipe = addresses.find((each) => /^net\.pipe:/i.test(each));
  const name = pipe
    ?.split('/')
    .filter(Boolean)
    .slice(2)
    .at(-1)
    ?.replace(/\.svc$|[^\w.-]/gi, '');
  return defined({
    tcp: port === undefined ? undefined : { port },
    pipe: pipe === undefined ? undefined : { path: `${name?.slice(0, 40) || 'service'}.sock` },
  });
}

export function portOf(address: string): number | undefined {
  const port = Number(/^[\w.]+:\/\/[^/]*:(\d{1,5})(\/|$)/.exec(address)?.[1]);
  return port <= 65535 ? port : undefined;
}
