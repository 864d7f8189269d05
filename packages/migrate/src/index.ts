export { migration, type Migration, type MigrationCounts } from './fallback/migration.js';
export type {
  FallbackOptions,
  GuardOptions,
  MigrationOptions,
  ShadowOptions,
} from './fallback/options.js';
export type {
  RecordedAnswer,
  RecordedExchange,
  RecordedRequest,
  RecordingEntry,
} from './recording/entries.js';
export { readRecording, type UnreadableLine } from './recording/read-recording.js';
export { RecordingWriter } from './recording/recording-writer.js';
export { compareAnswers, type ComparedAnswer } from './compare/compare-answers.js';
export { formatDifference, type Difference } from './compare/difference.js';
export type { KnownOperation } from './replay/name-operation.js';
export type { ReplayOptions } from './replay/options.js';
export { replay } from './replay/replay.js';
export { reportPage } from './report/html-page.js';
export { counted, figure, printable } from './report/report.js';
export { htmlReport } from './report/html-report.js';
export { junitReport } from './report/junit-report.js';
export type { OperationReport, ReplayReport } from './report/report.js';
export { textReport } from './report/text-report.js';
export {
  logMessages,
  type MessageLog,
  type MessageLogOptions,
} from './message-log/log-messages.js';
export { recordedCases } from './extract/recorded-cases.js';
export { recordedDataSets } from './extract/recorded-data-sets.js';
export type { OperationCounters } from './status/counters.js';
export { recordedCounters, replayedCounters } from './status/recorded-counters.js';
export { statusPage } from './status/status-page.js';
export { statusText } from './status/status-text.js';
export { type MigrationStatus, type OperationStatus, statusOf } from './status/status.js';
export { watchServices } from './status/watch-services.js';
