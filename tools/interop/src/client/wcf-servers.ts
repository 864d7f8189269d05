import { execFile, spawn } from 'node:child_process';
import { cp, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { interopFolder } from '../folders.js';

type Command = readonly [program: string, ...args: string[]];

export interface WcfServer {
  readonly origin: string;
  stop(): Promise<void>;
}

/** Mono gives a net.tcp port to one service alone, so `overTcp` names it. */
export function startMonoServiceHost(overTcp?: 'Store' | 'Auction'): Promise<WcfServer> {
  const args = overTcp ? ['net.tcp', overTcp] : ['http'];
  const references = '-r:System.ServiceModel,System.Runtime.Serialization';
  return start(['mcs', references, 'MonoHost.cs', 'Store.cs'], ['mono', 'MonoHost.exe', ...args]);
}

export function startSoapCore(): Promise<WcfServer> {
  return start(
    ['dotnet', 'build', '--disable-build-servers', '--output', 'out'],
    ['dotnet', join('out', 'SoapCoreHost.dll')],
  );
}

/** Builds a copy outside the repository, and runs it until its standard input is closed. */
async function start([compiler, ...flags]: Command, [runtime, ...args]: Command) {
  const cwd = await mkdtemp(join(tmpdir(), 'samewire-wcf-server-'));
  const env = { ...process.env, DOTNET_CLI_TELEMETRY_OPTOUT: '1', DOTNET_NOLOGO: '1' };
  const remove = () => rm(cwd, { recursive: true, force: true });
  try {
    await cp(join(interopFolder, 'wcf-servers'), cwd, { recursive: true });
    await new Promise<void>((resolve, reject) =>
      execFile(compiler, flags, { cwd, env }, (error, stdout) =>
        error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(),
      ),
    );
    const child = spawn(runtime, args, { cwd, env });
    const closed = new Promise((resolve) => child.once('close', resolve));
    let output = '';
    const origin = await new Promise<string>((resolve, reject) => {
      child.stderr.on('data', (chunk) => (output += chunk));
      child.stdout.on('data', (chunk) => {
        const found = /listening on (\S+)\s/.exec((output += chunk));
        if (found) resolve(found[1]!);
      });
      child.once('error', reject);
      void closed.then(() => reject(new Error(`${runtime} did not start the server.\n${output}`)));
    });
    const stop = async () => {
      child.stdin.end();
      await closed;
      await remove();
    };
    return { origin, stop };
  } catch (error) {
    await remove();
    throw error;
  }
}
