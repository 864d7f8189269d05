import { OpenStream, openStream, readBytes } from '@samewire/core';
import { ConnectionLostError, ProtocolError, UnreachableError } from '../errors.js';
import { charsetOf, type Sender, tooLarge } from './sender.js';

/** For browsers, which keep the connections and the cookies, and decompress. */
export function fetchSender(cookies: boolean | undefined, maxBytes: number): Sender {
  const credentials = cookies === undefined ? 'same-origin' : cookies ? 'include' : 'omit';
  return async ({ method, url, headers, stream, incremental, ...request }, attempt, call) => {
    const { signal } = attempt;
    // Few browsers can send a body as it is made, and none over HTTP/1.1.
    const body = stream ? await readBytes(stream, Infinity) : request.body;
    attempt.sent = true;
    let response;
    try {
      const options = { method, headers: [...headers], body: body as RequestInit['body'], signal };
      response = await fetch(url, { ...options, credentials, redirect: 'manual' });
    } catch (cause) {
      // A browser does not tell a refused connection from a lost one, or from a refusal by CORS.
      const problem = 'the host cannot be reached, or does not allow calls from this page (CORS).';
      throw new UnreachableError(problem, { ...call, cause, transient: true, mayHaveRun: true });
    }
    const { status } = response;
    if (response.type === 'opaqueredirect') {
      throw new ProtocolError('the answer is a redirect, whose target a page cannot check.', call);
    }

    const answer = { status, headers: Object.fromEntries(response.headers) };
    if (incremental?.(answer)) {
      const content = openStream(response.body ?? new Uint8Array(0));
      const pull = () =>
        content.nextChunk().catch((cause: unknown) => {
          throw new ConnectionLostError({ ...call, cause });
        });
      return { ...answer, text: '', stream: new OpenStream(pull, () => content.cancel()) };
    }
    const decoder = decoderOf(charsetOf(answer));
    const reader = response.body?.getReader();
    let text = '';
    for (let size = 0; reader;) {
      const chunk = await reader.read().catch((cause: unknown) => {
        throw new ConnectionLostError({ ...call, cause });
      });
      if (chunk.done) break;
      if ((size += chunk.value.length) > maxBytes) {
        reader.cancel().catch(() => {});
        throw new ProtocolError(tooLarge(maxBytes), { ...call, status });
      }
      text += decoder.decode(chunk.value, { stream: true });
    }
    return { ...answer, text: text + decoder.decode() };
  };
}

function decoderOf(charset: string | undefined) {
  try {
    return new TextDecoder(charset);
  } catch {
    return new TextDecoder();
  }
}
