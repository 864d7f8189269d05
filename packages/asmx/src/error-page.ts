import { STATUS_CODES } from 'node:http';
import { escapeText } from '@samewire/codecs';
import type { Answer } from '@samewire/http';

/** ASP.NET answers a request that no protocol takes with a page, and clients expect its type. */
export function errorPage(status: number, message: string, headers?: readonly string[]): Answer {
  const title = `${status} ${STATUS_CODES[status]}`;
  const text = escapeText(message.replace(/\p{Surrogate}/gu, '\uFFFD'));
  const body = `<!DOCTYPE html>\n<title>${title}</title>\n<h1>${title}</h1>\n<p>${text}</p>\n`;
  return { status, contentType: 'text/html; charset=utf-8', body, headers };
}

/** For `/Service.asmx/Something` that is neither an enabled form call nor a script call. */
export function unrecognizedFormat(pathInfo: string): Answer {
  const ending = pathInfo === '' ? '' : ` for URL unexpectedly ending in '${pathInfo}'`;
  return errorPage(500, `Request format is unrecognized${ending}.`);
}
