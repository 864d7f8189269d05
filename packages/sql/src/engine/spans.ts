import { childSpan, type OpenSpan } from '@samewire/runtime';
import { SqlError } from '../errors.js';
import { withoutLiterals } from '../statements/text.js';
import type { Source } from './cursor.js';
import type { Command, Driver, Session } from './driver.js';

const longestText = 2000;
const systems = { mssql: 'microsoft.sql_server', sqlite: 'sqlite' };

function spanOf({ dialect, name }: Driver, describe: () => [title: string, text?: string]) {
  return childSpan(() => {
    const [title, text] = describe();
    return [
      title,
      { 'db.system.name': systems[dialect], 'db.namespace': name, 'db.query.text': text },
    ];
  });
}

function failing(span: OpenSpan) {
  return (error: unknown): never => {
    span.end(SqlError.is(error) ? error.kind : 'other');
    throw error;
  };
}

/** The span lasts until the last row is read, or the reader is closed. */
export function tracedCommand(
  driver: Driver,
  command: Command,
  open: () => Promise<Source>,
): Promise<Source> {
  const span = spanOf(driver, () => {
    if ('procedure' in command) return [`EXECUTE ${command.procedure}`];
    const text = withoutLiterals(command.text.slice(0, longestText)).trim();
    return [/^[a-z]+/i.exec(text)?.[0].toUpperCase() ?? 'SQL', text];
  });
  if (!span) return open();
  const fail = failing(span);
  const traced = (source: Source): Source => ({
    async next() {
      const chunk = await source.next().catch(fail);
      if (!chunk || 'outcome' in chunk) span.end();
      return chunk;
    },
    close: () => source.close().then(() => span.end(), fail),
    cancel: () => source.cancel().then(() => span.end(), fail),
    readAhead: () => source.readAhead(),
  });
  return open().then(traced, fail);
}

export function tracedCommit(driver: Driver, session: Session): Promise<void> {
  const span = spanOf(driver, () => ['COMMIT']);
  return span ? session.commit().then(() => span.end(), failing(span)) : session.commit();
}
