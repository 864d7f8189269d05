import type { DatabaseOptions } from '@samewire/sql';
import { configurationProcedures } from '../configuration/configuration-service.js';
import { contactEntity } from '../contacts/sql-contacts.js';
import {
  cardEntity,
  categoryEntity,
  fileEntity,
  pieceEntity,
} from '../documents/document-entities.js';
import { CreateConfiguration } from './migrations/create-configuration.js';
import { CreateContacts } from './migrations/create-contacts.js';
import { CreateDocuments } from './migrations/create-documents.js';

/** A released migration never changes. A change to the tables is a new one at the end. */
export const schema: DatabaseOptions = {
  entities: [contactEntity, categoryEntity, cardEntity, fileEntity, pieceEntity],
  migrations: [CreateContacts, CreateDocuments, CreateConfiguration],
  // A team's database may have TypeORM's usual table for migrations of its own.
  migrationsTable: 'SamewireMigration',
  procedures: configurationProcedures,
};
