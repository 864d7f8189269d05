export type {
  RecordedAnswer,
  RecordedDrops,
  RecordedExchange,
  RecordedHeader,
  RecordedMessage,
  RecordedRequest,
  RecordedService,
  RecordingEntry,
} from './recording/entries.js';
export { readRecording, type UnreadableLine } from './recording/read-recording.js';
export { RecordingWriter } from './recording/recording-writer.js';
export {
  compareAnswers,
  type ComparedAnswer,
  type CompareOptions,
} from './compare/compare-answers.js';
export { formatDifference, type Difference } from './compare/difference.js';
export { parsePathPattern, type PathPattern } from './compare/member-path.js';
