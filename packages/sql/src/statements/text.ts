import type { Dialect } from '../engine/driver.js';

// In one pass, so that a quote in a name or a comment begins no string.
const tokens = new RegExp(
  [
    /(?<name>\[[^\]]*(?:\]\][^\]]*)*\]|"[^"]*(?:""[^"]*)*"|`[^`]*`)/,
    /(?<comment>--[^\n]*|\/\*[^]*?(?:\*\/|$))/,
    /[NnXx]?'[^']*(?:''[^']*)*'?/,
    /(?<word>[\p{L}_@#][\p{L}\p{N}_@#$]*)/u,
    /\.?\d[\w.]*/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gu',
);

/** Values are parameters as a rule, but TypeORM writes numbers in, and `sql.raw` anything. */
export function withoutLiterals(text: string): string {
  return text.replace(tokens, (found, name, comment, word) => {
    if (comment !== undefined) return '';
    return (name ?? word) === undefined ? '?' : found;
  });
}

/** Its keywords and names in upper case. A quoted name keeps its quotes, unless it starts with #. */
function wordsOf(text: string): string[] {
  const words: string[] = [];
  for (const { groups: { name, word, comment } = {} } of text.matchAll(tokens)) {
    // T-SQL's comments nest, so what follows this one may be misread.
    if (comment?.includes('/*', 2)) words.push('/*');
    const found = word ?? (name?.[1] === '#' ? name.slice(1, -1) : name);
    if (found) words.push(found.toUpperCase());
  }
  return words;
}

/** T-SQL needs no semicolons, so only these words show that another kind of statement follows. */
const otherStatements = new Set(
  `/* ALTER ANALYZE ATTACH BACKUP BEGIN BULK CHECKPOINT CLOSE COMMIT CREATE DBCC DEALLOCATE DECLARE
  DELETE DENY DETACH DISABLE DROP ENABLE EXEC EXECUTE GRANT INSERT INTO KILL MERGE MOVE OPEN PRAGMA
  RAISERROR RECEIVE RECONFIGURE REINDEX RESTORE REVERT REVOKE ROLLBACK SAVE SEND SET SETUSER
  SHUTDOWN THROW TRUNCATE UPDATE UPDATETEXT USE VACUUM WRITETEXT`.split(/\s+/),
);

/** Whether it is sure that the text only reads. */
export function isPlainSelect(text: string): boolean {
  const words = wordsOf(text);
  return /^(SELECT|WITH)$/.test(words[0] ?? '') && !words.some((word) => otherStatements.has(word));
}

const mayNeedConnection = /identity|rowcount|#|\b(set|use)\b|rowid|temp/i;
const lastingValues = /^(@@IDENTITY|SCOPE_IDENTITY|@@ROWCOUNT|LAST_INSERT_ROWID)$/;

/** What a statement expects of an earlier or a later one. It completes "A statement". */
export function needOfConnection(text: string, dialect: Dialect): string | undefined {
  if (!mayNeedConnection.test(text)) return undefined;
  const words = wordsOf(text);
  // A procedure's or a trigger's body does not run now.
  if (/^(CREATE|ALTER) (OR|PROC|TRIGGER|FUNCTION)/.test(words.slice(0, 2).join(' '))) return;
  const source = words.findIndex((word) => /^(INSERT|INTO|MERGE|EXEC|EXECUTE)$/.test(word));
  const asked = words.findIndex((word) => lastingValues.test(word));
  const isRowCount = words[asked] === '@@ROWCOUNT';
  if (asked >= 0 && (isRowCount ? asked === 1 : source < 0 || source > asked)) {
    return `reads ${words[asked]}, which an earlier one sets`;
  }
  if (dialect === 'sqlite') {
    const creates = /^CREATE TEMP(ORARY)? TABLE/.test(words.slice(0, 3).join(' '));
    return creates ? 'makes a temporary table' : undefined;
  }
  const works = words.some((word) =>
    /^(SELECT|INSERT|UPDATE|DELETE|MERGE|EXEC\w*|CREATE|ALTER|DROP)$/.test(word),
  );
  if (/^(SET|USE)$/.test(words[0] ?? '') && !works) return `only runs ${words[0]}`;
  for (const table of new Set(words.filter((word) => /^#[^#]/.test(word)))) {
    const before = words.flatMap((word, at) =>
      word === table ? [words.slice(Math.max(at - 2, 0), at).join(' ')] : [],
    );
    const isMade = before.some((each) =>
      /^CREATE TABLE$|^(?!INSERT|MERGE).* INTO$|^INTO$/.test(each),
    );
    const isRead = before.some((each) => /\b(FROM|JOIN|USING)$/.test(each));
    const isShared = words.some((word) => word.startsWith('EXEC'));
    if (!isMade || !(isRead || isShared)) return 'shares a #temp table with another';
  }
  return undefined;
}
