import type { DatabaseOptions } from '@samewire/sql';
import { agentEntity, signInEntity } from '../agents/sql-agents.js';
import { userEntity } from '../agents/users.js';
import { configurationProcedures } from '../configuration/configuration-service.js';
import { contactEntity } from '../contacts/sql-contacts.js';
import {
  cardEntity,
  categoryEntity,
  fileEntity,
  pieceEntity,
} from '../documents/document-entities.js';
import { CreateAgents } from './migrations/create-agents.js';
import { CreateConfiguration } from './migrations/create-configuration.js';
import { CreateContacts } from './migrations/create-contacts.js';
import { CreateDocuments } from './migrations/create-documents.js';

/** A released migration never changes. A change to the tables is a new one at the end. */
export const schema: DatabaseOptions = {
  entities: [
    contactEntity,
    categoryEntity,
    cardEntity,
    fileEntity,
    pieceEntity,
    agentEntity,
    signInEntity,
    userEntity,
  ],
  migrations: [CreateContacts, CreateDocuments, CreateConfiguration, CreateAgents],
  // A team's database may have TypeORM's usual table for migrations of its own.
  migrationsTable: 'SamewireMigration',
  procedures: configurationProcedures,
};
