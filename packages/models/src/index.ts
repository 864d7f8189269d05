export { findModels, isModelFile } from './find-models.js';
export { importModels, type ImportedModel, type ImportedModels } from './import-models.js';
