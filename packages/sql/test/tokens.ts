// What a scripted server answers with, written from MS-TDS 2.2.7 and sharing no code with the client.

type Piece = number | Uint8Array | readonly Piece[];

export function join(...pieces: Piece[]): Buffer {
  return Buffer.concat(
    pieces.map((piece) => {
      if (typeof piece === 'number') return Buffer.of(piece);
      return ArrayBuffer.isView(piece) ? piece : join(...piece);
    }),
  );
}

export const hex = (digits: string) => Buffer.from(digits.replaceAll(' ', ''), 'hex');
export const utf16 = (text: string) => Buffer.from(text, 'utf16le');
export const short = (value: number) => Buffer.of(value, value >> 8);
export const int = (value: number) => join(short(value), short(value >> 16));
export const name = (text: string) => join(text.length, utf16(text));
export const text = (value: string) => join(short(value.length), utf16(value));

/** A token whose length comes first. */
export function sized(id: number, ...body: Piece[]): Buffer {
  const bytes = join(...body);
  return join(id, short(bytes.length), bytes);
}

/** By code page. */
export const collations = {
  1252: hex('0904d00034'),
  1251: hex('1904d00000'),
  932: hex('1104d00000'),
  utf8: hex('0904d02400'),
};

export const types = {
  int: hex('26 04'),
  varchar: (collation: Buffer = collations[1252], size = 100) => join(0xa7, short(size), collation),
  nvarchar: (size = 200) => join(0xe7, short(size), collations[1252]),
};

export const cells = {
  int: (value: number) => join(4, int(value)),
  sized: (bytes: Uint8Array) => join(short(bytes.length), bytes),
  /** Of a `max` type. */
  pieces: (...all: Uint8Array[]) =>
    join(
      hex('feffffffffffffff'),
      all.map((piece) => [int(piece.length), piece]),
      int(0),
    ),
};

export interface ScriptedColumn {
  readonly flags?: number;
  readonly userType?: number;
}

/** By default it may be null and may be written. */
export function column(
  called: string,
  type: Piece,
  { flags = 0x09, userType = 0 }: ScriptedColumn = {},
) {
  return join(int(userType), short(flags), type, name(called));
}

export const columns = (...all: Buffer[]) => join(0x81, short(all.length), all);
export const row = (...all: Piece[]) => join(0xd1, all);

const commands = { other: 0, select: 0xc1, insert: 0xc3, procedure: 0xe0 };

interface Done {
  readonly count?: number;
  readonly command?: keyof typeof commands;
  /** More follows. */
  readonly more?: boolean;
  readonly status?: number;
}

const doneAs =
  (id: number) =>
  ({ count, command = 'other', more, status = 0 }: Done = {}) => {
    const bits = status | (more ? 1 : 0) | (count === undefined ? 0 : 0x10);
    return join(id, short(bits), short(commands[command]), int(count ?? 0), int(0));
  };

export const done = doneAs(0xfd);
export const doneProcedure = doneAs(0xfe);
export const doneInProcedure = (options: Done = {}) => doneAs(0xff)({ more: true, ...options });

/** A result set of one `int` column, without its end. */
export const numbers = (called: string, values: readonly number[]) =>
  join(
    columns(column(called, types.int)),
    values.map((value) => row(cells.int(value))),
  );

export function message(
  number: number,
  severity: number,
  said: string,
  { state = 1, procedure = '', line = 1 } = {},
) {
  const body = [
    int(number),
    state,
    severity,
    text(said),
    name('scripted'),
    name(procedure),
    int(line),
  ];
  return sized(severity > 10 ? 0xaa : 0xab, body);
}

export const failure = (number: number, severity: number, said: string) =>
  join(message(number, severity, said), done({ status: 2 }));

export const returnValue = (value: number) => join(0x79, int(value));
export const output = (called: string, type: Piece, cell: Piece) =>
  join(0xac, short(0), name(called), 1, int(0), short(1), type, cell);

export const change = (type: number, ...body: Piece[]) => sized(0xe3, type, body);
const descriptor = hex('08 0100000037000000');
export const began = change(8, descriptor, 0);
export const committed = change(9, 0, descriptor);
export const rolledBack = change(10, 0, descriptor);

export function routeTo(port: number): Buffer {
  const route = join(0, short(port), text('127.0.0.1'));
  return change(20, short(route.length), route, short(0));
}

/** `more` comes before the end. */
export function loginAccepted(more: Piece = [], collation: Buffer = collations[1252]): Buffer {
  return join(
    change(1, name('Shop'), name('master')),
    change(7, 5, collation, 0),
    sized(0xad, 1, hex('74000004'), name('Microsoft SQL Server'), 16, 0, hex('03e8')),
    change(4, name('8000'), name('4096')),
    more,
    done(),
  );
}
