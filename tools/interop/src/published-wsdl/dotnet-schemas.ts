import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { interopFolder } from '../folders.js';
import { run } from './tools.js';

const project = join(interopFolder, 'data-contract-schemas');
export const recordedSchemasFolder = join(project, 'recorded');

/** The files `xsd0.xsd`, `xsd1.xsd`… of a folder. */
export function schemasIn(folder: string): string[] {
  return readdirSync(folder).map((_, index) =>
    readFileSync(join(folder, `xsd${index}.xsd`), 'utf8'),
  );
}

/** .NET 10 has a later signature for a DataSet, and spells out a wildcard's default. */
export function asFramework(schema: string): string {
  return schema
    .replace(
      /<xs:sequence maxOccurs="unbounded">\s*(<xs:any [^>]*>\s*){2}/g,
      '<xs:sequence><xs:element ref="xs:schema" /><xs:any />',
    )
    .replaceAll('<xs:anyAttribute namespace="##any"', '<xs:anyAttribute');
}

export interface SchemaTool {
  /** Runs `XsdDataContractExporter` into a folder, or `XsdDataContractImporter` on one. */
  run(direction: 'export' | 'import', folder: string): Promise<string>;
  remove(): void;
}

export async function buildSchemaTool(): Promise<SchemaTool> {
  process.env['DOTNET_CLI_TELEMETRY_OPTOUT'] = '1';
  const copy = mkdtempSync(join(tmpdir(), 'samewire-schemas-'));
  const remove = () => rmSync(copy, { recursive: true, force: true });
  cpSync(project, copy, { recursive: true });
  const out = join(copy, 'out');
  await run('dotnet', ['build', copy, '--disable-build-servers', '-o', out]).catch((error) => {
    remove();
    throw error;
  });
  return {
    run: async (...args) => (await run('dotnet', [join(out, 'Schemas.dll'), ...args])).stdout,
    remove,
  };
}
