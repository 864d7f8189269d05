// Records Mono's answers to random questions: TZ=America/New_York npx jiti tools/interop/src/text/record.ts
import { writeFileSync } from 'node:fs';
import { askMono } from './mono.js';
import { randomQuestions } from './questions.js';
import { recordingFile } from './recording.js';

const questions = randomQuestions(1, 6000);
const lines = askMono(questions).map((answer, index) => [answer, ...questions[index]!]);
writeFileSync(
  recordingFile,
  [new Date(), ...lines].map((line) => `${JSON.stringify(line)}\n`).join(''),
);
