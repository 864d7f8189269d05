import { execFile } from 'node:child_process';
import { cp, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { BinaryXmlWriter } from '@samewire/codecs';
import { interopFolder } from '../folders.js';
import { assembled } from './assembled.js';
import { ourDocuments, ourMessages } from './our-cases.js';

const project = join(interopFolder, 'binary-xml');

export const recordedFile = join(project, 'recorded', 'dotnet.jsonl');

export const hexOf = (bytes: Uint8Array) => Buffer.from(bytes).toString('hex');

export function inBinary(write: (writer: BinaryXmlWriter) => void): Uint8Array {
  const writer = new BinaryXmlWriter();
  write(writer);
  return writer.finish();
}

/** Builds Program.cs outside the repository, gives it our documents, and returns its lines. */
export async function askDotnet(): Promise<string> {
  const given = [
    ...Object.entries(assembled).map(([name, hex]) => ({ kind: 'assembled', name, hex })),
    ...Object.entries(ourDocuments).map(([name, write]) => {
      return { kind: 'ours', name, hex: hexOf(inBinary(write)) };
    }),
    ...ourMessages().map(({ name, bytes }) => ({ kind: 'our message', name, hex: hexOf(bytes) })),
  ];
  const cwd = await mkdtemp(join(tmpdir(), 'samewire-binary-xml-'));
  const env = { ...process.env, DOTNET_CLI_TELEMETRY_OPTOUT: '1', DOTNET_NOLOGO: '1' };
  const dotnet = (...args: string[]) => promisify(execFile)('dotnet', args, { cwd, env });
  try {
    await cp(project, cwd, { recursive: true });
    await writeFile(join(cwd, 'given.json'), JSON.stringify(given));
    await dotnet('build', '--disable-build-servers', '--output', 'out');
    return (await dotnet(join('out', 'BinaryXml.dll'), 'given.json')).stdout;
  } catch (cause) {
    const { message, stdout = '' } = cause as Error & { stdout?: string };
    throw new Error(`${message}\n${stdout.slice(-2000)}`, { cause });
  } finally {
    await rm(cwd, { recursive: true, force: true });
  }
}
