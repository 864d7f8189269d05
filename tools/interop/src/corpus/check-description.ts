import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { mkdir, mkdtemp, rm, symlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { interopFolder } from '../folders.js';
import { lostInPublishing } from '../published-wsdl/comparison.js';

const root = join(interopFolder, '..', '..');
const command = join(root, 'dist', 'lib', 'cli', 'main.js');
const tsc = join(root, 'node_modules', 'typescript', 'bin', 'tsc');
const run = promisify(execFile);

interface ZeepReport {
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

export interface DescriptionReport {
  readonly problems: string[];
  readonly zeep?: ZeepReport;
}

/** Does what a user would with a WSDL, through the built command, and says what went wrong. */
export async function checkDescription(wsdl: string): Promise<DescriptionReport> {
  const project = await mkdtemp(join(tmpdir(), 'samewire-corpus-'));
  const config = join(project, 'service', 'samewire.config.ts');
  try {
    await mkdir(join(project, 'node_modules'));
    await symlink(root, join(project, 'node_modules', 'samewire'), 'junction');
    await run(process.execPath, [command, 'import', wsdl, '--out', 'service'], { cwd: project });
    const flags = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext'];
    await run(process.execPath, [tsc, ...flags, config], { cwd: project });
    return await whileServing(config, (address) => checkService(wsdl, address));
  } catch (error) {
    const { message, stdout = '' } = error as Error & { stdout?: string };
    return { problems: [`${message}\n${stdout}`.trim()] };
  } finally {
    await rm(project, { recursive: true, force: true });
  }
}

async function checkService(wsdl: string, address: string): Promise<DescriptionReport> {
  const published = await (await fetch(`${address}?wsdl`)).text();
  const script = join(interopFolder, 'zeep', 'call_operations.py');
  const { stdout } = await run('/usr/bin/python3', [script, wsdl, new URL(address).origin]);
  const zeep = JSON.parse(stdout) as ZeepReport;
  const failed = zeep.calls.filter(({ outcome }) => outcome === 'failed');
  const problems = [
    ...lostInPublishing(readFileSync(wsdl, 'utf8'), published),
    ...failed.map(({ port, operation, error }) => `zeep, ${port}.${operation}: ${error}`),
  ];
  return { problems, zeep };
}

async function whileServing<Result>(config: string, use: (address: string) => Promise<Result>) {
  const host = spawn(process.execPath, [command, 'serve', config, '--mock', '--port', '0'], {
    env: { ...process.env, HOST: '127.0.0.1' },
  });
  const closed = once(host, 'close');
  let output = '';
  host.stderr.on('data', (chunk) => (output += chunk));
  try {
    const address = await new Promise<string>((resolve, reject) => {
      host.stdout.on('data', (chunk) => {
        const found = /http:\/\/127\.0\.0\.1:\d+\S*(?=\s)/.exec((output += chunk));
        if (found) resolve(found[0]);
      });
      void closed.then(() => reject(new Error(`samewire serve ended.\n${output}`)));
    });
    return await use(address);
  } finally {
    host.kill();
    await closed;
  }
}
