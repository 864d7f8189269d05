import { readFile } from 'node:fs/promises';
import { basename, extname } from 'node:path';
import {
  collectWarnings,
  decodeDocument,
  ImportError,
  type ImportWarning,
  parseDocument,
  type Warn,
} from '@samewire/wsdl';
import type { DataModel } from './data-model.js';
import { generateModel } from './generate/generate-model.js';
import { readDbml } from './read/read-dbml.js';
import { readEdmx } from './read/read-edmx.js';

export interface ImportedModel {
  /** The .edmx or .dbml file. */
  readonly file: string;
  /** Where its module belongs in the project, such as `models/Shop.ts`. */
  readonly path: string;
  readonly source: string;
  readonly entityCount: number;
  readonly routineCount: number;
}

export interface ImportedModels {
  readonly models: readonly ImportedModel[];
  readonly warnings: readonly ImportWarning[];
}

/**
 * Turns each file into a TypeScript module. With `skipUnreadable`, for files that the user did not
 * name, one that cannot be read is a warning and costs only itself.
 */
export async function importModels(
  files: readonly string[],
  { skipUnreadable = false } = {},
): Promise<ImportedModels> {
  const { warn, warnings } = collectWarnings();
  const models: ImportedModel[] = [];
  const taken = new Set<string>();
  for (const file of files) {
    try {
      const model = await readModel(file, warn);
      models.push({
        file,
        path: `models/${moduleName(file, taken)}.ts`,
        source: await generateModel(model),
        entityCount: model.tables.length,
        routineCount: model.routines.length,
      });
    } catch (error) {
      if (!skipUnreadable || !(error instanceof ImportError)) throw error;
      const cause = error.message.slice(file.length).replace(/^(:\d+)?: /, '');
      warn({ file, line: error.line ?? 1 }, `${cause} No entities were written for it.`);
    }
  }
  return { models, warnings };
}

async function readModel(file: string, warn: Warn): Promise<DataModel> {
  const bytes = await readFile(file).catch((cause: Error) => {
    throw new ImportError({ file }, `it cannot be read: ${cause.message}.`, { cause });
  });
  const root = parseDocument(decodeDocument(bytes, file), file);
  if (root.name === 'Database') return readDbml(root, warn);
  if (root.name === 'Edmx') return readEdmx(root, warn);
  throw new ImportError(root, `a model begins with <Edmx> or <Database>, not <${root.name}>.`);
}

/** Unique also where file names ignore letter case. */
function moduleName(file: string, taken: Set<string>): string {
  const stem = basename(file, extname(file)).replace(/[^\p{L}\p{N}_-]+/gu, '-');
  let name = stem;
  for (let number = 2; taken.has(name.toLowerCase()); number++) name = `${stem}-${number}`;
  taken.add(name.toLowerCase());
  return name;
}
