import { relative } from 'node:path';
import type { Contract } from '@samewire/core';
import type { ImportedApplication } from '@samewire/source';
import { type AppSetting, type OriginalMethod, secretsIn, withoutSecrets } from '@samewire/wsdl';

/** Each operation's method, for its stub to carry. */
export function originalMethods(
  application: ImportedApplication | undefined,
  settings: readonly AppSetting[],
): Map<Contract, Map<string, OriginalMethod>> {
  const known = [...new Set(settings.flatMap(secretsIn))];
  return new Map(
    application?.services.map(({ contract, operations, site }) => {
      const methods = operations.map(({ name, file, text, language = 'C#' }) => {
        // A line's number would change with every edit above it, and the stub with it.
        const place = relative(site.folder, file).replaceAll('\\', '/');
        return [name, { place, text: text && withoutSecrets(text, language, known) }] as const;
      });
      return [contract, new Map(methods)];
    }),
  );
}
