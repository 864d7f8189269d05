import { execFile, spawn, spawnSync } from 'node:child_process';
import { cp, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { interopFolder } from '../folders.js';

const project = join(interopFolder, 'wcf-client');

export const recordedRequestsFile = join(project, 'recorded', 'requests.json');

export function hasDotnet(): boolean {
  return spawnSync('dotnet', ['--version']).status === 0;
}

/** Builds Microsoft's WCF client outside the repository. `run` gives the JSON that it prints. */
export async function buildWcfClient(folder = 'wcf-client', assembly = 'WcfClient') {
  const cwd = await mkdtemp(join(tmpdir(), 'samewire-wcf-client-'));
  const env = { ...process.env, DOTNET_CLI_TELEMETRY_OPTOUT: '1', DOTNET_NOLOGO: '1' };
  async function dotnet(args: string[], more?: NodeJS.ProcessEnv): Promise<string> {
    try {
      return (await promisify(execFile)('dotnet', args, { cwd, env: { ...env, ...more } })).stdout;
    } catch (cause) {
      const { message, stdout } = cause as Error & { stdout?: string };
      throw new Error(`${message}\n${stdout}`, { cause });
    }
  }
  await cp(join(interopFolder, folder), cwd, { recursive: true });
  await dotnet(['build', '--disable-build-servers', '--output', 'out']);
  const runWith = async (
    variables: NodeJS.ProcessEnv | undefined,
    ...args: string[]
  ): Promise<unknown> =>
    JSON.parse(await dotnet([join('out', `${assembly}.dll`), ...args], variables));
  return {
    run: (...args: string[]) => runWith(undefined, ...args),
    runWith,
    /** For a program that goes on running. */
    start: (...args: string[]) =>
      spawn('dotnet', [join('out', `${assembly}.dll`), ...args], { cwd, env }),
    remove: () => rm(cwd, { recursive: true, force: true }),
  };
}
