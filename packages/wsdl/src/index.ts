export { publishDisco } from './publish/publish-disco.js';
export { publishWsdl } from './publish/publish-wsdl.js';
export { publishWcf } from './publish-wcf/publish-wcf.js';
export type { PublishedEndpoint, WcfMetadata } from './publish-wcf/service.js';
export { type DocumentElement, requiredAttribute } from './documents/document-element.js';
export { parseDocument } from './documents/parse-document.js';
export {
  collectWarnings,
  ImportError,
  type ImportWarning,
  type Warn,
} from './documents/import-error.js';
export { importWsdl, type ImportOptions, type ReadDocument } from './import/import-wsdl.js';
export type {
  Hosting,
  ImportedDescription,
  ImportedService,
  ImportedWcfService,
} from './import/imported-description.js';
export { defined, definedIfAny, unless } from './import/defined.js';
export { sourceComment } from './generate/source-comment.js';
export { decodeDocument } from './documents/decode-document.js';
export { Identifiers, toIdentifierName } from './generate/identifiers.js';
export { formatSource, memberKey, propertyKey, stringLiteral } from './generate/source-text.js';
export { generatedMark } from './generate/generate-contracts.js';
export {
  generateProject,
  type GeneratedProject,
  typeCountOf,
} from './generate/generate-project.js';
export type { OriginalMethod } from './generate/generate-handlers.js';
export { firstPlaces, laterPlace, type Place, rootConfig } from './generate/places.js';
export {
  type DeclaredSetting,
  declareSettings,
  generateDatabases,
  generateSettings,
} from './generate/generate-settings.js';
export { secretsIn, withoutSecrets } from './generate/secrets.js';
export { type AppSetting, readAppSettings } from './config/app-settings.js';
export { type ListedGuard, listGuards } from './config/guards/list-guards.js';
export { generateDataSets } from './generate/generate-data-sets.js';
export { generateJestCases } from './generate/generate-jest-cases.js';
export { generateSmokeTest } from './generate/generate-smoke-test.js';
export { planServices, type ServicePlan } from './config/plan-services.js';
export type { PlannedEndpoint, PlannedService } from './config/planned.js';
export { readServiceConfig, type ServiceConfigFile } from './config/read-service-config.js';
export type { Change, Effect, Grade } from './diff/changes.js';
export { diffContracts, type DiffOptions, type DiffReport } from './diff/diff-contracts.js';
export type { DiffSource } from './diff/offers.js';
export { type DiffRule, remedies as diffRemedies } from './diff/rules.js';
export { type DiffFormat, diffFormats } from './diff/wire/wire-model.js';
export { publishTypedSchema } from './publish/typed-data-sets.js';
