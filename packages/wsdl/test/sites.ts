import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { contract } from '@samewire/core';
import { planServices } from '../src/config/plan-services.js';
import { readServiceConfig } from '../src/config/read-service-config.js';

export let folder;
beforeEach(() => (folder = mkdtempSync(join(tmpdir(), 'samewire-config-'))));
afterEach(() => rmSync(folder, { recursive: true }));

export function write(name, content) {
  const file = join(folder, name);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, content);
  return file;
}

export const configuration = (body) => `<configuration>${body}</configuration>`;
export const read = (body, options) =>
  readServiceConfig(write('web.config', configuration(body)), options);
export const model = (body) => `<system.serviceModel>${body}</system.serviceModel>`;
export const service = (body, attributes = '') =>
  `<services><service name="Shop.Orders" ${attributes}>${body}</service></services>`;
export const endpoint = (binding, attributes = '') =>
  `<endpoint binding="${binding}" contract="Shop.IOrders" ${attributes}/>`;
export const bindings = (type, body, attributes = '') =>
  `<bindings><${type}><binding ${attributes}>${body}</binding></${type}></bindings>`;

export const IOrders = contract('IOrders', {}, {});
export const IAdmin = contract('IAdmin', {}, {});
export const basic = { address: '', binding: { kind: 'basicHttp' } };

export function wcfDescription(endpoints = [basic], changes = {}) {
  const described = {
    kind: 'wcf',
    name: 'Orders',
    namespace: 'urn:shop',
    path: '/Shop/Orders.svc',
    contracts: [IOrders],
    endpoints: endpoints.map((each) => ({ contract: 'IOrders', ...each })),
    ...changes,
  };
  return { services: [], wcfServices: [described] };
}

export function asmxDescription(...paths) {
  const protocols = { soap11: true, soap12: true, httpGet: false, httpPost: false };
  return {
    services: paths.map((path) => ({ kind: 'asmx', contract: IOrders, path, protocols })),
    wcfServices: [],
  };
}

export async function plan(body, description = wcfDescription(), options = {}) {
  const result = planServices(description, await read(body, options));
  return {
    ...result,
    endpoints: result.services.flatMap(({ endpoints }) => endpoints),
    left: result.notCarried.map(({ setting }) => setting.replace('system.serviceModel/', '')),
    messages: result.warnings.map(({ message }) => message).join('\n'),
  };
}

export const web = (body) => `<system.web>${body}</system.web>`;
export const server = (body) => `<system.webServer>${body}</system.webServer>`;
export const rules = (body, more = '') => web(`${more}<authorization>${body}</authorization>`);
export const at = (path, body, attributes = '') =>
  `<location path="${path}" ${attributes}>${body}</location>`;
