import { mkdir, readFile, realpath } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import {
  currentTransaction,
  type Transaction,
  TransactionFault,
  type TransactionResource,
  transactionScope,
} from '@samewire/runtime';
import type { ContactRepository } from '../contact-repository.js';
import { ListWatchers, type WatchOptions } from '../list-watchers.js';
import { ContactsDocument } from './contacts-document.js';
import { lockFile } from './file-lock.js';
import { fileSource } from './file-source.js';
import { orIfMissing, replaceFile } from './replace-file.js';

const refusal =
  "Contacts are kept in a file, which cannot join a caller's transaction, so nothing was " +
  'written. Call with no Transaction-Id, or keep the contacts in the database.';

/** The file as one transaction sees it, which holds its lock. */
interface Draft extends TransactionResource {
  readonly document: ContactsDocument;
  changed: boolean;
}

/**
 * Keeps contacts in an `ArrayOfContact` file, and throws now if that cannot be read. The file is a
 * transaction's one resource: it is written at the commit, and never shares one with a database.
 */
export async function openXmlFileContacts(
  given: string,
  options: WatchOptions = {},
): Promise<ContactRepository> {
  await mkdir(dirname(given), { recursive: true });
  // Every name of the file leads to one lock, and a link is written through and not replaced.
  const inFolder = join(await realpath(dirname(given)), basename(given));
  const path = await realpath(given).catch(orIfMissing(inFolder));
  await load(path);
  const watchers = new ListWatchers(async () => fileSource(path), options);

  const draftIn = (transaction: Transaction) =>
    transaction.enlist(`file:${path}`, 'the contacts file', () => openDraft(path, transaction));

  const change = <Result>(edit: (document: ContactsDocument) => Result) =>
    transactionScope(async () => {
      const transaction = currentTransaction()!;
      if (flowed(transaction)) throw new TransactionFault('distributed', refusal);
      const draft = await draftIn(transaction);
      const result = edit(draft.document);
      draft.changed ||= result !== false;
      watchers.wrote();
      return result;
    });

  return {
    async list() {
      const transaction = currentTransaction();
      const joins = transaction !== undefined && !flowed(transaction);
      const { document } = await (joins ? draftIn(transaction) : load(path));
      return watchers.listed(document.list());
    },
    add: (fields) => change((document) => document.add(fields)),
    update: (id, fields) => change((document) => document.update(id, fields)),
    remove: (id) => change((document) => document.remove(id)),
    watch: (listener) => watchers.watch(listener),
  };
}

/** A coordinator notes its commit in the database, which would be a second resource. */
function flowed(transaction: Transaction): boolean {
  return transaction.id !== undefined;
}

function bytesAt(path: string): Promise<Buffer> {
  return readFile(path).catch(orIfMissing(Buffer.alloc(0)));
}

async function load(path: string) {
  try {
    const bytes = await bytesAt(path);
    return { bytes, document: new ContactsDocument(bytes) };
  } catch (cause) {
    const reason = (cause as Error).message;
    throw new Error(`${path} cannot be read as contacts, so it is left as it is. ${reason}`, {
      cause,
    });
  }
}

async function openDraft(path: string, transaction: Transaction): Promise<Draft> {
  const unlock = await lockFile(`${path}.lock`, () => transaction.checkActive());
  try {
    const { bytes, document } = await load(path);
    const draft: Draft = {
      document,
      changed: false,
      async commit() {
        try {
          if (!draft.changed) return;
          // An editor takes no lock.
          if (!bytes.equals(await bytesAt(path))) {
            throw new Error(`${path} was changed by another program during the transaction.`);
          }
          await replaceFile(path, document.toBytes());
        } finally {
          unlock();
        }
      },
      rollback: async () => unlock(),
    };
    return draft;
  } catch (error) {
    unlock();
    throw error;
  }
}
