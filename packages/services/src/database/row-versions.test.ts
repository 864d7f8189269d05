import { recordingDatabase } from '@samewire/sql';
import { warnIfReadsWait } from './row-versions.js';

test.each([
  [false, [expect.stringContaining('SET READ_COMMITTED_SNAPSHOT ON')]],
  [true, []],
])('where READ_COMMITTED_SNAPSHOT is %s, the warnings are %j', async (on, expected) => {
  const { database } = await recordingDatabase({ answer: () => [{ on }] });
  const warnings = [];
  await warnIfReadsWait(database, { warn: (_fields, message) => warnings.push(message) });
  expect(warnings).toEqual(expected);
});
