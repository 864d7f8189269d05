export { AcdAgent, AcdGroup, IAgentService } from './agents.js';
export { ICalculator, MathFault } from './calculator.js';
export { IConfiguration, Setting } from './configuration.js';
export { Contact, IContactProvider } from './contacts.js';
export {
  Category,
  Disciplines,
  DocumentCard,
  DocumentFile,
  DocumentFilter,
  DocumentKey,
  FileType,
} from './document-types.js';
export { IProjectDocumentFiles } from './document-files.js';
export { IProjectDocuments } from './documents.js';
export { InvalidValue, NotFound } from './faults.js';
export { IListChangedCallback, ILiveContactProvider } from './live-contacts.js';
export { IMathAddService } from './math-add.js';
