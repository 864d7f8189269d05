import { execFile } from 'node:child_process';
import { cp, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { interopFolder } from '../folders.js';

/** What `recordingDatabase` notes. */
export interface Batch {
  readonly text: string;
  readonly declarations?: string;
}

/** Gives batches to Microsoft's T-SQL parser, and returns those that it refuses, with why. */
export async function syntaxErrors(
  batches: readonly Batch[],
): Promise<{ text: string; errors: string[] }[]> {
  const all = batches.flatMap(({ text, declarations }) =>
    declarations ? [text, `DECLARE ${declarations}`] : [text],
  );
  const texts = [...new Set(all)];
  const cwd = await mkdtemp(join(tmpdir(), 'samewire-script-dom-'));
  const env = { ...process.env, DOTNET_CLI_TELEMETRY_OPTOUT: '1', DOTNET_NOLOGO: '1' };
  async function dotnet(...args: string[]): Promise<string> {
    try {
      return (await promisify(execFile)('dotnet', args, { cwd, env })).stdout;
    } catch (cause) {
      const { message, stdout } = cause as Error & { stdout?: string };
      throw new Error(`${message}\n${stdout}`, { cause });
    }
  }
  try {
    await cp(join(interopFolder, 'script-dom'), cwd, { recursive: true });
    await dotnet('build', '--disable-build-servers', '--output', 'out');
    await writeFile(join(cwd, 'batches.json'), JSON.stringify(texts));
    const found = JSON.parse(
      await dotnet(join('out', 'ScriptDom.dll'), 'batches.json'),
    ) as string[][];
    return texts
      .map((text, index) => ({ text, errors: found[index] ?? ['It was not parsed.'] }))
      .filter(({ errors }) => errors.length > 0);
  } finally {
    await rm(cwd, { recursive: true, force: true });
  }
}
