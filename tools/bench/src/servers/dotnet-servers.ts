import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import type { Format } from '../formats.js';
import type { Launch } from './server-process.js';

export interface Built {
  /** Of what runs it, such as `.NET 10.0.1`. */
  readonly version: string;
  launch(format: Format): Promise<Launch>;
}

/** Builds in `scratch`. It gives nothing if the .NET 10 SDK is not installed. */
export function buildSoapCore(root: string, scratch: string): Built | undefined {
  if (!/^10\./m.test(outputOf('dotnet', '--list-sdks'))) return undefined;
  cpSync(join(root, 'tools/bench/peers'), join(scratch, 'peers'), { recursive: true });
  const [project, out] = [join(scratch, 'peers/soap-core'), join(scratch, 'soap-core')];
  compile('dotnet', 'build', project, '-c', 'Release', '--disable-build-servers', '-o', out);
  const runtimes = outputOf('dotnet', '--list-runtimes').match(/(?<=NETCore\.App )10\.\S+/g);
  return {
    version: `.NET ${runtimes?.at(-1)}`,
    launch: async (format) => ({
      command: ['dotnet', join(out, 'SoapCoreBench.dll'), format],
      // On one core, .NET waits ten times as long before it optimizes what has become hot.
      env: { DOTNET_TC_DelaySingleProcMultiplier: '1' },
    }),
  };
}

/** The service and the interop tests' ASP.NET host, compiled ahead, if Mono is installed. */
export function buildMono(root: string, scratch: string): Built | undefined {
  if (outputOf('mcs', '--version') === '') return undefined;
  const [peers, host] = [join(root, 'tools/bench/peers'), join(root, 'tools/interop/mono-asmx')];
  const site = join(scratch, 'mono');
  const server = join(site, 'bin/Server.exe');
  mkdirSync(join(site, 'bin'), { recursive: true });
  cpSync(join(peers, 'mono/Bench.asmx'), join(site, 'Bench.asmx'));
  cpSync(join(host, 'web.config'), join(site, 'web.config'));
  const references = '-r:System.Web,System.Web.Services,System.Runtime.Serialization';
  const mcs = (...args: string[]) => compile('mcs', '-optimize+', references, ...args);
  mcs(`-out:${server}`, join(host, 'Server.cs'));
  const sources = [join(peers, 'Bench.cs'), join(peers, 'mono/Service.cs')];
  mcs('-target:library', `-out:${join(site, 'bin/Service.dll')}`, ...sources);
  return {
    version: `Mono ${/version (\d+\.\d+)/.exec(outputOf('mono', '--version'))?.[1]}`,
    launch: async () => ({
      command: ['mono', server, site, `${await freePort()}`],
      env: { TMPDIR: scratch },
    }),
  };
}

/** Empty if there is no such program. */
function outputOf(program: string, ...args: string[]): string {
  return spawnSync(program, args, { encoding: 'utf8' }).stdout ?? '';
}

function compile(program: string, ...args: string[]): void {
  const { status, stdout, stderr } = spawnSync(program, args, { encoding: 'utf8' });
  if (status !== 0) throw new Error(`${program} could not build a peer.\n${stdout}${stderr}`);
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}
