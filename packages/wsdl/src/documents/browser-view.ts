import { ImportError } from './import-error.js';

/** The notice above the tree. It is in the browser's language, and names XML in all of them. */
const notice = /^[^<]{0,200}XML[^<]{0,300}?(?=[\s\-−▼]*<[?!\w])/;
/** The sign that folds an element, before its tag or on a line of its own. */
const openSign = /^([ \t\u00a0]*)[-−▼](?=\s*<[!\w])/gm;
const folded = /^\s*[+▶]\s*<\w|<([\w:]+)(?:\s[^<>]*)?>\s*(?:\.\.\.|…)\s*<\/\1>/gm;
const prolog = /^(?:\s+|<\?.*?\?>|<!--.*?-->)*/s;

/**
 * The XML in text that was copied from a browser's view of it, with its lines where they were.
 * Nothing for any other text.
 */
export function fromBrowserView(text: string, file: string): string | undefined {
  const body = text.replace(notice, (found) => found.replace(/[^\r\n]/g, ''));
  if (body === text && !/^[-−▼+▶]\s*</.test(text.replace(prolog, ''))) return undefined;
  const closed = [...body.matchAll(folded)].find(([, tag]) => !tag?.endsWith('documentation'));
  if (closed) {
    throw new ImportError(
      { file, line: body.slice(0, closed.index + closed[0].search(/\S/)).split('\n').length },
      "this element was folded in the browser, so its content is missing. Save the page's source.",
    );
  }
  if (!/\sxmlns[:=]/.test(body)) {
    throw new ImportError(
      { file },
      "the browser's view left out the xmlns declarations, as Firefox does. Save the page's source.",
    );
  }
  // A view shows text as it reads, so nothing in it is escaped.
  return body
    .replace(openSign, '$1')
    .replace(/^[ \t\u00a0]+/gm, '')
    .replace(/&(?!(?:#x?[\da-f]+|lt|gt|amp|quot|apos);)/gi, '&amp;')
    .replace(
      /(<((?:\w+:)?documentation)(?:\s[^<>]*)?(?<!\/)>)(.*?)(?=<\/\2>)/gs,
      (_, start: string, __, content: string) => start + content.replaceAll('<', '&lt;'),
    );
}
