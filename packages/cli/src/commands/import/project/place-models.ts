import type { ImportedModel } from '@samewire/models';
import type { ImportRecord } from './import-record.js';

/** Many models are named `Model1`, so one replaces a module only if they declare a name in common. */
export function placeModels(
  models: readonly ImportedModel[],
  files: ImportRecord['files'],
): ImportedModel[] {
  const namesIn = (source: string): string[] =>
    source.match(/(?<=^export (?:interface|(?:async )?function) )[^\s(]+/gm) ?? [];
  const taken = new Set<string>();
  return models.map((model) => {
    const own = namesIn(model.source);
    const fits = (path: string) => {
      const earlier = namesIn(files[path]?.join('\n') ?? '');
      return (
        !taken.has(path) && (earlier.length === 0 || earlier.some((each) => own.includes(each)))
      );
    };
    let { path } = model;
    for (let count = 2; !fits(path); count++) path = model.path.replace(/\.ts$/, `-${count}.ts`);
    taken.add(path);
    return { ...model, path };
  });
}
