export { findModels, isModelFile } from './find-models.js';
export { importModels, type ImportedModel } from './import-models.js';
