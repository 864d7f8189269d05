import { fromBrowserView } from './browser-view.js';
import { decodeDocument } from './decode-document.js';
import type { DocumentElement } from './document-element.js';
import type { ImportWarning } from './import-error.js';
import { parseDocument } from './parse-document.js';

/** A WSDL or schema as people save it. Its root says what had to be guessed. */
export function readDocument(bytes: Buffer, file: string, charset?: string): DocumentElement {
  const guesses: ImportWarning[] = [];
  const text = decodeDocument(bytes, file, { charset, onGuess: (guess) => guesses.push(guess) });
  const copied = fromBrowserView(text, file);
  if (copied !== undefined) {
    const message = "This text was copied from a browser's view, whose additions are left out.";
    guesses.push({ file, line: 1, message });
  }
  return Object.assign(parseDocument(copied ?? text, file), { guesses });
}
