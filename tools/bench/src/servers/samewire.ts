import { asmx } from '@samewire/asmx';
import { type Host, startHost } from '@samewire/host';
import type { Endpoint } from '@samewire/http';
import { implement } from '@samewire/runtime';
import { migration } from '@samewire/migrate';
import { rest } from '@samewire/rest';
import { wcf } from '@samewire/wcf';
import { Bench } from '../contract.js';
import { type Format, formats, restPath } from '../formats.js';

/** Samewire with its default settings, reached in the way that a peer's `name` says. */
export function startSamewire(name: string, format: Format, fallback = ''): Promise<Host> {
  const tcp = name === 'net.tcp' ? { port: 0 } : undefined;
  return startHost({ endpoints: [endpointOf(name, format, fallback)], port: 0, tcp });
}

function endpointOf(name: string, format: Format, fallback: string): Endpoint {
  const { path } = formats[format];
  const service = implement(Bench, {
    Add: ({ x, y }) => x + y,
    EchoRows: ({ rows }) => rows,
    EchoOrders: ({ orders }) => orders,
  });
  if (name === 'rest') return rest(restPath, service);
  if (name === 'net.tcp') return wcf(path, service, { endpoints: [{ binding: 'netTcp' }] });
  const soap = format === 'asmx' ? asmx(path, service) : wcf(path, service);
  if (name === 'answered') return migration(soap, { fallback });
  if (name === 'passed') return migration(soap, { fallback, shares: { Add: 0, EchoRows: 0 } });
  return soap;
}

/** The description that Samewire publishes, which npm `soap` serves too. */
export async function publishedWsdl(format: Format): Promise<string> {
  const host = await startSamewire('samewire', format);
  try {
    const query = format === 'asmx' ? 'wsdl' : 'singleWsdl';
    return await (await fetch(`${host.origin}${formats[format].path}?${query}`)).text();
  } finally {
    await host.close();
  }
}
