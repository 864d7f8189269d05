import type { AuthenticationRequest, Challenge } from '../http-authenticator.js';

/** What ASP.NET answers a caller that must sign in first. */
export function loginChallenge(
  { url, headers }: AuthenticationRequest,
  loginUrl: string,
): Challenge {
  const [, path = '/', query] = /^[^/]*\/\/[^/]*([^?]*)(?:\?(.*))?/s.exec(url) ?? [];
  // It has come from the login page, and would go round in circles.
  if (/(^|&)ReturnUrl=/.test(query ?? '')) return { status: 401, headers: [] };
  const rest = /\.(?:asmx|svc|aspx)(\/.*)/i.exec(path)?.[1];
  const isJson = /^application\/json(;|$)/i.test(String(headers['content-type']));
  if (rest && (isJson || /^\/js(debug)?$/i.test(rest))) return scriptError;

  const returnUrl = urlEncode(decoded(path) + (query === undefined ? '' : `?${query}`));
  const start = `${loginUrl}${loginUrl.includes('?') ? '&' : '?'}ReturnUrl=${returnUrl}`;
  const location = (query ? `${start}&${query}` : start).replace(/[^!-~]+/g, encodeURIComponent);
  const link = location.replace(/[&"'<]/g, (sign) => entities[sign] ?? sign);
  const text =
    '<html><head><title>Object moved</title></head><body>\r\n' +
    `<h2>Object moved to <a href="${link}">here</a>.</h2>\r\n</body></html>\r\n`;
  const body = { contentType: 'text/html; charset=utf-8', text };
  return { status: 302, headers: [['Location', location]], body };
}

const entities: Record<string, string> = { '&': '&amp;', '"': '&quot;', "'": '&#39;', '<': '&lt;' };

/** A script would follow a redirect and get a page, so it is told in its own format. */
const scriptError: Challenge = {
  status: 401,
  headers: [['jsonerror', 'true']],
  body: {
    contentType: 'application/json; charset=utf-8',
    text: '{"Message":"There was an error processing the request.","StackTrace":"","ExceptionType":""}',
    withErrorDetail:
      '{"Message":"Authentication failed.","StackTrace":null,"ExceptionType":"System.InvalidOperationException"}',
  },
};

function decoded(path: string): string {
  try {
    return decodeURI(path);
  } catch {
    return path;
  }
}

/** As `HttpUtility.UrlEncode`. */
function urlEncode(text: string): string {
  return encodeURIComponent(text)
    .replace(/['~]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`)
    .replace(/%../g, (escape) => (escape === '%20' ? '+' : escape.toLowerCase()));
}
