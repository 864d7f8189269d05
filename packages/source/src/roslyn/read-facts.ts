import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { ImportError } from '@samewire/wsdl';
import type { Facts } from '../facts/facts.js';
import { buildReader, dotnetEnvironment } from './build-reader.js';

/** What the rules of ASMX and WCF need to see. `Request` in reader/Program.cs explains each. */
const interests = {
  attributes: ['WebMethod', 'WebService', 'ServiceContract', 'OperationContract'],
  exceptBases: ['System.ServiceModel.ClientBase`1'],
  words: [
    ...['ServiceHost', 'ServiceRoute', 'ServiceConfiguration', 'AddServiceEndpoint'],
    ...['.Behaviors', '.Authorization.', '.Authentication.', '.Credentials.'],
  ],
  treeBases: [
    'System.ServiceModel.ServiceHostBase',
    'System.ServiceModel.Activation.ServiceHostFactoryBase',
  ],
  treeNamespace: 'System.ServiceModel',
};

/** Has Roslyn read a folder, a solution or a project. It needs the .NET SDK. */
export async function readFacts(
  path: string,
  onProgress: (step: string) => void = () => {},
): Promise<Facts> {
  const program = await buildReader(onProgress);
  const reader = spawn('dotnet', [program], { env: dotnetEnvironment() });
  const errors: string[] = [];
  createInterface({ input: reader.stderr }).on('line', (line) => {
    if (line.startsWith('progress\t')) onProgress(line.slice(line.indexOf('\t') + 1));
    else errors.push(line);
  });
  // If it ends before it has read the request, its status tells why.
  reader.stdin.on('error', () => {}).end(JSON.stringify({ path: resolve(path), ...interests }));
  const [output, [status, signal]] = await Promise.all([
    text(reader.stdout),
    once(reader, 'close'),
  ]);
  if (status === 0) return JSON.parse(output) as Facts;
  const cause = errors.join('\n') || `The reader ended with ${signal ?? status}.`;
  throw new ImportError({ file: path }, `the source could not be read. ${cause}`);
}
