import {
  answerValues,
  parseQuery,
  problemType,
  RouteTable,
  splitPath,
  statusOfFault,
  textOf,
} from '@samewire/codecs';
import { type Contract, Fault, isByteArray, openStream } from '@samewire/core';
import type { Settings } from '../options.js';
import { restOperations } from '../protocols/rest.js';
import { rawBody } from '../protocols/rest-streams.js';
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
    const { request: upload, response: download } = operation.streams ?? {};
    const input = operation.readRequest(state, match.values, query, upload ? '' : textOf(body));
    if (upload && isByteArray(body)) input[upload] = Uint8Array.from(body);
    return {
      input,
      requestHeaders: operation.requestHeaders.read(state, (name) => headers.get(name)),
      succeeded(result, context) {
        const written = operation.responseHeaders.write(context.responseHeaders as Values);
        const own = Object.fromEntries(written.map(([name, value]) => [name.toLowerCase(), value]));
        if (download) {
          const values = answerValues(key, operation.route.operation, result);
          const bytes = Uint8Array.from(rawBody(values, download).body as Uint8Array);
          return { status: 200, headers: own, text: '', stream: openStream(bytes) };
        }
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
