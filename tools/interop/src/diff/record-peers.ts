import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cp, mkdir, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { freePort, startMonoServer } from '../mono-server.js';
import { diffFolder, type RecordingName } from './recordings.js';

type Run = (command: string, ...args: string[]) => Promise<string>;

/** Runs every old and new pair on the real peers, and gives each recording's text. */
export async function recordPeers(): Promise<Record<RecordingName, string>> {
  const cwd = await mkdtemp(join(tmpdir(), 'samewire-diff-peers-'));
  const env = { ...process.env, DOTNET_CLI_TELEMETRY_OPTOUT: '1', DOTNET_NOLOGO: '1', TZ: 'UTC' };
  const run: Run = async (command, ...args) => {
    try {
      return (await promisify(execFile)(command, args, { cwd, env, maxBuffer: 2 ** 24 })).stdout;
    } catch (cause) {
      const { message, stdout } = cause as Error & { stdout?: string };
      throw new Error(`${message}\n${stdout?.slice(-2000)}`, { cause });
    }
  };
  try {
    await cp(diffFolder, cwd, { recursive: true });
    const parts = [recordDotnet(run, cwd), recordAsmx(run, cwd)] as const;
    // Neither may still be running when the folder goes.
    await Promise.allSettled(parts);
    return { ...(await parts[0]), asmx: await parts[1] };
  } finally {
    await rm(cwd, { recursive: true, force: true });
  }
}

async function recordDotnet(run: Run, cwd: string) {
  await run('dotnet', 'build', 'dotnet', '--disable-build-servers', '--output', 'out');
  const program = (...args: string[]) => run('dotnet', join('out', 'Diff.dll'), ...args);
  const types = await program('types');
  const retypes = await program('retypes');

  const sources = [
    'mono/WcfHost.cs',
    'dotnet/WcfCase.cs',
    'dotnet/WcfServices.cs',
    'dotnet/WcfSessions.cs',
  ];
  const references = ['-r:System.ServiceModel', '-r:System.Runtime.Serialization'];
  await run('mcs', ...references, '-out:host.exe', ...sources);
  const origins = await Promise.all(
    ['http', 'net.tcp', 'net.tcp'].map(
      async (scheme) => `${scheme}://127.0.0.1:${await freePort()}`,
    ),
  );
  const host = spawn('mono', ['host.exe', ...origins], { cwd });
  const closed = once(host, 'close');
  try {
    let output = '';
    await new Promise<void>((resolve, reject) => {
      const take = (chunk: Buffer) => (output += chunk).includes('listening') && resolve();
      host.stdout.on('data', take);
      host.stderr.on('data', take);
      closed.then(() => reject(new Error(`Mono's ServiceHost did not start.\n${output}`)), reject);
    });
    return { types, retypes, wcf: await program('wcf', ...origins) };
  } finally {
    host.kill();
    await closed;
  }
}

async function recordAsmx(run: Run, cwd: string): Promise<string> {
  const site = join(cwd, 'site');
  await mkdir(join(site, 'bin'), { recursive: true });
  await cp(join(cwd, 'mono', 'web.config'), join(site, 'web.config'));
  const references = ['-r:System.Web.Services', '-r:System.Web.Extensions'];
  await run('mcs', ...references, '-out:Calls.exe', 'mono/AsmxCalls.cs', 'mono/AsmxServices.cs');
  await cp(join(cwd, 'Calls.exe'), join(site, 'bin', 'Calls.dll'));
  await run('mono', 'Calls.exe', 'site', site);
  const server = await startMonoServer(site);
  try {
    const lines = (await run('mono', 'Calls.exe', 'call', server.origin)).trimEnd().split('\n');
    // Mono escapes all markup, which would make the recording hard to read.
    return lines.map((line) => `${JSON.stringify(JSON.parse(line))}\n`).join('');
  } finally {
    await server.stop();
  }
}
