export { calculatorService } from './calculator.js';
export { mathAddService } from './math-add.js';
export { type StoredServices, withServices } from './open-services.js';
export { agentPath, bySoapName, svcSites } from './soap-addresses.js';
export { readStorageSettings, type StorageSettings } from './storage-settings.js';
export { logMessages } from './message-log.js';
