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
    const file = join(portsFolder, `${name.replace(/\B[A-Z]/g, '-$&').toLowerCase()}.ts`);
    const port = existsSync(file) ? ((await import(file)) as Port) : {};
    const { contract: imported, path, protocols } = services[0]!;
    const contract = port.adjust?.(imported) ?? imported;
    const echoes = Object.keys(contract.operations).filter((key) => key.startsWith('Echo'));
    const handlers = { ...Object.fromEntries(echoes.map((key) => [key, echo])), ...port.default };
    const options = { protocols: { ...protocols, httpGet: true, httpPost: true }, logger };
    endpoints.push(asmx(path, implement(contract, handlers), { ...options, ...port.options }));
  }
  return startHost({ endpoints, port: 0 });
}
