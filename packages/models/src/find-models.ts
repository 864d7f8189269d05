import { readdir } from 'node:fs/promises';
import { join } from 'node:path';

export function isModelFile(path: string): boolean {
  return /\.(edmx|dbml)$/i.test(path) && !/^https?:/i.test(path);
}

/** Build output holds copies, and a service reference's .edmx describes an OData service. */
const passedOver = /^(\..*|bin|obj|node_modules|Service References|Connected Services)$/i;

/** The .edmx and .dbml files under a folder, in a fixed order. */
export async function findModels(folder: string): Promise<string[]> {
  const found: string[] = [];
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isFile() && isModelFile(entry.name)) found.push(path);
    else if (entry.isDirectory() && !passedOver.test(entry.name)) {
      found.push(...(await findModels(path)));
    }
  }
  return found.sort();
}
