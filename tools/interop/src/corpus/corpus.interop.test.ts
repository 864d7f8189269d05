import { relative } from 'node:path';
import { checkDescription } from './check-description.js';
import { findDescriptions } from './find-descriptions.js';
import { recordedWsdlPath } from '../recordings.js';

test.each(['Records', 'Markup', 'DataSets'])(
  "Mono's WSDL of %s imports, type-checks, is mocked and answers zeep",
  async (service) => {
    const { problems, zeep } = await checkDescription(recordedWsdlPath(service));
    expect(problems).toEqual([]);
    expect(zeep.calls.filter(({ outcome }) => outcome === 'parsed').length).toBeGreaterThan(0);
  },
);

const folder = process.env.SAMEWIRE_CORPUS;

if (folder) {
  test.each(findDescriptions(folder).map((file) => [relative(folder, file), file]))(
    '%s imports, type-checks, is mocked and answers zeep',
    async (_, file) => expect((await checkDescription(file)).problems).toEqual([]),
  );
} else {
  process.stderr.write('SKIPPED: public descriptions. Set SAMEWIRE_CORPUS to their folder.\n');
  test.skip('public descriptions, which are not in this repository', () => {});
}
