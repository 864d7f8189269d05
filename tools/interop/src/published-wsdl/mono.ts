import { join } from 'node:path';
import { interopFolder } from '../folders.js';

export const publishedFolder = join(interopFolder, 'asmx', 'published');
export const publishedOrigin = 'http://localhost';

/** Mono describes a DataSet by two wildcards. .NET Framework, our target, refers to `s:schema`. */
export function withFrameworkDataSet(monoWsdl: string): string {
  return monoWsdl.replace(
    /<s:sequence maxOccurs="unbounded">(\s+)<s:any [^>]*XMLSchema"[^>]*>\s+<s:any [^>]*diffgram[^>]*>/g,
    '<s:sequence>$1<s:element ref="s:schema" />$1<s:any />',
  );
}
