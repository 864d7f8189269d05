// Records what a WCF server that hosts ../../wcf-comparison/*.cs answers. It must listen at
// the address in probe.ts, in the zone America/New_York.
//   npx jiti tools/interop/src/wcf-comparison/record.ts
import { writeFileSync } from 'node:fs';
import { answerTo, recordedHost } from './probe.js';
import { serializerProbes } from './serializer-probes.js';
import { soapProbes } from './soap-probes.js';
import { webProbes } from './web-probes.js';

const answers: Record<string, string> = {};
for (const probe of [...soapProbes, ...webProbes, ...serializerProbes]) {
  if (probe.name in answers) throw new Error(`Two requests are named ${probe.name}.`);
  answers[probe.name] = await answerTo(`http://${recordedHost}`, probe);
}
const file = new URL('../../wcf-comparison/recorded.json', import.meta.url);
writeFileSync(file, `${JSON.stringify(answers, undefined, 2)}\n`);
