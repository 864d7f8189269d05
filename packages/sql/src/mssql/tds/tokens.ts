import type { SqlMessage } from '../../errors.js';
import { ByteReader, incomplete } from './bytes.js';
import { readColumn, readOrigins, readTables, type WireColumn } from './columns.js';
import { readTypeInfo } from './read-values.js';

/** What a server says, as MS-TDS 2.2.7 gives it. What no caller needs is left out. */
export type Token =
  | { kind: 'columns'; columns: readonly WireColumn[] }
  | { kind: 'row'; cells: unknown[] }
  | { kind: 'done'; status: number; command: number; count: number; endsProcedure: boolean }
  | { kind: 'message'; message: SqlMessage }
  | { kind: 'output'; name: string; value: unknown }
  | { kind: 'returnValue'; value: number }
  | { kind: 'change'; type: number; data: Buffer }
  | { kind: 'loginAck'; version: number }
  | { kind: 'sspi' | 'federation'; data: Buffer };

/** The bits of a DONE token's status. */
export const doneStatus = { error: 0x02, count: 0x10, attention: 0x20, serverError: 0x100 };

const [tabName, colInfo, order] = [0xa4, 0xa5, 0xa9];
/** A longer token is tried again only once its bytes have doubled, so that the work is linear. */
const longToken = 1 << 16;

/** Reads the tokens of one answer, whose bytes may come in any pieces. */
export class TokenReader {
  #waiting: Buffer[] = [];
  #waitingLength = 0;
  #wanted = 0;
  #tokens: Token[] = [];
  #columns: WireColumn[] = [];
  #tables: string[][] = [];
  /** The columns of each COMPUTE clause, by its id. */
  readonly #totals = new Map<number, WireColumn[]>();
  #announced: readonly WireColumn[] | undefined;

  /** The tokens that `bytes` complete. With none, the answer has ended. It throws for a bad token. */
  read(bytes: Buffer | undefined): Token[] {
    if (bytes) {
      this.#waiting.push(bytes);
      this.#waitingLength += bytes.length;
      if (this.#waitingLength < this.#wanted) return [];
    }
    const [only, second] = this.#waiting;
    const reader = new ByteReader(only && !second ? only : Buffer.concat(this.#waiting));
    let start = 0;
    try {
      for (; start < reader.buffer.length; start = reader.at) this.#readToken(reader);
    } catch (error) {
      if (error !== incomplete) throw error;
      if (!bytes) throw new Error('it ends inside a token', { cause: error });
    }
    const rest = reader.buffer.subarray(start);
    this.#waiting = rest.length > 0 ? [rest] : [];
    this.#waitingLength = rest.length;
    this.#wanted = rest.length > longToken ? rest.length * 2 : 0;
    const tokens = this.#tokens;
    this.#tokens = [];
    return tokens;
  }

  #readToken(reader: ByteReader): unknown {
    const id = reader.byte();
    const body = () => new ByteReader(reader.bytes(reader.short()));
    // Columns are announced once the tokens that say more of them have passed.
    const due = !this.#announced && this.#columns.length > 0;
    if (due && ![tabName, colInfo, order, 0x88].includes(id)) this.#announce(this.#columns);
    const tokens = this.#tokens;
    switch (id) {
      case 0xd1:
        return this.#readRow(reader, this.#columns);
      case 0xd2:
        return this.#readRow(reader, this.#columns, reader.bytes((this.#columns.length + 7) >> 3));
      case 0xd3:
        return this.#readRow(reader, this.#totals.get(reader.short()) ?? []);
      case 0x81: {
        const count = reader.short();
        if (count === 0xffff) return;
        this.#columns = Array.from({ length: count }, () => readColumn(reader));
        return (this.#announced = undefined);
      }
      case 0x88:
        return this.#readTotals(reader);
      case tabName:
        return (this.#tables = readTables(body()));
      case colInfo:
        return readOrigins(body(), this.#columns, this.#tables);
      case 0xfd:
      case 0xfe:
      case 0xff: {
        const [status, command] = [reader.short(), reader.short()];
        const count = reader.int() + reader.int() * 2 ** 32;
        return tokens.push({ kind: 'done', status, command, count, endsProcedure: id === 0xfe });
      }
      case 0xaa:
      case 0xab:
        return tokens.push({ kind: 'message', message: readMessage(body()) });
      case 0x79:
        return tokens.push({ kind: 'returnValue', value: reader.int() | 0 });
      case 0xac: {
        reader.skip(2);
        const name = reader.name().replace(/^@/, '');
        // Its status, its user type and its flags.
        reader.skip(7);
        return tokens.push({ kind: 'output', name, value: readTypeInfo(reader).read(reader) });
      }
      case 0xe3: {
        const change = body();
        return tokens.push({
          kind: 'change',
          type: change.byte(),
          data: change.buffer.subarray(1),
        });
      }
      case 0xad:
        return tokens.push({ kind: 'loginAck', version: body().buffer.readUInt32BE(1) });
      case 0xed:
        return tokens.push({ kind: 'sspi', data: body().buffer });
      case 0xee:
        return tokens.push({ kind: 'federation', data: reader.bytes(reader.int()) });
      // FEATUREEXTACK.
      case 0xae:
        while (reader.byte() !== 0xff) reader.skip(reader.int());
        return;
      // SESSIONSTATE.
      case 0xe4:
        return reader.skip(reader.int());
      // OFFSET.
      case 0x78:
        return reader.skip(4);
      case order:
        return body();
      default:
        throw new Error(`it has the unknown token 0x${id.toString(16)}`);
    }
  }

  /** `nulls` has a bit for each column, where the row leaves its nulls out. */
  #readRow(reader: ByteReader, columns: readonly WireColumn[], nulls?: Buffer): void {
    if (columns.length === 0) throw new Error('it has a row with no columns');
    const cells: unknown[] = [];
    for (let at = 0; at < columns.length; at++) {
      const { read, hidden } = columns[at]!;
      const cell = nulls && nulls[at >> 3]! & (1 << (at & 7)) ? null : read(reader);
      if (!hidden) cells.push(cell);
    }
    // As in ADO.NET, the totals of a COMPUTE clause are a result set, and the rows after them too.
    if (this.#announced !== columns) this.#announce(columns);
    this.#tokens.push({ kind: 'row', cells });
  }

  /** ALTMETADATA. */
  #readTotals(reader: ByteReader): void {
    const [count, id] = [reader.short(), reader.short()];
    reader.skip(reader.byte() * 2);
    // Each starts with its operator and its operand.
    const columns = Array.from({ length: count }, () => (reader.skip(3), readColumn(reader)));
    this.#totals.set(id, columns);
  }

  #announce(columns: readonly WireColumn[]): void {
    this.#announced = columns;
    this.#tokens.push({ kind: 'columns', columns });
  }
}

function readMessage(reader: ByteReader): SqlMessage {
  return {
    number: reader.int() | 0,
    state: reader.byte(),
    class: reader.byte(),
    message: reader.text(),
    server: reader.name(),
    procedure: reader.name(),
    line: reader.int(),
  };
}
