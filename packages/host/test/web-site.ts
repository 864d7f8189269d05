import { implement } from '@samewire/runtime';
import { startHost } from '../src/host.js';

export let host;
export let logged;
afterEach(() => host.close());

/** `mount` gets the service and the options that capture the log, and gives the endpoints. */
export async function serve(contract, handlers, mount, options?) {
  logged = [];
  const note = (fields, message) => logged.push(`${message} ${fields.err?.message ?? ''}`);
  const logger = { info() {}, warn: note, error: note };
  host = await startHost({
    port: 0,
    endpoints: mount(implement(contract, handlers, options), { logger }),
  });
}

export async function send(path, init = {}) {
  const response = await fetch(host.origin + path, { redirect: 'manual', ...init });
  const { status, statusText } = response;
  const headers = Object.fromEntries(response.headers);
  return {
    status,
    statusText,
    headers,
    type: headers['content-type'],
    text: await response.text(),
  };
}

export const json = (path, body = '{}', headers = {}) =>
  send(path, { method: 'POST', body, headers: { 'Content-Type': 'application/json', ...headers } });

/** Calls an operation with no parameters, of a contract named `S`. */
export function soap(path, operation, headers = {}) {
  const action = `http://tempuri.org/${path.endsWith('.svc') ? 'S/' : ''}${operation}`;
  const body = `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body><${operation} xmlns="http://tempuri.org/"/></s:Body></s:Envelope>`;
  return send(path, {
    method: 'POST',
    body,
    headers: { 'Content-Type': 'text/xml; charset=utf-8', SOAPAction: action, ...headers },
  });
}
