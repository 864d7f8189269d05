import { type DocumentElement, isElement } from './document-element.js';
import {
  type DocumentSource,
  type Found,
  maxDocumentBytes,
  type Reference,
} from './document-source.js';
import { ImportError } from './import-error.js';
import { descriptionNs } from './namespaces.js';
import { readDocument } from './read-document.js';

export interface UrlOptions {
  /** Origins besides the WSDL's own that imports and redirects may lead to. */
  readonly allowOrigins?: readonly string[];
  /** For each document, with its redirects. By default 30 seconds. */
  readonly timeoutMs?: number;
  /** For all documents together. By default 64 MiB. */
  readonly maxBytes?: number;
  /** In place of the global one, for certificates or credentials. */
  readonly fetch?: (
    url: URL,
    init: { redirect: 'manual'; signal: AbortSignal },
  ) => Promise<Response>;
}

const maxRedirects = 10;
const maxDocuments = 1000;

/** A live service. Nothing is asked of an origin that the user did not name. */
export function urlSource(address: string, options: UrlOptions): DocumentSource {
  const { timeoutMs = 30_000, maxBytes = maxDocumentBytes } = options;
  const start = httpUrl(address);
  const origins = new Set(
    [start, ...(options.allowOrigins ?? []).map(httpUrl)].map((u) => u.origin),
  );
  const documents = new Map<string, Promise<DocumentElement>>();
  let received = 0;

  function refusal(url: URL): string | undefined {
    if (!/^https?:$/.test(url.protocol)) return `${url.href} is not an HTTP address.`;
    if (origins.has(url.origin)) return undefined;
    return `${url.href} is on another origin. If you trust it, allow the origin ${url.origin}.`;
  }

  async function download(first: URL): Promise<DocumentElement> {
    const signal = AbortSignal.timeout(timeoutMs);
    const failure = (reason: string, cause?: unknown) =>
      new ImportError({ file: first.href }, reason, { cause });
    try {
      for (let url = first, hops = 0; hops <= maxRedirects; hops++) {
        const response = await (options.fetch ?? fetch)(url, { redirect: 'manual', signal });
        if (response.ok) {
          const charset = /charset="?([\w-]+)/i.exec(response.headers.get('content-type') ?? '');
          const chunks: Uint8Array[] = [];
          for await (const chunk of response.body ?? []) {
            received += chunk.length;
            if (received > maxBytes) throw failure(`the description is over ${maxBytes} bytes.`);
            chunks.push(chunk);
          }
          return readDocument(Buffer.concat(chunks), url.href, charset?.[1]);
        }
        await response.body?.cancel();
        const location = response.status < 400 && response.headers.get('location');
        if (!location) throw failure(describeStatus(response.status));
        url = new URL(location, url);
        const refused = refusal(url);
        if (refused) throw failure(`the redirect was not followed: ${refused}`);
      }
    } catch (error) {
      if (error instanceof ImportError) throw error;
      if (signal.aborted) throw failure(`no full answer came within ${timeoutMs} ms.`, error);
      const { message, code } = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
      throw failure(`cannot be fetched: ${message || code}.`, error);
    }
    throw failure(`it redirects more than ${maxRedirects} times.`);
  }

  function read(url: URL): Promise<DocumentElement> {
    url.hash = '';
    // ASP.NET answers ?WSDL and ?wsdl alike, and its imports lead back to the second.
    const key = url.href.replace(/\?wsdl$/i, '?wsdl');
    if (!documents.has(key)) documents.set(key, download(url));
    return documents.get(key)!;
  }

  /** A service's own address gives its help page, so its WSDL is tried next. */
  async function entry(): Promise<DocumentElement> {
    if (/[?&](single)?wsdl\b/i.test(start.search)) return read(start);
    try {
      const root = await read(start);
      const described =
        isElement(root, descriptionNs.wsdl, 'definitions') ||
        isElement(root, descriptionNs.disco, 'discovery');
      return described ? root : await read(new URL('?wsdl', start)).catch(() => root);
    } catch (error) {
      // With a cause the server was not reached, and asking again would only double the wait.
      if ((error as Error).cause) throw error;
      return read(new URL('?wsdl', start)).catch((second: unknown) => {
        throw (error as ImportError).line === undefined ? error : second;
      });
    }
  }

  async function find({ from, location }: Reference): Promise<Found> {
    if (!location) return { reason: 'its import gives no location.' };
    if (!URL.canParse(location, from.file)) return { reason: `"${location}" is not a URL.` };
    const url = new URL(location, from.file);
    const reason = refusal(url);
    if (reason) return { reason };
    if (documents.size >= maxDocuments) {
      throw new ImportError(from, `the description has more than ${maxDocuments} documents.`);
    }
    try {
      return { roots: [await read(url)] };
    } catch (cause) {
      throw new ImportError(from, `cannot import ${(cause as Error).message}`, { cause });
    }
  }

  return { entry, find };
}

function httpUrl(address: string): URL {
  if (!/^https?:\/\//i.test(address) || !URL.canParse(address)) {
    throw new ImportError({ file: address }, 'this is not a URL such as https://example.com.');
  }
  const url = new URL(address);
  if (url.username || url.password) {
    throw new ImportError(
      { file: url.origin + url.pathname },
      'a URL with a password is not supported. Save the WSDL with a browser and import the file.',
    );
  }
  return url;
}

function describeStatus(status: number): string {
  const advice = [401, 403, 407].includes(status)
    ? ' Sign in with a browser, save the WSDL and import the file.'
    : '';
  return `the server answered with HTTP status ${status}.${advice}`;
}
