import { openDatabase, sql } from '@samewire/sql';
import type { Contents } from './audit.js';

/** What a run left, read from the tables and not through the hosts. Its tags begin with `run`. */
export async function readContents(source: string, run: string): Promise<Contents> {
  const database = await openDatabase(source);
  const like = `${run}-%`;
  try {
    const rows = await database.query(sql`
      SELECT LastName AS Tag, FirstName AS Name FROM Contact WHERE LastName LIKE ${like}
      UNION ALL SELECT Number, Title FROM DocumentCard WHERE Number LIKE ${like}
      UNION ALL SELECT c.Number, f.Name FROM DocumentFile f
        JOIN DocumentCard c ON c.Id = f.CardId WHERE c.Number LIKE ${like}`);
    const tallies = await database.query(
      sql`SELECT LastName, FirstName FROM Contact WHERE LastName LIKE ${`tally-${like}`}`,
    );
    const rowsByTag = new Map<string, string[]>();
    for (const { Tag, Name } of rows) {
      rowsByTag.set(String(Tag), [...(rowsByTag.get(String(Tag)) ?? []), String(Name)]);
    }
    const tagByTally = new Map(tallies.map((row) => [String(row.LastName), String(row.FirstName)]));
    return { rowsByTag, tagByTally };
  } finally {
    await database.close();
  }
}
