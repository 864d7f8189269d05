import type { IncomingHttpHeaders } from 'node:http';
import { LimitError } from '@samewire/codecs';
import { Fault } from '@samewire/core';
import type { HttpRequest, NamedValues, UploadedFile } from '@samewire/runtime';
import { parseContentType } from './content-type.js';
import { addValue, type FormValues, parseForm, singleValue } from './form-values.js';
import { parseMultipartForm } from './multipart-form.js';

interface Received {
  readonly headers: IncomingHttpHeaders;
  readonly query: string;
  /** None where the endpoint takes the body as a stream, or expects none. */
  readonly body: Buffer | undefined;
}

/** `context.request`. Each part is read when it is first asked for. */
export class OwnRequest implements HttpRequest {
  readonly #received: Received;
  readonly #maxItems: number;
  #query: NamedValues | undefined;
  #posted: { form: NamedValues; files: readonly UploadedFile[] } | undefined;

  constructor(received: Received, maxItems: number) {
    this.#received = received;
    this.#maxItems = maxItems;
  }

  get body(): Buffer {
    const { body, headers } = this.#received;
    if (body) return body;
    if (!headers['transfer-encoding'] && !Number(headers['content-length'])) return Buffer.alloc(0);
    throw new Error("This endpoint does not keep the body. Read it from the operation's stream.");
  }

  get query(): NamedValues {
    return (this.#query ??= withinLimits(() =>
      named(parseForm(this.#received.query, this.#maxItems)),
    ));
  }

  get form(): NamedValues {
    return (this.#posted ??= withinLimits(() => this.#readForm())).form;
  }

  get files(): readonly UploadedFile[] {
    return (this.#posted ??= withinLimits(() => this.#readForm())).files;
  }

  get cookies(): NamedValues {
    const values = new Map<string, string[]>();
    for (const cookie of this.#received.headers.cookie?.split(';') ?? []) {
      const [name = '', ...value] = cookie.trim().split('=');
      addValue(values, name, value.join('='));
    }
    return { ...named(values), get: (name) => values.get(name.toLowerCase())?.[0] };
  }

  #readForm() {
    const type = this.#received.headers['content-type'] ?? '';
    const { mediaType, charset } = parseContentType(type);
    if (mediaType === 'multipart/form-data') {
      const { fields, files } = parseMultipartForm(this.body, type, this.#maxItems);
      return { form: named(fields), files };
    }
    const text =
      mediaType === 'application/x-www-form-urlencoded' ? this.body.toString('latin1') : '';
    return { form: named(parseForm(text, this.#maxItems, charset)), files: [] };
  }
}

function named(values: FormValues): NamedValues {
  return {
    get: (name) => singleValue(values, name),
    getAll: (name) => values.get(name.toLowerCase()) ?? [],
    names: [...values.keys()],
  };
}

/** Passing a limit is the caller's doing, so it is a fault and not an error of the handler's. */
function withinLimits<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw error instanceof LimitError
      ? new Fault(error.message, { code: 'Client', status: 413 })
      : error;
  }
}
