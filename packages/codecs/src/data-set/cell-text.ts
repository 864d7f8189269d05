import { type Cell, type ColumnType, DateTime, type DateTimeMode } from '@samewire/core';
import { type Lexical, xmlSerializerLexical } from '../lexical/index.js';
import { badText, badValue, isDate } from '../lexical/value-error.js';

export type SimpleColumnType = Exclude<ColumnType, 'object'>;

/** A cell's text. Unlike that of other lexicals, a string's or a char's needs escaping. */
export type CellText = Lexical<NonNullable<Cell>>;

const string: CellText = {
  parse: (text) => text,
  format(value) {
    if (typeof value === 'string') return value;
    throw badValue(value, 'a string');
  },
};

/** XmlSerializer writes a char's code, but a DataSet writes the char itself. */
const char: CellText = {
  parse(text) {
    if (text.length === 1) return text;
    throw badText(text, 'a char');
  },
  format(value) {
    xmlSerializerLexical.char.format(value);
    return value as string;
  },
};

/** The type's text in an `object` column, where a date keeps its kind. */
export function plainText(type: SimpleColumnType): CellText {
  if (type === 'string') return string;
  return type === 'char' ? char : xmlSerializerLexical[type];
}

export function cellText(
  type: SimpleColumnType,
  mode: DateTimeMode = 'unspecifiedLocal',
): CellText {
  return type === 'dateTime' ? dateTimeText(mode) : plainText(type);
}

function dateTimeText(mode: DateTimeMode): CellText {
  const { parse, format } = xmlSerializerLexical.dateTime;
  const stored = (value: DateTime) => {
    if (mode === 'utc') return value.kind === 'local' ? value.toUtc() : value.withKind('utc');
    if (mode !== 'local') return value.withKind('unspecified');
    if (value.kind === 'local') return value;
    return value.kind === 'utc' ? value.toLocal() : value.withKind('local');
  };
  return {
    parse: (text) => stored(parse(text)),
    format(source) {
      let value = DateTime.is(source) ? source : parse(format(source));
      // A Date is an instant with no kind, so dropping "utc" from it would move it.
      if (isDate(source) && mode !== 'utc') value = DateTime.fromDate(source, 'local');
      value = stored(value);
      return (mode === 'unspecifiedLocal' ? value.withKind('local') : value).toString();
    },
  };
}
