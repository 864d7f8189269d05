import { asmxCases } from './asmx-cases/index.js';
import { readAnswers, serviceNames } from './recordings.js';

it('holds one answer for each case, and no other', () => {
  const recorded = serviceNames().flatMap((service) => [...readAnswers(service).keys()]);
  expect(recorded.sort()).toEqual(asmxCases.map((each) => each.name).sort());
});
