import { LimitError, XmlSyntaxError } from '../errors.js';
import { ByteInput } from './byte-input.js';
import { ByteOutput, utf8Length, varintLength } from './byte-output.js';

/** WCF's `maxSessionSize`: the bytes of all the string tables that one side of a session sends. */
const defaultSessionSize = 2048;

/** The strings that the peer has defined on one connection (MC-NBFSE). */
export class ReaderSession {
  readonly #strings: string[] = [];
  readonly #maxSize: number;
  #size = 0;
  #broken = false;

  constructor(maxSize = defaultSessionSize) {
    this.#maxSize = maxSize;
  }

  /**
   * Learns the string table that opens a message, and gives the XML after it. Call it once for
   * every message, in the order of arrival. After an error the session is of no more use.
   */
  takeTable(message: Uint8Array): Uint8Array {
    if (this.#broken) {
      throw new XmlSyntaxError("The session's dictionary is lost, since a string table was bad.");
    }
    this.#broken = true;
    const whole = new ByteInput(message);
    const size = whole.varint();
    if (size > message.length - whole.position) {
      whole.fail('The string table is longer than its message', 0);
    }
    if ((this.#size += size) > this.#maxSize) {
      throw new LimitError(
        `The session's dictionary has more than ${this.#maxSize} bytes (maxSessionSize).`,
      );
    }
    const end = whole.position + size;
    while (whole.position < end) {
      const start = whole.position;
      const length = whole.varint();
      if (length > end - whole.position) whole.fail('A string runs past the string table', start);
      this.#strings.push(whole.utf8(length));
    }
    this.#broken = false;
    return message.subarray(end);
  }

  string(index: number): string | undefined {
    return this.#strings[index];
  }
}

/** What one message adds to a session. The session knows nothing of it until `commit`. */
export interface StringTable {
  /** The string's index in the session, if it has one. */
  find(text: string): number | undefined;
  /** Gives a new string an index, if there is room. */
  add(text: string): number | undefined;
  /** The whole message: the table, and then the XML. */
  commit(xml: Uint8Array): Uint8Array;
}

/**
 * The strings that we have defined on one connection. Every message that is finished with it must
 * be sent, in that order. One that is never finished leaves no trace.
 */
export class WriterSession {
  readonly #indexes = new Map<string, number>();
  #room: number;

  constructor(maxSize = defaultSessionSize) {
    this.#room = maxSize;
  }

  startTable(): StringTable {
    const known = this.#indexes;
    const first = known.size;
    const added = new Map<string, number>();
    let size = 0;
    return {
      find: (text) => known.get(text) ?? added.get(text),
      add: (text) => {
        if (size + text.length >= this.#room) return undefined;
        const length = utf8Length(text);
        const larger = size + varintLength(length) + length;
        if (larger > this.#room) return undefined;
        size = larger;
        const index = first + added.size;
        added.set(text, index);
        return index;
      },
      commit: (xml) => {
        if (added.size > 0 && known.size !== first) {
          throw new Error('Two messages were written at once in a session; finish each in turn.');
        }
        const message = new ByteOutput(varintLength(size) + size + xml.length);
        message.varint(size);
        for (const text of added.keys()) message.string(text);
        message.bytes(xml);
        for (const [text, index] of added) known.set(text, index);
        this.#room -= size;
        return message.written;
      },
    };
  }
}
