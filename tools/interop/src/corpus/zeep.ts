import { join } from 'node:path';
import { interopFolder } from '../folders.js';
import { run } from './command.js';

export interface ZeepReport {
  readonly unloadable?: string;
  readonly calls: readonly {
    readonly port: string;
    readonly operation: string;
    /** `unsent` means that zeep could not build a request from the WSDL. */
    readonly outcome: 'parsed' | 'failed' | 'unsent';
    readonly error?: string;
    /** SOAP 1.2's `rpc:result`, which zeep cannot parse, was taken out of the answer. */
    readonly trimmed?: boolean;
  }[];
}

/** `documents` are the files that answer the WSDL's imports. By default it calls every port. */
export async function callWithZeep(
  wsdl: string,
  address: string,
  { documents = [], ports = [] }: { documents?: readonly string[]; ports?: readonly string[] } = {},
): Promise<{ zeep: ZeepReport; problems: string[] }> {
  const { stdout } = await run('/usr/bin/python3', [
    join(interopFolder, 'zeep', 'call_operations.py'),
    wsdl,
    new URL(address).origin,
    ...documents.map((file) => `--document=${file}`),
    ...ports.map((name) => `--port=${name}`),
  ]);
  const zeep = JSON.parse(stdout) as ZeepReport;
  const problems = zeep.calls
    .filter(({ outcome }) => outcome === 'failed')
    .map(({ port, operation, error }) => `zeep, ${port}.${operation}: ${error}`);
  return { zeep, problems };
}
