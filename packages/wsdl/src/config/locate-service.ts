import { join } from 'node:path';
import type { ImportedService, ImportedWcfService } from '../import/imported-description.js';
import { shortName } from './find-service.js';
import { directiveOf } from './guards/directives.js';
import { under } from './join-endpoints.js';
import { locationPath } from './locations.js';
import { peek, select } from './settings.js';
import { isFolder, namesIn } from './site/files.js';
import { activationsPath, type Site } from './site/site.js';

/**
 * Finds in its site a service whose WSDL has no address. IIS guards by path, so one that is not
 * found does not start if the site treats any path differently.
 */
export function located<Service extends ImportedService | ImportedWcfService>(
  service: Service,
  { folder, root, appPath = '' }: Site,
): Service {
  const name = service.kind === 'wcf' ? service.name : service.contract.name;
  const [extension, attribute] = service.kind === 'wcf' ? ['.svc', 'Service'] : ['.asmx', 'Class'];
  const files = filesBelow(folder);
  const locations = select([root], 'location');
  const [path, other] = new Set([
    ...files
      .filter((file) => file.toLowerCase().endsWith(extension))
      .filter((file) => shortName(directiveOf(join(folder, file), attribute)) === name),
    ...select([root, ...locations], activationsPath)
      .filter((each) => service.kind === 'wcf' && shortName(peek(each, 'service')) === name)
      .flatMap((each) => peek(each, 'relativeAddress')?.replace(/^[~.]\//, '') ?? []),
  ]);
  const base = under('/', appPath);
  if (path !== undefined && other === undefined) {
    return { ...service, path: under(base, encodeURI(path)) };
  }
  const isUneven =
    locations.some(locationPath) || files.some((file) => /\/web\.config$/i.test(file));
  const unknown = isUneven ? ['what its site says of its real address, which the WSDL lacks'] : [];
  return {
    ...service,
    path: under(base, service.path),
    guards: [...(service.guards ?? []), ...unknown],
  };
}

/** Relative paths, with forward slashes. No address leads into the folders that are passed over. */
function filesBelow(folder: string, depth = 16): string[] {
  return namesIn(folder).flatMap((name) => {
    if (!isFolder(join(folder, name))) return name;
    if (depth === 0 || /^(\..*|bin|obj|node_modules|App_Data)$/i.test(name)) return [];
    return filesBelow(join(folder, name), depth - 1).map((file) => `${name}/${file}`);
  });
}
