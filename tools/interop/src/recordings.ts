import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Answer } from './exchange.js';
import { recordedFolder, servicesFolder } from './folders.js';

interface StoredAnswer {
  readonly status: number;
  readonly headers: Record<string, string>;
  /** Text; a body of several lines is a list of them, each with its line end. */
  readonly body: string | string[];
}

/** The C# services, by file name with no extension. */
export function serviceNames(): string[] {
  const files = readdirSync(servicesFolder).filter((file) => file.endsWith('.asmx'));
  return files.map((file) => basename(file, '.asmx')).sort();
}

export function recordedWsdlPath(service: string): string {
  return join(recordedFolder, `${service}.wsdl`);
}

/** Mono's answers to a service's cases, by case name. */
export function readAnswers(service: string): Map<string, Answer> {
  const stored = JSON.parse(readFileSync(answersPath(service), 'utf8')) as Record<
    string,
    StoredAnswer
  >;
  return new Map(
    Object.entries(stored).map(([name, { status, headers, body }]) => [
      name,
      { status, headers, body: Buffer.from([body].flat().join('')) },
    ]),
  );
}

export function writeAnswers(service: string, answers: ReadonlyMap<string, Answer>): void {
  const stored = [...answers].map(([name, { status, headers, body }]): [string, StoredAnswer] => {
    const text = body.toString('utf8');
    if (!Buffer.from(text).equals(body)) {
      throw new Error(`${name}: the answer is not UTF-8, so it cannot be recorded as text.`);
    }
    const lines = text.split(/(?<=\n)/);
    return [name, { status, headers, body: lines.length > 1 ? lines : text }];
  });
  writeFileSync(answersPath(service), `${JSON.stringify(Object.fromEntries(stored), null, 2)}\n`);
}

function answersPath(service: string): string {
  return join(recordedFolder, `${service}.json`);
}
