import { asmxCases } from './asmx-cases/index.js';
import { compareAnswers } from './compare-answers.js';
import { createSender } from './exchange.js';
import { isWinter, startMonoServer } from './mono-server.js';
import { readAnswers, serviceNames } from './recordings.js';

let mono;
beforeAll(async () => (mono = await startMonoServer()), 120_000);
afterAll(() => mono?.stop());

it.each(serviceNames())(
  'Mono still answers %s as recorded',
  async (service) => {
    const recorded = readAnswers(service);
    const send = createSender(mono.origin);
    const differences = [];
    for (const sent of asmxCases) {
      if (sent.service !== service || (sent.needsWinter && !isWinter())) continue;
      const found = compareAnswers(recorded.get(sent.name), await send(sent));
      differences.push(...found.map((difference) => `${sent.name}: ${difference}`));
    }
    expect(differences).toEqual([]);
  },
  120_000,
);
