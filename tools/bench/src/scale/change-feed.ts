// Follows a table from three hosts while writers commit and roll back. It exits with 1 if a change
// is lost, repeated or invented, or takes a second. It uses TEST_DATABASE if that is set.
import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Transaction } from '@samewire/runtime';
import { openDatabase, sql } from '@samewire/sql';

const [hostCount, writerCount, transactionCount] = [3, 4, 1000];

const folder = mkdtempSync(join(tmpdir(), 'samewire-feed-'));
const source = process.env.TEST_DATABASE ?? join(folder, 'feed.db');
const name = `samewire_test_${randomBytes(4).toString('hex')}`;
const writer = await openDatabase(source);
await writer.execute(sql`CREATE TABLE ${sql.id(name)} (Id int PRIMARY KEY)`);
await writer.changeFeed(name).enable();

const hosts = await Promise.all(
  Array.from({ length: hostCount }, async () => {
    const database = await openDatabase(source);
    const heard: { id: number; at: number }[] = [];
    await database.changeFeed(name).follow({
      onChanges: (changes) =>
        heard.push(...changes.map(({ key }) => ({ id: Number(key.Id), at: performance.now() }))),
      onMissed: () => heard.push({ id: -1, at: performance.now() }),
    });
    return { database, heard };
  }),
);

const committedAt = new Map<number, number>();
let next = 0;
await Promise.all(
  Array.from({ length: writerCount }, async () => {
    for (let id; (id = next++) < transactionCount;) {
      const transaction = new Transaction({ isolation: 'readCommitted' });
      await transaction.run(() => writer.execute(sql`INSERT INTO ${sql.id(name)} VALUES (${id})`));
      // Held open for unequal times, so that later ones overtake it where the database allows.
      await sleep(id % 7 === 0 ? 30 : 1);
      if (id % 10 === 0) await transaction.rollback('one in ten does');
      else await transaction.commit().then(() => committedAt.set(id, performance.now()));
    }
  }),
);
await sleep(1000);

const wrong = hosts.filter(({ heard }) => {
  const ids = new Set(heard.map(({ id }) => id).filter((id) => committedAt.has(id)));
  return ids.size !== committedAt.size || heard.length !== committedAt.size;
}).length;
const delays = hosts
  .flatMap(({ heard }) => heard.map(({ id, at }) => at - (committedAt.get(id) ?? at)))
  .sort((a, b) => a - b);
const [median = NaN, longest = NaN] = [delays[delays.length >> 1], delays.at(-1)];
console.log(
  `${writer.dialect}: ${committedAt.size} commits; ${wrong} of ${hostCount} followers wrong; ` +
    `delay ${median.toFixed(0)} ms at the median, ${longest.toFixed(0)} ms at most`,
);

// The followers are not closed: the process must end all the same.
await Promise.all(hosts.map(({ database }) => database.close()));
await writer.changeFeed(name).disable();
await writer.execute(sql`DROP TABLE ${sql.id(name)}`);
await writer.close();
rmSync(folder, { recursive: true });
process.exitCode = wrong === 0 && longest < 1000 ? 0 : 1;
