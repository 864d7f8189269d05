import { SaxesParser } from 'saxes';
import { SOAP11, SOAP12 } from './asmx-cases/builders.js';
import type { Answer } from './exchange.js';

/**
 * Lists how an answer differs from the peer's; an empty list means that they agree. A success must
 * have the same status, content type and bytes. The texts of errors may differ: a SOAP fault must
 * have the same status, content type and codes, and any other error the same status and media type.
 */
export function compareAnswers(expected: Answer, actual: Answer): string[] {
  const differences: string[] = [];
  const compare = (what: string, read: (answer: Answer) => string | number | undefined) => {
    const [wanted, found] = [expected, actual].map(read);
    if (wanted !== found)
      differences.push(`${what}: expected ${wanted ?? 'none'}, found ${found ?? 'none'}`);
  };

  compare('status', (answer) => answer.status);
  if (expected.status < 400) {
    compare('content type', contentType);
    if (!expected.body.equals(actual.body))
      differences.push(bodyDifference(expected.body, actual.body));
  } else if (faultCode(expected) !== undefined) {
    compare('content type', contentType);
    compare('fault code', faultCode);
  } else {
    compare('media type', (answer) => contentType(answer)?.split(';')[0]?.trim());
  }
  return differences;
}

// Mono sends JSON with no charset, where ASP.NET adds one.
function contentType(answer: Answer): string | undefined {
  const type = answer.headers['content-type'];
  return type === 'application/json; charset=utf-8' ? 'application/json' : type;
}

const faultIn = (soap: string) => `{${soap}}Envelope {${soap}}Body {${soap}}Fault`;

function holdsCode(openElements: readonly string[]): boolean {
  const path = openElements.filter((name) => name !== `{${SOAP12}}Subcode`).join(' ');
  return (
    path === `${faultIn(SOAP11)} {}faultcode` ||
    path === `${faultIn(SOAP12)} {${SOAP12}}Code {${SOAP12}}Value`
  );
}

/** A fault's code and subcodes as `{namespace}name`; undefined unless it is a well-formed fault. */
export function faultCode(answer: Answer): string | undefined {
  const parser = new SaxesParser({ xmlns: true });
  const open: string[] = [];
  const codes: string[] = [];
  parser.on('opentag', (tag) => open.push(`{${tag.uri}}${tag.local}`));
  parser.on('closetag', () => open.pop());
  parser.on('text', (text) => {
    if (!holdsCode(open)) return;
    const name = text.trim();
    const colon = name.indexOf(':');
    const prefix = name.slice(0, Math.max(colon, 0));
    codes.push(`{${parser.resolve(prefix) ?? ''}}${name.slice(colon + 1)}`);
  });
  try {
    parser.write(answer.body.toString('utf8')).close();
  } catch {
    return undefined;
  }
  return codes.length > 0 ? codes.join(' > ') : undefined;
}

function bodyDifference(expected: Buffer, actual: Buffer): string {
  let at = 0;
  while (at < expected.length && expected[at] === actual[at]) at++;
  const around = (body: Buffer) =>
    JSON.stringify(body.toString('utf8', Math.max(at - 60, 0), at + 120));
  return `body at byte ${at}:\n  expected ${around(expected)}\n  found    ${around(actual)}`;
}
