import { type DiffSource, importWsdl } from '@samewire/wsdl';
import { findConfig, loadConfig } from '../../config/load-config.js';
import { isContract, loadModule } from '../../config/load-module.js';
import type { Terminal } from '../../terminal.js';

export async function loadDiffSource(
  source: string,
  allowOrigins: readonly string[] | undefined,
  terminal: Terminal,
): Promise<DiffSource> {
  const file = findConfig(source);
  if (!file) {
    const description = await importWsdl(source, { allowOrigins });
    // What the import leaves out is not compared, so the reader must know of it.
    for (const { file, line, message } of description.warnings) {
      terminal.warn(`warning: ${file}:${line}: ${message}`);
    }
    return description;
  }
  const { exports, defaultExport: usual } = await loadModule(file);
  if (Reflect.has(Object(usual), 'services')) return loadConfig(file);
  const contracts = [usual, ...Object.values(exports)].flat().filter(isContract);
  if (contracts.length > 0) return contracts;
  throw new Error(`${file} exports neither a config nor a contract.`);
}
