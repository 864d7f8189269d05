import { maxBodyBytes } from '../compare/read-body.js';
import { Redactor } from '../redaction/redactor.js';
import { operationNamer } from '../replay/name-operation.js';
import { whyUncompared, whyUnsent } from '../replay/skip-reasons.js';
import { openSource } from '../sources/open-source.js';

/** The whole calls in some files, each with its operation's name and without its secrets. */
export async function* namedExchanges(files: readonly string[]) {
  const nameOf = operationNamer([]);
  const redactor = new Redactor({ maxBodyBytes });
  for (const file of files) {
    for await (const entry of openSource(file)) {
      if (entry.kind !== 'exchange' || entry.repeated) continue;
      const { host, shadow: _shadow, shadowFollows: _follows, ...exchange } = entry;
      const operation = nameOf(entry)?.name;
      if (operation === undefined || (whyUnsent(entry) ?? whyUncompared(entry))) continue;
      // A HAR file and a WCF log have their secrets in the clear.
      const isRaw = host !== undefined || /^event \d+$/.test(entry.id);
      yield { ...(isRaw ? redactor.redact({ ...exchange, operation }) : exchange), operation };
    }
  }
}
