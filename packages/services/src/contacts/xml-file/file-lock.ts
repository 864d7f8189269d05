import { setTimeout as sleep } from 'node:timers/promises';
import Sqlite from 'libsql';

/**
 * Takes a lock between processes, and gives the function that frees it. Node has no file locks, so
 * this borrows SQLite's on an empty file. The system frees those when their holder dies, so there
 * is never a stale lock to guess about. `check` is called while it waits, and throws to give up.
 */
export async function lockFile(path: string, check: () => void): Promise<() => void> {
  const connection = new Sqlite(path, { timeout: 0 });
  try {
    while (!tryLock(connection)) {
      await sleep(2 + Math.random() * 10);
      check();
    }
  } catch (error) {
    connection.close();
    throw error;
  }
  return () => {
    connection.exec('ROLLBACK');
    connection.close();
  };
}

function tryLock(connection: Sqlite.Database): boolean {
  try {
    connection.exec('PRAGMA journal_mode = MEMORY; BEGIN IMMEDIATE');
    return true;
  } catch (error) {
    if ((error as { code?: string }).code === 'SQLITE_BUSY') return false;
    throw error;
  }
}
