import { type Answer, html, pageWriter } from '@samewire/http';

const page = pageWriter({});

function errorPage(
  status: number,
  title: string,
  text: string,
  contentType: string,
  headers: string[] = [],
): Answer {
  const answer = page(status, title, html`<h1>${title}</h1>`, html`<p class="doc">${text}</p>`);
  return { ...answer, contentType, headers: [...answer.headers!, ...headers] };
}

// WCF's statuses, content types and titles. The rest of each page is our own.

const unhandled = 'text/html; charset=UTF-8';

export const notFound = () => errorPage(404, 'Service', 'Endpoint not found.', unhandled);

export const notAllowed = (methods: readonly string[]) =>
  errorPage(405, 'Service', 'Method not allowed.', unhandled, ['Allow', methods.join(', ')]);

export const redirect = (location: string) =>
  errorPage(307, 'Service', `The operation is at ${location}`, unhandled, ['Location', location]);

/** WCF answers so for a request that it cannot read, and also when the operation fails. */
export const requestError = (message: string, status = 400) =>
  errorPage(status, 'Request Error', message, 'text/html');

/** What ASP.NET AJAX callers get in its place. */
export function scriptError(message: string): Answer {
  const detail = { ExceptionDetail: null, ExceptionType: null, Message: message, StackTrace: null };
  return {
    status: 500,
    contentType: 'application/json; charset=utf-8',
    body: JSON.stringify(detail),
    headers: ['jsonerror', 'true'],
  };
}
