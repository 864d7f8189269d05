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
  return { services: planServices(description).services };
}
