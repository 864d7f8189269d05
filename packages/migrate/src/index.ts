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
