// Records Mono's WSDL and answers in asmx/recorded.
// usage: npx jiti tools/interop/src/record-asmx.ts [SERVICE...]
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { asmxCases } from './asmx-cases/index.js';
import { createSender, type Answer } from './exchange.js';
import { recordedFolder } from './folders.js';
import { isWinter, startMonoServer } from './mono-server.js';
import { readAnswers, recordedWsdlPath, serviceNames, writeAnswers } from './recordings.js';

// Mono's HTML and JSON errors hold stack traces that change from run to run.
function withoutErrorPage(answer: Answer): Answer {
  const isPage = answer.status >= 400 && /html|json/.test(answer.headers['content-type'] ?? '');
  return isPage ? { ...answer, body: Buffer.alloc(0) } : answer;
}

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
    const wsdl = await download(service, 'wsdl');
    writeFileSync(recordedWsdlPath(service), wsdl);
    // A typed DataSet's schema is a document of its own.
    for (const [query, name] of wsdl.toString().matchAll(/(?<=\?)schema=(\w+)/g)) {
      writeFileSync(join(recordedFolder, `${service}.${name}.xsd`), await download(service, query));
    }
    const answers = new Map<string, Answer>();
    for (const sent of asmxCases) {
      if (sent.service !== service) continue;
      const kept =
        sent.needsWinter && !isWinter() ? readAnswers(service).get(sent.name) : undefined;
      answers.set(sent.name, kept ?? withoutErrorPage(await send(sent)));
    }
    writeAnswers(service, answers);
    console.log(`${service}: ${answers.size} answers`);
  }
} finally {
  await mono.stop();
}
