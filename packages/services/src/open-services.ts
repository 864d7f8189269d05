import type { Host, ListedHost } from '@samewire/host';
import { anonymous, basic } from '@samewire/security';
import { openDatabase, sql } from '@samewire/sql';
import { transactionCoordinator } from '@samewire/transactions';
import { agentService } from './agents/agent-service.js';
import { sqlAgents } from './agents/sql-agents.js';
import { ensureDemoUser, storedUsers } from './agents/users.js';
import { configurationService } from './configuration/configuration-service.js';
import { contactService } from './contacts/contact-service.js';
import { keepContactsFeed } from './contacts/contacts-feed.js';
import { liveContactService } from './contacts/live-contact-service.js';
import { sqlContacts } from './contacts/sql-contacts.js';
import { openXmlFileContacts } from './contacts/xml-file/xml-file-contacts.js';
import { warnIfReadsWait } from './database/row-versions.js';
import { schema } from './database/schema.js';
import { documentService } from './documents/document-service.js';
import { fileService } from './documents/file-service.js';
import { sqlDocuments } from './documents/sql-documents.js';
import { sqlFiles } from './documents/sql-files.js';
import type { StorageSettings } from './storage-settings.js';

export type StoredServices = Awaited<ReturnType<typeof openServices>>;

/** Opens the database, brings it up to date, and gives one host its services and coordinator. */
export async function openServices({
  database: source,
  contactsFile,
  changeFeed,
}: StorageSettings) {
  const closing = new AbortController();
  const { signal } = closing;
  const inFile =
    contactsFile === undefined ? undefined : await openXmlFileContacts(contactsFile, { signal });
  const database = await openDatabase(source, schema);
  try {
    await database.migrate();
    await warnIfReadsWait(database);
    // With the contacts in a file, nobody would follow the table.
    await keepContactsFeed(database, inFile && changeFeed ? undefined : changeFeed, signal);
    const contactRepository = inFile ?? sqlContacts(database, { signal });
    const authentication = basic({ users: storedUsers(database) });
    const transactions = transactionCoordinator({
      log: await database.transactionLog(),
      // No operation writes on the strength of a row that another can change. A higher level would
      // add only deadlocks on SQL Server, and failures of unrelated writes on Babelfish.
      isolation: 'readCommitted',
      // One that is begun with credentials belongs to that user.
      authentication: [authentication, anonymous()],
    });
    return {
      database,
      transactions,
      contactRepository,
      contacts: contactService(contactRepository, { transactions }),
      liveContacts: liveContactService(contactRepository, { transactions }),
      documents: documentService(sqlDocuments(database), { transactions }),
      files: fileService(sqlFiles(database), { transactions }),
      configuration: configurationService(database, { transactions }),
      agents: agentService(sqlAgents(database), { transactions }),
      health: { checks: { database: () => database.scalar(sql`SELECT 1`) } },
      /** The options that every endpoint of the agent service must have. */
      agentAccess: { authentication },
      async close(host?: Host): Promise<void> {
        closing.abort();
        // Calls in progress may be waiting for an open transaction's locks, so those go first.
        await transactions.close();
        await host?.close();
        await database.close();
      },
    };
  } catch (error) {
    closing.abort();
    await database.close();
    throw error;
  }
}

/** Starts a host with services of its own, which last as long as it does. */
export async function withServices(
  settings: StorageSettings,
  start: (services: StoredServices) => Promise<ListedHost>,
): Promise<ListedHost> {
  const services = await openServices(settings);
  let host: ListedHost | undefined;
  try {
    host = await start(services);
    // Only now, so that the one telling of a password is not lost in a start that fails.
    await ensureDemoUser(services.database, settings);
    const { drain } = host;
    return {
      ...host,
      close: () => services.close(host),
      drain: (timing) => drain(timing).finally(() => services.close()),
    };
  } catch (error) {
    await services.close(host);
    throw error;
  }
}
