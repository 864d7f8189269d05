import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { startHost } from '@samewire/host';
import { interopFolder } from '../folders.js';
import { answerTo } from './probe.js';
import { serializerEndpoints } from './serializers.js';
import { comparedEndpoints } from './services.js';
import { serializerProbes } from './serializer-probes.js';
import { soapProbes } from './soap-probes.js';
import { webProbes } from './web-probes.js';

// recorded.json has CoreWCF's answers. differences.json has ours where they are others, with the reason:
//   framework  .NET Framework's reference source agrees with us
//   refusal    both refuse the request, in different ways
//   contract   a contract does not hold what decides it
//   choice     we differ on purpose
const read = (name) =>
  JSON.parse(readFileSync(join(interopFolder, 'wcf-comparison', name), 'utf8'));
const recorded = read('recorded.json');
const differences = Object.assign({}, ...read('differences.json').map(({ answers }) => answers));

let host;
beforeAll(
  async () =>
    (host = await startHost({
      port: 0,
      endpoints: [...comparedEndpoints(), ...serializerEndpoints()],
    })),
);
afterAll(() => host.close());

test.each([
  ['SOAP', soapProbes],
  ['webHttp', webProbes],
  ['Other serializers', serializerProbes],
])("%s: the answers are CoreWCF's, but for the listed differences", async (_, probes) => {
  const [ours, expected] = [{}, {}];
  for (const probe of probes) {
    ours[probe.name] = await answerTo(host.origin, probe);
    expected[probe.name] = differences[probe.name] ?? recorded[probe.name];
  }
  expect(ours).toEqual(expected);
});

test('every request has a recorded answer, and every listed difference is one', () => {
  expect(Object.keys(recorded)).toEqual(
    [...soapProbes, ...webProbes, ...serializerProbes].map(({ name }) => name),
  );
  const stale = Object.keys(differences).filter((name) =>
    [undefined, differences[name]].includes(recorded[name]),
  );
  expect(stale).toEqual([]);
});
