import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The WSDL files under a folder that define a service, whatever their names end in. */
export function findDescriptions(folder: string): string[] {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .filter((file) => {
      // Without its zero bytes, UTF-16 markup reads as ASCII.
      const text = readFileSync(file, 'latin1').replaceAll('\0', '');
      return /<(\w+:)?definitions\s/.test(text) && /<(\w+:)?service\s/.test(text);
    })
    .sort();
}
