import { createRequire } from 'node:module';

// This file is a part of the `samewire` package, so Node resolves that name to the package itself.
const require = createRequire(import.meta.url);

function isOwn(specifier: string | symbol): boolean {
  if (typeof specifier !== 'string' || !/^samewire(\/[a-z-]+)?$/.test(specifier)) return false;
  try {
    return Boolean(require.resolve(specifier));
  } catch {
    return false;
  }
}

/**
 * `samewire` and its subpaths by specifier, each loaded when it is first asked for. The user's files
 * get the copy that runs them, so they load where none is installed.
 */
export const ownModules = new Proxy<Record<string, unknown>>(
  {},
  {
    has: (_, specifier) => isOwn(specifier),
    get: (_, specifier) => (isOwn(specifier) ? require(specifier as string) : undefined),
  },
);
