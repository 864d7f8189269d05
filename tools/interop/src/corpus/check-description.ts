import { readFileSync } from 'node:fs';
import { mkdir, mkdtemp, rm, symlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { importWsdl } from '@samewire/wsdl';
import { lostInPublishing } from '../published-wsdl/comparison.js';
import { checkWcf } from './check-wcf.js';
import { command, root, run, whileServing } from './command.js';
import type { ServiceReport } from './service-report.js';
import { callWithZeep } from './zeep.js';

const tsc = join(root, 'node_modules', 'typescript', 'bin', 'tsc');

export interface DescriptionReport extends ServiceReport {
  readonly seconds?: { readonly importing: number; readonly typeChecking: number };
}

/** Does what a user would with a WSDL, through the built command, and says what went wrong. */
export async function checkDescription(wsdl: string): Promise<DescriptionReport> {
  const project = await mkdtemp(join(tmpdir(), 'samewire-corpus-'));
  const config = join(project, 'service', 'samewire.config.ts');
  const timed = async (...args: string[]) => {
    const start = performance.now();
    await run(process.execPath, args, { cwd: project });
    return (performance.now() - start) / 1000;
  };
  try {
    await mkdir(join(project, 'node_modules'));
    await symlink(root, join(project, 'node_modules', 'samewire'), 'junction');
    const importing = await timed(command, 'import', wsdl, '--out', 'service');
    const flags = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext'];
    const typeChecking = await timed(tsc, ...flags, config);
    const { wcfServices, documents } = await importWsdl(wsdl);
    const report =
      wcfServices.length > 0
        ? await checkWcf(wsdl, documents, config)
        : await whileServing([config], (address) => checkAsmx(wsdl, address));
    return { ...report, seconds: { importing, typeChecking } };
  } catch (error) {
    const { message, stdout = '' } = error as Error & { stdout?: string };
    return { problems: [`${message}\n${stdout}`.trim()] };
  } finally {
    await rm(project, { recursive: true, force: true });
  }
}

async function checkAsmx(wsdl: string, address: string): Promise<ServiceReport> {
  const published = await (await fetch(`${address}?wsdl`)).text();
  const { zeep, problems } = await callWithZeep(wsdl, address);
  return {
    problems: [...lostInPublishing(readFileSync(wsdl, 'utf8'), published), ...problems],
    zeep,
  };
}
