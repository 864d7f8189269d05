// Records Mono's WSDL and answers in asmx/recorded.
// usage: npx jiti tools/interop/src/record-asmx.ts [SERVICE...]
import { writeFileSync } from 'node:fs';
import { asmxCases } from './asmx-cases/index.js';
import { createSender, type Answer } from './exchange.js';
import { startMonoServer } from './mono-server.js';
import { recordedWsdlPath, serviceNames, writeAnswers } from './recordings.js';

const asked = process.argv.slice(2);
const unknown = asked.filter((service) => !serviceNames().includes(service));
if (unknown.length > 0) {
  throw new Error(`No service ${unknown.join(', ')}; choose from ${serviceNames().join(', ')}.`);
}

const mono = await startMonoServer();
try {
  const send = createSender(mono.origin);
  const download = async (service: string, query: string) => {
    const path = `/${service}.asmx?${query}`;
    const answer = await send({ name: path, service, method: 'GET', path, headers: {} });
    if (answer.status !== 200) throw new Error(`${path}: status ${answer.status}\n${answer.body}`);
    return answer.body;
  };

  for (const service of asked.length > 0 ? asked : serviceNames()) {
    writeFileSync(recordedWsdlPath(service), await download(service, 'wsdl'));
    const answers = new Map<string, Answer>();
    for (const sent of asmxCases) {
      if (sent.service === service) answers.set(sent.name, await send(sent));
    }
    writeAnswers(service, answers);
    console.log(`${service}: ${answers.size} answers`);
  }
} finally {
  await mono.stop();
}
