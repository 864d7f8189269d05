import type { Chunk, Chunks, Command, Outcome, RunOptions } from '../engine/driver.js';
import { SqlError, type SqlErrorKind, type SqlMessage } from '../errors.js';
import { isCall } from '../statements/sql.js';
import { type Connection, messageTypes } from './tds/connection.js';
import { type Request, requestsFor } from './tds/requests.js';
import { doneStatus, type Token } from './tds/tokens.js';

/** What a DONE token names as its statement when its count is of rows read. */
const selectCommand = 0xc1;
/** Up to this class a message is no error. */
const lastInformation = 10;
/** From this class on, the server ends the session. */
const firstFatal = 20;
const cancelTimeoutMs = 2000;

const kinds: Partial<Record<number, SqlErrorKind>> = {
  2627: 'duplicate',
  2601: 'duplicate',
  515: 'constraint',
  547: 'constraint',
  8152: 'tooLong',
  2628: 'tooLong',
  1205: 'deadlock',
  3960: 'deadlock',
  1222: 'timeout',
};

/** Sorts the tokens of a command's answer into chunks, and what is told at its end. */
class Answer {
  readonly counts: number[] = [];
  readonly output = new Map<string, unknown>();
  readonly messages: SqlMessage[] = [];
  returnValue: number | undefined;
  /** The server has marked a statement as failed, as a rule after saying why. */
  marked = false;
  hasError = false;
  fatal = false;

  constructor(private readonly options: RunOptions) {}

  take(tokens: readonly Token[]): Chunk[] {
    const chunks: Chunk[] = [];
    let rows: unknown[][] | undefined;
    for (const token of tokens) {
      // What follows an error is not handed on as though all were well.
      if (token.kind === 'row') {
        // Babelfish sends rows though it was asked for the schema only.
        if (this.hasError || this.options.schemaOnly) continue;
        if (!rows) chunks.push({ rows: (rows = []) });
        rows.push(token.cells);
      } else if (token.kind === 'columns') {
        const those = (hidden: boolean) =>
          token.columns.filter((each) => each.hidden === hidden).map(({ column }) => column);
        if (!this.hasError) chunks.push({ columns: those(false), hidden: those(true) });
        rows = undefined;
      } else this.#note(token);
    }
    return chunks;
  }

  outcome(): Outcome {
    const { counts, returnValue } = this;
    const messages = this.messages.filter((each) => each.class <= lastInformation);
    return { counts, output: Object.fromEntries(this.output), returnValue, messages };
  }

  error(): SqlError {
    const errors = this.messages.filter((each) => each.class > lastInformation);
    const [first] = errors;
    const text = errors.map(({ message }) => message).join(' ');
    const kind = this.fatal ? 'connection' : (first && kinds[first.number]) || 'other';
    const { output, returnValue, messages = [] } = this.outcome();
    return new SqlError(kind, text || 'The command failed, and the server did not say why.', {
      number: first?.number,
      errors: [...errors, ...messages],
      output,
      returnValue,
    });
  }

  #note(token: Token): void {
    if (token.kind === 'output') this.output.set(token.name, token.value);
    else if (token.kind === 'returnValue') this.returnValue = token.value;
    else if (token.kind === 'done') {
      const { status, command, count, endsProcedure } = token;
      const counted = status & doneStatus.count && command !== selectCommand && !endsProcedure;
      if (counted) this.counts.push(count);
      if (status & (doneStatus.error | doneStatus.serverError)) this.marked = true;
      if (status & doneStatus.serverError) this.fatal = true;
    } else if (token.kind === 'message') {
      const { message } = token;
      this.messages.push(message);
      if (message.class >= firstFatal) this.fatal = true;
      if (message.class > lastInformation) this.hasError = true;
      else this.options.onMessage?.(message);
    }
  }
}

/** Runs one command. When this ends, the connection is either free or closed. */
export async function* runRequest(
  connection: Connection,
  command: Command,
  options: RunOptions & { readonly reset?: boolean },
): Chunks {
  const requests = requestsFor(command, connection);
  const answer = new Answer(options);
  for (const request of requests) {
    try {
      yield* exchange(connection, request, answer, options);
    } catch (error) {
      // The server's last words say more than the loss of its connection.
      if (!answer.fatal) throw error;
    } finally {
      if (answer.fatal) connection.close();
    }
    if (answer.hasError || answer.marked) throw answer.error();
  }
  // What a batch's EXEC returned is not the batch's own.
  const outcome = answer.outcome();
  yield { outcome: isCall(command) ? outcome : { ...outcome, returnValue: undefined } };
}

/** Runs a statement of our own, and gives the first cell of its last result. */
export async function ask(
  connection: Connection,
  text: string,
  options: RunOptions & { readonly reset?: boolean },
): Promise<unknown> {
  let cell: unknown;
  for await (const chunk of runRequest(connection, { text, parameters: [] }, options)) {
    if ('rows' in chunk) cell = chunk.rows[0]?.[0];
  }
  return cell;
}

async function* exchange(
  connection: Connection,
  { type, data }: Request,
  answer: Answer,
  { timeoutMs, signal, reset }: RunOptions & { readonly reset?: boolean },
): Chunks {
  signal?.throwIfAborted();
  connection.send(type, data, reset);
  const tokens = connection.tokens();
  let pending: Promise<IteratorResult<Token[]>> | undefined;
  let ended = false;
  let stop: (reason: unknown) => void = () => {};
  let timer: NodeJS.Timeout | undefined;
  let late: SqlError | undefined;
  const onAbort = () => stop(signal?.reason);
  const onLate = () =>
    stop((late = new SqlError('timeout', `The database gave no answer in ${timeoutMs} ms.`)));
  signal?.addEventListener('abort', onAbort);
  try {
    for (;;) {
      signal?.throwIfAborted();
      if (late) throw late;
      if (timeoutMs > 0) timer ??= setTimeout(onLate, timeoutMs);
      const next = await new Promise<IteratorResult<Token[]>>((resolve, reject) => {
        stop = reject;
        (pending = tokens.next()).then(resolve, reject);
      });
      pending = undefined;
      if ((ended = next.done === true)) return;
      for (const chunk of answer.take(next.value)) {
        // The time that a reader takes is no wait on the database.
        clearTimeout(timer);
        timer = undefined;
        yield chunk;
      }
    }
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', onAbort);
    if (!ended) await cancel(connection, tokens, pending);
  }
}

/** The server confirms at the end of its answer, or in another if that had ended already. */
async function cancel(
  connection: Connection,
  tokens: AsyncGenerator<Token[]>,
  pending: Promise<IteratorResult<Token[]>> | undefined,
): Promise<void> {
  const confirms = (token: Token) => token.kind === 'done' && token.status & doneStatus.attention;
  const timer = setTimeout(() => connection.close(), cancelTimeoutMs);
  try {
    connection.send(messageTypes.attention);
    const first = await pending;
    let confirmed = first?.done === false && first.value.some(confirms);
    for (let rest = tokens; ; rest = connection.tokens()) {
      for await (const batch of rest) confirmed ||= batch.some(confirms);
      if (confirmed) return;
    }
  } catch {
    connection.close();
  } finally {
    clearTimeout(timer);
  }
}
