import { readdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import { importWsdl, planServices } from '@samewire/wsdl';
import type { Terminal } from '../terminal.js';
import type { Config } from '@samewire/samewire';

/** What `samewire import` would write for a WSDL, with no handlers. */
export async function configFromWsdl(
  source: string,
  allowOrigins: readonly string[] | undefined,
  terminal: Terminal,
): Promise<Config> {
  const description = await importWsdl(source, { allowOrigins });
  for (const { file, line, message } of description.warnings) {
    terminal.warn(`warning: ${file}:${line}: ${message}`);
  }
  const beside = await readdir(dirname(source)).catch(() => []);
  const config = beside.find((name) => /^(web|app)\.config$/i.test(name));
  if (config) {
    terminal.warn(
      `warning: ${config} is not read, so whatever it asks of callers is not asked here. ` +
        'To keep that, serve what "samewire import --config" writes.',
    );
  }
  return { services: planServices(description).services };
}
