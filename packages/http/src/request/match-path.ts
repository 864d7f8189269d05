import { percentDecoded } from '@samewire/core';

/**
 * Makes a test of whether a request's target lies at or under `path`, ignoring letter case as IIS
 * does. It gives what follows the path, decoded: `/Add` for `/math.asmx/Add?x=1`.
 */
export function pathMatcher(path: string): (target: string) => string | undefined {
  if (!path.startsWith('/') || /[?#]/.test(path)) {
    throw new TypeError(
      `An endpoint's path must look like /Service.asmx, not ${JSON.stringify(path)}.`,
    );
  }
  const own = percentDecoded(path).toLowerCase();
  const stem = own.replace(/\/$/, '');
  return (target) => {
    if (target === path) return '';
    const asked = percentDecoded(target.split('?', 1)[0]!).replace(/\/{2,}/g, '/');
    if (asked.toLowerCase() === own) return '';
    const under = asked[stem.length] === '/' && asked.slice(0, stem.length).toLowerCase() === stem;
    return under ? asked.slice(stem.length) : undefined;
  };
}
