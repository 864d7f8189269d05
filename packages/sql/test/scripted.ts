import { type DatabaseOptions, openDatabase } from '../src/index.js';
import { type Script, startTdsServer } from './tds-server.js';

const opened: { close(): Promise<void> }[] = [];

/** For `afterEach`. */
export async function closeScripted(): Promise<void> {
  for (const each of opened.splice(0).reverse()) await each.close();
}

export async function serve(script?: Script) {
  const server = await startTdsServer(script);
  opened.push(server);
  return server;
}

/** A database whose log's warnings are kept. */
export async function open(source: string, options: DatabaseOptions = {}) {
  const warnings: string[] = [];
  const note = (_fields: unknown, message?: string) => void warnings.push(String(message));
  const logger = { info() {}, warn: note, error: note };
  const db = await openDatabase(source, { logger, ...options });
  opened.push(db);
  return { db, warnings };
}

/** A scripted server, and a database on it with one connection, so that a leak shows. */
export async function scripted(answer: Script['answer'], options?: DatabaseOptions) {
  const server = await serve({ answer });
  return { server, ...(await open(`${server.source};Max Pool Size=1`, options)) };
}
