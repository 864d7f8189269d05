import { SqlError } from '../errors.js';

export interface ScriptStatement {
  readonly text: string;
  readonly parameterCount: number;
  /** `alone` writes, but cannot be inside a transaction. `change` is a write that counts rows. */
  readonly kind: 'read' | 'change' | 'write' | 'alone';
}

const tokens =
  /--.*|\/\*[^]*?(?:\*\/|$)|'[^']*'|"[^"]*"|`[^`]*`|\[[^\]]*\]|[\w$@:\u0080-\uffff]+|\S/g;

/** Splits a text into its statements, since the driver would run the first and drop the others. */
export function splitScript(text: string): ScriptStatement[] {
  if (text.includes('\0')) throw new SqlError('other', 'The text of a statement cannot hold NUL.');
  const statements: ScriptStatement[] = [];
  let words: string[] = [];
  let start = 0;
  const finish = (end: number) => {
    if (words.length > 0) {
      const parameterCount = words.filter((word) => word === '?').length;
      statements.push({ text: text.slice(start, end), parameterCount, kind: kindOf(words) });
    }
    words = [];
    start = end + 1;
  };
  for (const { 0: token, index } of text.matchAll(tokens)) {
    if (token.startsWith('--') || token.startsWith('/*')) continue;
    if (/^[@:$]\w/.test(token)) {
      throw new SqlError('other', `SQLite has no variables, such as ${token}. Use a \${value}.`);
    }
    if (token === ';' && !insideTrigger(words)) finish(index);
    else words.push(token.toUpperCase());
  }
  finish(text.length);
  return statements;
}

/** A trigger's body holds statements, and ends with `; END`. */
function insideTrigger(words: readonly string[]): boolean {
  const trigger = /^CREATE (TEMP |TEMPORARY )?TRIGGER\b/.test(words.slice(0, 3).join(' '));
  return trigger && words.slice(-2).join(' ') !== '; END';
}

function kindOf(words: readonly string[]): ScriptStatement['kind'] {
  const [first = ''] = words;
  if (/^(BEGIN|COMMIT|END)$/.test(first) || (first === 'ROLLBACK' && !words.includes('TO'))) {
    throw new SqlError('other', `${first} cannot be run as a statement. Use transactionScope.`);
  }
  if (first === 'WITH') {
    return words.some((word) => /^(INTO|UPDATE|DELETE)$/.test(word)) ? 'change' : 'read';
  }
  if (first === 'PRAGMA') {
    const asks = /^(\w*_(INFO|XINFO|LIST|CHECK))$/;
    return words.some((word) => asks.test(word)) && !words.includes('=') ? 'read' : 'alone';
  }
  if (/^(SELECT|VALUES|EXPLAIN)$/.test(first)) return 'read';
  if (/^(INSERT|REPLACE|UPDATE|DELETE)$/.test(first)) return 'change';
  return first === 'VACUUM' ? 'alone' : 'write';
}
