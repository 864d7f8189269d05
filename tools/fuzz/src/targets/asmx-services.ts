import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Contract } from '@samewire/core';
import { importWsdl } from '@samewire/wsdl';
import { fixtureJson, fixtureModule, root } from './fixtures.js';

interface Request {
  readonly service: string;
  readonly body?: string | Uint8Array;
}

export interface RecordedService {
  readonly contract: Contract;
  /** What Mono's ASMX was sent, and what it answered. */
  readonly messages: readonly string[];
}

const folder = 'tools/interop/asmx/recorded';

export async function recordedServices(): Promise<RecordedService[]> {
  const { asmxCases } = await fixtureModule<{ asmxCases: Request[] }>(
    'tools/interop/src/asmx-cases/index.ts',
  );
  const names = readdirSync(join(root, folder)).flatMap((file) => /\w+(?=\.wsdl)/.exec(file) ?? []);
  const services: RecordedService[] = [];
  for (const name of names.sort()) {
    const imported = await importWsdl(join(root, folder, `${name}.wsdl`));
    const answers = fixtureJson<Record<string, { body: string[] }>>(`${folder}/${name}.json`);
    const messages = [
      ...asmxCases.filter(({ service }) => service === name).map(({ body }) => body),
      ...Object.values(answers).map(({ body }) => [body].flat().join('')),
    ].filter((each) => typeof each === 'string');
    services.push({ contract: imported.services[0]!.contract, messages: [...new Set(messages)] });
  }
  return services;
}
