import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { cp, mkdir, mkdtemp, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

/** The C# program, which ships as source. */
export const readerFolder = fileURLToPath(new URL('./reader', import.meta.url));

export const dotnetEnvironment = () => ({
  ...process.env,
  DOTNET_CLI_TELEMETRY_OPTOUT: '1',
  DOTNET_NOLOGO: '1',
});

const oldestSdk = 8;

/** The program's DLL. It is built once for each version of its source and of the SDK. */
export async function buildReader(onProgress: (step: string) => void): Promise<string> {
  const sdk = await newestSdk();
  const names = (await readdir(readerFolder)).filter((name) => /\.cs(proj)?$/.test(name)).sort();
  const hash = createHash('sha256').update(sdk);
  for (const name of names) hash.update(await readFile(join(readerFolder, name)));
  const built = join(cacheFolder(), `reader-${hash.digest('hex').slice(0, 16)}`);
  const program = join(built, 'SourceFacts.dll');
  if (existsSync(program)) return program;

  onProgress('Building the source reader, which is needed once');
  await mkdir(cacheFolder(), { recursive: true });
  const work = await mkdtemp(`${built}-`);
  try {
    for (const name of names) await cp(join(readerFolder, name), join(work, name));
    // These keep the settings of the folders above it out of the build.
    await writeFile(join(work, 'global.json'), JSON.stringify({ sdk: { version: sdk } }));
    for (const kind of ['Build.props', 'Build.targets', 'Packages.props']) {
      await writeFile(join(work, `Directory.${kind}`), '<Project />');
    }
    const build = ['build', '-c', 'Release', '-o', 'out', '--disable-build-servers'];
    await dotnet(build, work).catch((error: Error & { stdout?: string }) => {
      throw new Error(
        "The source reader could not be built. It needs .NET Framework's reference assemblies " +
          `from NuGet, once. dotnet said:\n${error.stdout?.trim() || error.message}`,
      );
    });
    // Another import may have built it meanwhile.
    await rename(join(work, 'out'), built).catch((error) => {
      if (!existsSync(program)) throw error;
    });
  } finally {
    await rm(work, { recursive: true, force: true });
  }
  return program;
}

function dotnet(args: string[], cwd?: string) {
  return promisify(execFile)('dotnet', args, { cwd, env: dotnetEnvironment() });
}

/** Not `dotnet --version`, which obeys the global.json of an application in the working folder. */
async function newestSdk(): Promise<string> {
  const { stdout } = await dotnet(['--list-sdks']).catch(() => ({ stdout: '' }));
  const newest = stdout.match(/^\d\S*/gm)?.at(-1);
  if (newest !== undefined && parseInt(newest) >= oldestSdk) return newest;
  throw new Error(
    `Reading an application's source needs the .NET SDK, version ${oldestSdk} or later, and ` +
      `${newest ? `the newest here is ${newest}` : 'none was found on the PATH'}. Install it ` +
      'from https://dotnet.microsoft.com/download. Importing a WSDL needs no SDK.',
  );
}

function cacheFolder(): string {
  const { SAMEWIRE_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  return (
    SAMEWIRE_CACHE || join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), '.cache'), 'samewire')
  );
}
