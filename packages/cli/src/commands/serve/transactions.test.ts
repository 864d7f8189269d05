import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { connect, contract, operation, t, transactionScope } from 'samewire';

const command = join(__dirname, '../../../../../dist/lib/cli/main.js');
const flow = { transaction: { flow: 'allowed' } };
const Notes = contract('Notes', {}, { Add: operation(flow), Count: operation({ output: t.int }) });

const config = `
import { contract, defineConfig, operation, t, transactionCoordinator } from 'samewire';
import { openDatabase, sql } from 'samewire/sql';

const database = await openDatabase('notes.sqlite');
await database.execute(sql\`CREATE TABLE Note (Text TEXT)\`);

export default defineConfig({ services: [{
  contract: contract('Notes', {}, {
    Add: operation({ transaction: { flow: 'allowed' } }),
    Count: operation({ output: t.int }),
  }),
  handlers: {
    Add: async () => void (await database.execute(sql\`INSERT INTO Note VALUES ('a')\`)),
    Count: async () => (await database.query(sql\`SELECT * FROM Note\`)).length,
  },
  transactions: transactionCoordinator({ log: await database.transactionLog() }),
  endpoints: [{ kind: 'asmx', path: '/Notes.asmx' }],
}] });`;

test("a config's service may have transactions, whose routes are then served", async () => {
  const cwd = mkdtempSync(join(tmpdir(), 'samewire-transactions-'));
  writeFileSync(join(cwd, 'samewire.config.ts'), config);
  const child = spawn(process.execPath, [command, 'serve', '.', '--port', '0'], { cwd });
  const closed = once(child, 'close');
  try {
    let output = '';
    child.stderr.on('data', (chunk) => (output += chunk));
    const origin = await new Promise((resolve, reject) => {
      child.stdout.on('data', (chunk) => {
        const found = /POST (\S+)\/transactions\n/.exec((output += chunk));
        if (found) resolve(found[1]);
      });
      closed.then(() => reject(new Error(output)));
    });
    const notes = connect(Notes, `${origin}/Notes.asmx`);
    await transactionScope(async () => {
      await Promise.all([notes.Add(), notes.Add()]);
      expect(await notes.Count()).toBe(0);
    });
    const abandoned = transactionScope(() =>
      notes.Add().then(() => Promise.reject(new Error('No.'))),
    );
    await expect(abandoned).rejects.toThrow('No.');
    expect(await notes.Count()).toBe(2);
  } finally {
    child.kill();
    await closed;
    rmSync(cwd, { recursive: true });
  }
});
