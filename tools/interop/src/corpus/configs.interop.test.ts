import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { readServiceConfig } from '@samewire/wsdl';

const folder = process.env.SAMEWIRE_CORPUS;
const names = (folder ? readdirSync(folder, { recursive: true, encoding: 'utf8' }) : []).filter(
  (name) => /(^|[\\/])(web|app)\.config$/i.test(name),
);

if (names.length > 0) {
  test.each(names)('%s is read, and each of its services has an endpoint', async (name) => {
    const { services, notCarried } = await readServiceConfig(join(folder, name));
    expect(services.filter(({ endpoints }) => endpoints.length === 0)).toEqual([]);
    expect(notCarried.filter(({ line, reason }) => !(line > 0 && reason))).toEqual([]);
  });
} else {
  process.stderr.write('SKIPPED: public config files. Set SAMEWIRE_CORPUS to their folder.\n');
  test.skip('public config files, which are not in this repository', () => {});
}
