import { readFile, stat } from 'node:fs/promises';
import type { StoredContact } from '../contact-repository.js';
import type { ListSource } from '../list-watchers.js';
import { ContactsDocument } from './contacts-document.js';
import { orIfMissing } from './replace-file.js';

const pollMs = 100;
/** The coarsest clock of a file system. Two writes within it may leave the same times. */
const clockMs = 2000;

/**
 * Asks for the file by its name at each poll. The system's own notices follow a file or a folder
 * that an editor has since replaced, and do not come at all from some mounts.
 */
export function fileSource(path: string, goneAfterMs = 5000): ListSource {
  let seen: { version: string; since: number; settled: boolean } | undefined;
  let parsed: { bytes: Buffer; contacts: StoredContact[] | undefined } | undefined;

  async function readContacts(): Promise<void> {
    const bytes = await readFile(path).catch(orIfMissing(Buffer.alloc(0)));
    if (parsed?.bytes.equals(bytes)) return;
    // Noted first, so that bytes which cannot be read are complained of once.
    parsed = { bytes, contacts: undefined };
    // With no bytes, it has been truncated and not yet written.
    if (bytes.length === 0) return;
    try {
      parsed.contacts = new ContactsDocument(bytes).list();
    } catch (cause) {
      throw new Error(`${path} cannot be read as contacts. ${(cause as Error).message}`, { cause });
    }
  }

  return {
    async read() {
      const file = await stat(path, { bigint: true }).catch(orIfMissing(undefined));
      const version = file ? `${file.ino} ${file.size} ${file.mtimeNs} ${file.ctimeNs}` : '';
      if (version !== seen?.version) seen = { version, since: performance.now(), settled: false };
      const ageMs = performance.now() - seen.since;
      // Some editors delete a file before they write it.
      if (!file) return ageMs >= goneAfterMs ? [] : undefined;
      if (!seen.settled) await readContacts();
      seen.settled = ageMs > clockMs;
      return parsed?.contacts;
    },
    pauseMs: () => pollMs,
  };
}
