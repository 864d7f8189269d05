import { casesFor } from './builders.js';

const { path, http, call } = casesFor('Sessions', 'http://example.com/sessions/');

const first = { conversation: 'first' };
const second = { conversation: 'second' };
const withCookie = (name: string, cookie: string) => {
  const sent = call(name, 'Increment');
  return { ...sent, headers: { ...sent.headers, Cookie: cookie } };
};

export const sessionCases = [
  call('the first call sets a cookie', 'Increment', '', first),
  call('the cookie finds the session', 'Increment', '', first),
  call('another client has its own session', 'Increment', '', second),
  call('the session is shared with SOAP 1.2', 'Increment', '', { ...first, version: '1.2' }),
  http('the session is shared with HTTP GET', {
    ...first,
    method: 'GET',
    path: `${path}/Increment`,
  }),
  call('an operation without sessions sees none', 'HasSession', '', first),
  call('reading leaves the session as it was', 'Peek', '', first),
  call('a session is abandoned', 'Abandon', '', first),
  call('an abandoned session is empty', 'Peek', '', first),
  call('the other session outlives it', 'Increment', '', second),
  call('a call with no cookie starts anew', 'Increment'),
  call('a session that is only read', 'Peek'),
  call('an operation without sessions sets no cookie', 'HasSession'),
  withCookie('a malformed session id starts anew', 'other=1; ASP.NET_SessionId=nonsense'),
];
