import { createHash } from 'node:crypto';
import type { Contract } from '@samewire/core';
import { declarationsOf, generatedMark } from './generate-contracts.js';
import { ModuleScope } from './module-scope.js';
import { formatSource } from './source-text.js';

/** A hash of each declaration in `types.ts`, by its name. */
export type SharedTypes = Readonly<Record<string, string>>;

interface Declaration {
  readonly text: string;
  readonly names: readonly string[];
  readonly words: ReadonlySet<string>;
}

/**
 * A module for each contract, two folders below a `types.ts` that has what several of them use.
 * With `fixed`, that file stays as it is, and a module declares whatever the file does not have.
 */
export function splitContracts(contracts: readonly Contract[], fixed?: SharedTypes) {
  const scope = new ModuleScope(contracts);
  const all = declarationsOf(scope).map(parse);
  const [head = '', ...lines] = scope.preamble('samewire').split('\n').filter(Boolean);
  const imports = /\{(.*)\}/
    .exec(head)![1]!
    .split(',')
    .map((each) => each.trim());
  const constants = lines.map(parse);
  const byName = new Map(all.flatMap((each) => each.names.map((name) => [name, each] as const)));
  const needs = new Map(
    all.map((each) => [each, [...each.words].flatMap((word) => byName.get(word) ?? [])]),
  );
  const reachOf = (start: Declaration) => {
    const reached = new Set([start]);
    for (const each of reached) for (const other of needs.get(each)!) reached.add(other);
    return reached;
  };
  const own = (contract: Contract) => byName.get(scope.contracts.get(contract)!)!;
  const reaches = new Map(contracts.map((each) => [each, reachOf(own(each))]));
  const types = all.filter((each) => !contracts.some((contract) => own(contract) === each));

  // A constant's name depends on which services are imported together, so its value is hashed.
  const valueOf = new Map(
    constants.map(({ names, text }) => [names[0], text.replace(/^.*?=/, '')]),
  );
  const hashOf = ({ text }: Declaration) => {
    const resolved = text
      .replace(/(?<=[{,] )namespace(?=[, ])/g, 'namespace: namespace')
      .replace(/[\w$]+(?![\w$:])/g, (word) => valueOf.get(word) ?? word);
    return createHash('sha256').update(resolved).digest('base64url').slice(0, 16);
  };
  const isReachedTwice = (type: Declaration) =>
    [...reaches.values()].filter((each) => each.has(type)).length > 1;
  const shared = new Set(
    types.filter((each) => (fixed ? fixed[each.names[0]!] === hashOf(each) : isReachedTwice(each))),
  );
  for (let size = -1; size !== shared.size;) {
    size = shared.size;
    for (const each of shared) {
      if (needs.get(each)!.some((other) => !shared.has(other))) shared.delete(each);
    }
  }

  function moduleOf(declarations: readonly Declaration[], last = ''): Promise<string> {
    const wordsOf = (parts: readonly Declaration[]) =>
      new Set(parts.flatMap(({ words }) => [...words]));
    const direct = wordsOf(declarations);
    const below = wordsOf(constants.filter(({ names }) => direct.has(names[0]!)));
    const uses = (name: string) => direct.has(name) || below.has(name);
    const builders = imports.filter((each) => uses(each.split(' ').at(-1)!));
    const present = new Set(declarations);
    const taken = [...shared]
      .filter((each) => !present.has(each))
      .flatMap(({ names }) =>
        names.flatMap((name, index) =>
          direct.has(name) ? `${index > 0 ? 'type ' : ''}${name}` : [],
        ),
      );
    const from = "from '../../types.js';\n";
    return formatSource(
      [
        generatedMark,
        `import { ${builders.join(', ')} } from 'samewire';`,
        taken.length > 0 ? `import { ${taken.join(', ')} } ${from}\nexport * ${from}` : '',
        ...constants.filter(({ names }) => uses(names[0]!)).map(({ text }) => text),
        '',
        ...declarations.map(({ text }) => text),
        last,
      ].join('\n'),
    );
  }

  return {
    scope,
    sharedTypes: Object.fromEntries([...shared].map((each) => [each.names[0]!, hashOf(each)])),
    typesModule: async () => (shared.size > 0 ? moduleOf([...shared]) : undefined),
    /** `name` is what the user's files import the contract as. */
    contractModule(contract: Contract, name: string) {
      const [reached, local] = [reaches.get(contract)!, scope.contracts.get(contract)!];
      const alias = local === name ? '' : `export { ${local} as ${name} };`;
      return moduleOf(
        all.filter((each) => reached.has(each) && !shared.has(each)),
        alias,
      );
    },
  };
}

const identifier = String.raw`[\p{ID_Continue}$]+`;

/** The generator's own text has only block comments and double quotes, and no conditional. */
function parse(text: string): Declaration {
  const code = text.replace(/\/\*[^]*?\*\/|"(?:[^"\\]|\\.)*"|'[^']*'/g, ' ');
  const matches = (pattern: string) => code.match(new RegExp(pattern, 'gmu')) ?? [];
  const names = matches(`(?<=^ ?(?:export )?(?:const|type|interface) )${identifier}`);
  const isKey = (word: string) => word.endsWith(':') || word.startsWith('.');
  const words = matches(String.raw`\.?${identifier}(?:\??:)?`).filter((each) => !isKey(each));
  return { text, names: [...new Set(names)], words: new Set(words) };
}
