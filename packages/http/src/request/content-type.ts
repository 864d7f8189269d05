export interface ContentType {
  /** In lower case, and empty when there is no header. */
  readonly mediaType: string;
  readonly charset: string | undefined;
  /** SOAP 1.2's action. */
  readonly action: string | undefined;
}

// Old clients leave actions unquoted, which strict parsers refuse and .NET takes.
const parameter = /;\s*([^\s;=]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^;]*))/g;

let lastHeader: string | undefined;
let lastParsed: ContentType = { mediaType: '', charset: undefined, action: undefined };

/** A service's callers nearly all send one header, so the last is remembered. */
export function parseContentType(header: string | undefined): ContentType {
  if (header !== lastHeader) [lastParsed, lastHeader] = [parse(header ?? ''), header];
  return lastParsed;
}

function parse(header: string): ContentType {
  const parameters = new Map<string, string>();
  for (const [, name, doubleQuoted, singleQuoted, bare] of header.matchAll(parameter)) {
    const key = name!.toLowerCase();
    if (!parameters.has(key)) parameters.set(key, doubleQuoted ?? singleQuoted ?? bare!.trim());
  }
  return {
    mediaType: header.split(';', 1)[0]!.trim().toLowerCase(),
    charset: parameters.get('charset')?.toLowerCase(),
    action: parameters.get('action'),
  };
}
