import { isUtf8 } from 'node:buffer';

const declaration = /^<\?xml[^>]{0,100}\sencoding\s*=\s*["']([^"']*)/;
const markup = /<!\[CDATA\[[^]*?(?:\]\]>|$)|<!--[^]*?(?:-->|$)|(?!^)<\?|^<\?(?!xml\s)/g;

/**
 * Why WCF's readers would refuse a body that `decodeText` has made `text` of. They take only UTF-8
 * and UTF-16, whose bytes, type and declaration must agree, and no processing instructions.
 */
export function wcfTextProblem(
  body: Buffer,
  charset: string | undefined,
  text: string,
  format: 'xml' | 'json',
): string | undefined {
  const found = body[0]! >= 0xfe || body[0] === 0 || body[1] === 0 ? 'utf-16' : 'utf-8';
  const declared = format === 'xml' ? declaration.exec(text)?.[1]!.toLowerCase() : undefined;
  for (const name of [charset, declared]) {
    if (!name || name.replace(/^(utf-16[lb]e|unicodefffe)$/, 'utf-16') === found) continue;
    return `The body is in ${found}, but says that it is in ${JSON.stringify(name)}.`;
  }
  if (found === 'utf-8' && !isUtf8(body)) return 'The body has bytes that are not UTF-8.';
  if (format === 'json') {
    return body[0]! >= 0xef ? 'JSON may not begin with a byte order mark.' : undefined;
  }
  if (found === 'utf-16' && !charset && !declared) {
    return 'A body in UTF-16 must say so in its Content-Type or its declaration.';
  }
  return hasInstruction(text) ? 'The XML has a processing instruction.' : undefined;
}

function hasInstruction(text: string): boolean {
  // Looking for one character is far quicker, and most messages have no such one past a declaration.
  if (!text.includes('?', text.startsWith('<?xml ') ? text.indexOf('>') : 0)) return false;
  for (const [token] of text.matchAll(markup)) if (token === '<?') return true;
  return false;
}
