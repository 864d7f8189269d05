import { execFile } from 'node:child_process';
import { cp, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { BinaryXmlReader, readElement } from '@samewire/codecs';
import { interopFolder } from '../folders.js';
import type { RandomContract } from './contracts.js';
import { csharpOf } from './csharp.js';

/** Mono's serializers are built from .NET Framework's source. */
export type Runtime = 'dotnet' | 'mono';

/** Compiles the contracts once, outside the repository. `ask` gives a line for each question. */
export async function compileContracts(contracts: readonly RandomContract[], runtime: Runtime) {
  const cwd = await mkdtemp(join(tmpdir(), 'samewire-random-'));
  const remove = () => rm(cwd, { recursive: true, force: true });
  const env = { ...process.env, DOTNET_CLI_TELEMETRY_OPTOUT: '1', DOTNET_NOLOGO: '1' };
  async function run(...args: string[]): Promise<void> {
    try {
      await promisify(execFile)(args[0]!, args.slice(1), { cwd, env });
    } catch (cause) {
      await remove();
      const { message, stdout = '' } = cause as Error & { stdout?: string };
      throw new Error(`${message.slice(0, 2000)}\n${stdout.slice(0, 2000)}`, { cause });
    }
  }
  await cp(join(interopFolder, 'random'), cwd, { recursive: true });
  await writeFile(join(cwd, 'Contracts.cs'), csharpOf(contracts));
  await writeFile(join(cwd, 'dictionary.txt'), staticDictionary().join('\n'));
  if (runtime === 'dotnet') await run('dotnet', 'build', '--disable-build-servers', '-o', 'out');
  else await run('mcs', '-r:System.Runtime.Serialization', '-out:Random.exe', '-recurse:*.cs');
  return {
    async ask(questions: readonly string[]): Promise<string[]> {
      await writeFile(join(cwd, 'questions.txt'), questions.join('\n'));
      await run(runtime, runtime === 'dotnet' ? join('out', 'Random.dll') : 'Random.exe');
      return (await readFile(join(cwd, 'answers.txt'), 'utf8')).trimEnd().split(/\r?\n/);
    },
    remove,
  };
}

/** WCF keeps its dictionary to itself. Ours is compared with it in ../binary-xml. */
function staticDictionary(): string[] {
  const limits = { maxDepth: 1, maxItems: 9, maxAttributes: 1 };
  return Array.from({ length: 487 }, (_, index) => {
    const key = index < 64 ? [index * 2] : [((index * 2) % 128) + 128, index >> 6];
    const reader = new BinaryXmlReader(Uint8Array.of(0x40, 1, 0x61, 0xab, ...key), limits);
    reader.nextContent();
    return readElement(reader)
      .children.map((node) => ('text' in node ? node.text : ''))
      .join('');
  });
}
