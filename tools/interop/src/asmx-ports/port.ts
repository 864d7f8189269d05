import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { asmx, type AsmxOptions } from '@samewire/asmx';
import type { Contract } from '@samewire/core';
import { type Host, startHost } from '@samewire/host';
import type { Endpoint } from '@samewire/http';
import { type Handler, implement, type Logger } from '@samewire/runtime';
import { importWsdl } from '@samewire/wsdl';
import { portsFolder } from '../folders.js';
import { recordedWsdlPath, serviceNames } from '../recordings.js';
import { type Fixture, importFixture } from '../source/fixtures.js';

/** The TypeScript side of one C# service. Its `Echo…` operations need no code. */
interface Port {
  readonly default?: Readonly<Record<string, Handler>>;
  readonly options?: AsmxOptions;
  /** Adds what a WSDL cannot tell. */
  readonly adjust?: (contract: Contract) => Contract;
}

const echo: Handler = (input) => Object.values(input as object)[0];
const ignore = () => {};
const logger: Logger = { info: ignore, warn: ignore, error: ignore };

/** Serves every C# service from its WSDL: the recorded one, unless `wsdlOf` gives another. */
export async function startPorts(wsdlOf = recordedWsdlPath): Promise<Host> {
  const endpoints: Endpoint[] = [];
  for (const name of serviceNames()) {
    const { services } = await importWsdl(wsdlOf(name));
    const port = await portOf(name);
    const { contract: imported, path, protocols } = services[0]!;
    const contract = port.adjust?.(imported) ?? imported;
    const options = { protocols: { ...protocols, httpGet: true, httpPost: true }, logger };
    endpoints.push(asmx(path, serviceOf(contract, port), { ...options, ...port.options }));
  }
  return startHost({ endpoints, port: 0 });
}

/** Serves them from their source, which leaves a port nothing to add but its handlers. */
export async function startPortsFromSource(fixture: Fixture = 'asmx'): Promise<Host> {
  const { plan } = await importFixture(fixture);
  const endpoints: Endpoint[] = [];
  for (const { contract, endpoints: planned } of plan.services) {
    const own = planned.find((each) => each.kind === 'asmx');
    if (!own) continue;
    const { path, script, sessions } = own;
    // The recording server's own config turns these two on.
    const options = { protocols: { httpGet: true, httpPost: true }, script, sessions, logger };
    endpoints.push(asmx(path, serviceOf(contract, await portOf(contract.name)), options));
  }
  return startHost({ endpoints, port: 0 });
}

async function portOf(name: string): Promise<Port> {
  const file = join(portsFolder, `${name.replace(/\B[A-Z]/g, '-$&').toLowerCase()}.ts`);
  return existsSync(file) ? ((await import(file)) as Port) : {};
}

function serviceOf(contract: Contract, port: Port) {
  const echoes = Object.keys(contract.operations).filter((key) => key.startsWith('Echo'));
  const handlers = { ...Object.fromEntries(echoes.map((key) => [key, echo])), ...port.default };
  return implement(contract, handlers);
}
