export interface MimePackage {
  readonly root: Buffer;
  readonly charset: string | undefined;
  /** The part that a `cid:` address names. */
  attachment(href: string): Buffer | undefined;
}

export const headerParameter = (header: string, name: string) =>
  new RegExp(`;\\s*${name}\\s*=\\s*(?:"([^"]*)"|([^;\\s]*))`, 'i').exec(header)?.slice(1).join('');

const plainId = (id: string) =>
  id
    .trim()
    .replace(/^<|>$|^cid:/gi, '')
    .replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));

/** Splits an MTOM message that is whole in memory. Boundaries and ids are new in each message. */
export function readMimePackage(bytes: Buffer, contentType: string): MimePackage | undefined {
  const boundary = headerParameter(contentType, 'boundary');
  if (!boundary) return undefined;
  const parts = new Map<string, { head: string; body: Buffer }>();
  for (const part of `\r\n${bytes.toString('latin1')}`.split(`\r\n--${boundary}`).slice(1, -1)) {
    const end = part.indexOf('\r\n\r\n');
    const head = part.slice(0, end);
    const isBase64 = /^content-transfer-encoding:\s*base64/im.test(head);
    const body = Buffer.from(part.slice(end + 4), isBase64 ? 'base64' : 'latin1');
    parts.set(plainId(/^content-id:(.*)$/im.exec(head)?.[1] ?? ''), { head, body });
  }
  const root =
    parts.get(plainId(headerParameter(contentType, 'start') ?? '')) ?? [...parts.values()][0];
  return (
    root && {
      root: root.body,
      charset: headerParameter(root.head, 'charset')?.toLowerCase(),
      attachment: (href) => parts.get(plainId(href))?.body,
    }
  );
}
