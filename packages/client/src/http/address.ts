/** A service's address, with any user and password taken out of it. */
export interface Address {
  readonly url: URL;
  /** For errors. It has no query either, where keys are often kept. */
  readonly shown: string;
  /** The `Authorization` header that the user and password make. */
  readonly authorization: string | undefined;
  readonly password: string;
}

export function parseAddress(address: string | URL): Address {
  let url;
  try {
    // In a browser, an address may be relative to the page.
    url = new URL(address, (globalThis as { location?: { href: string } }).location?.href);
  } catch {
    // That error would repeat the address, and with it any password.
  }
  if (url?.protocol !== 'http:' && url?.protocol !== 'https:') {
    const scheme = /^([a-z.]+):\/\//i.exec(String(address))?.[1];
    const lacking =
      scheme && !/^https?$/i.test(scheme) ? ` There is no ${scheme} transport here.` : '';
    throw new TypeError(
      `The address must be a whole URL that begins with http:// or https://.${lacking}`,
    );
  }
  const [user, password] = [bytesOf(url.username), bytesOf(url.password)];
  url.username = url.password = url.hash = '';
  return {
    url,
    shown: url.origin + url.pathname,
    authorization: user || password ? `Basic ${btoa(`${user}:${password}`)}` : undefined,
    password: new TextDecoder().decode(Uint8Array.from(password, (byte) => byte.charCodeAt(0))),
  };
}

/** One character for each byte, as `btoa` takes them. */
function bytesOf(escaped: string): string {
  return escaped.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
}
