import {
  parseQuery,
  problemType,
  RouteTable,
  splitPath,
  statusOfFault,
  textOf,
} from '@samewire/codecs';
import { type Contract, Fault } from '@samewire/core';
import type { Settings } from '../options.js';
import { restOperations } from '../protocols/rest.js';
import type { Values } from '../transport.js';
import type { Responder } from './responder.js';

export function restResponder(contract: Contract, { limits }: Settings): Responder {
  const operations = restOperations(contract);
  const routes = new RouteTable([...operations.values()].map(({ route }) => route));
  return (key, { method, url, headers, body = '' }, reading) => {
    const state = { ...reading, limits };
    const query = parseQuery(url.search.slice(1));
    const match = routes.match(method, splitPath(url.pathname.slice(1)), query);
    if (match?.entry.key !== key) {
      throw new Fault(`${method} ${url.pathname} does not lead to ${key}.`, { code: 'Client' });
    }
    const operation = operations.get(key)!;
    return {
      input: operation.readRequest(state, match.values, query, textOf(body)),
      requestHeaders: operation.requestHeaders.read(state, (name) => headers.get(name)),
      succeeded(result, context) {
        const written = operation.responseHeaders.write(context.responseHeaders as Values);
        const own = Object.fromEntries(written.map(([name, value]) => [name.toLowerCase(), value]));
        const text = operation.writeResult(result) ?? '';
        return { status: 200, headers: { ...own, 'content-type': 'application/json' }, text };
      },
      failed(fault) {
        const members = [
          ['detail', JSON.stringify(fault.message)],
          ...operation.faultMembers(fault),
        ];
        const text = `{${members.map(([name, json]) => `"${name}":${json}`).join(',')}}`;
        return { status: statusOfFault(fault), headers: { 'content-type': problemType }, text };
      },
    };
  };
}
