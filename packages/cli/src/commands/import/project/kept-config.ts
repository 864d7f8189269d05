import { basename } from 'node:path';
import { type ListedGuard, rootConfig, type ServicePlan } from '@samewire/wsdl';
import { inWords } from '../../../terminal.js';
import type { ProjectFolder } from './project-folder.js';

// A config decides who may call, so no import merges into one. It only adds the lines below.

export const guardText = ({ where, key, value }: ListedGuard) =>
  `${where} (${key}: ${JSON.stringify(value)})`;

/** Of a config whose history is unknown: the guards that its text does not show. */
export function missingFrom(config: string, guards: readonly ListedGuard[]): ListedGuard[] {
  const bare = (text: string) => text.replace(/[\s'"\\,]/g, '');
  const code = bare(config.replace(/^\s*\/\/.*|^\s*\/\*[^]*?\*\//gm, ''));
  const textOf = ({ key, value }: ListedGuard) =>
    bare(`${/^(requires|permissions)$/.test(key) ? '' : `${key}:`}${JSON.stringify(value)}`);
  const texts = guards.map(textOf);
  // Two endpoints with one guard need it twice.
  return guards.filter((_, index) => {
    const text = texts[index]!;
    return code.split(text).length - 1 < texts.filter((each) => each === text).length;
  });
}

/** A line that throws stops every way of serving the config, whatever the user has made of it. */
export function stopUntilGuarded(
  folder: ProjectFolder,
  path: string,
  generated: string,
  guards: readonly ListedGuard[],
): void {
  const own = folder.find(path)!;
  const list = inWords(guards.map(guardText));
  const message =
    `An import found guards that this config lacks: ${list}. ` +
    `Copy them from ${basename(path)}.new, and then remove this line.`;
  const literal = JSON.stringify(message).replace(/[\u2028\u2029]/g, ' ');
  folder.write(`${path}.new`, generated);
  folder.write(own, `throw new Error(${literal});\n${folder.read(own)}`);
  folder.list(own, 'merged', `It will not start until it has these guards: ${list}.`);
}

/** Makes the project's config serve the services of another config too. */
export function includeConfig(folder: ProjectFolder, path: string, plan: ServicePlan): void {
  const own = folder.find(rootConfig) ?? rootConfig;
  const text = folder.read(own) ?? '';
  const name = `configOf${path.split('/')[1]!.replaceAll('-', '_')}`;
  const line = `import ${name} from './${path.replace(/\.ts$/, '.js')}';`;
  const [list, other] = text.matchAll(/(?<!\/\/.*)\bservices:\s*\[/g);
  if (!list || other || !/^\s*export default\b/m.test(text)) {
    const advice = `To serve ${path}, import it here and add its services to yours.`;
    return folder.list(own, 'kept', advice);
  }
  const end = list.index + list[0].length;
  const added = `${text.slice(0, end)}\n    ...${name}.services,${text.slice(end)}`;
  const last = [...added.matchAll(/^import .*;$/gm)].at(-1);
  const at = last ? last.index + last[0].length + 1 : 0;
  folder.write(own, `${added.slice(0, at)}${line}\n${added.slice(at)}`);
  const { port, tcp, pipe, culture, timeZone } = plan;
  const host = JSON.stringify({ port, tcp, pipe, culture, timeZone }).replace(/"(\w+)":/g, '$1: ');
  folder.list(
    own,
    'merged',
    host === '{}' ? undefined : `Check it against the new service's ${host}.`,
  );
}
