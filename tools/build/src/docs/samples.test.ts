import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SaxesParser } from 'saxes';
import { parseExamples, readExamples } from './examples.js';
import { parsePage, pathsIn, readPages } from './pages.js';
import { examplesPrelude, sampleErrors, scriptLanguages } from './type-check.js';

const root = join(__dirname, '../../../..');
const read = (file) => readFileSync(join(root, file), 'utf8');
const pages = readPages(root);
const blocks = pages.flatMap((page) => page.blocks);
const casesIn = (language) =>
  blocks
    .filter((block) => block.language === language)
    .map(({ page, line, text }) => [`${page}:${line}`, text]);

describe('TypeScript and JavaScript', () => {
  const samples = [
    ['ts', "import { t } from 'samewire';\nconst Id = t.int;"],
    ['ts', 'const Ids = t.array(Id);'],
    ['ts', 't.integer;'],
    ['js', "import { absent } from 'samewire/sql';"],
    ['ts', "const loose = JSON.parse('1');"],
    ['ts', '// @ts-ignore\nconst count: number = Ids;'],
  ];
  const markdown = samples.map(([language, text]) => `\`\`\`${language}\n${text}\n\`\`\`\n`);
  const wrong = parsePage('wrong.md', markdown.join(''));
  const comment = (...lines) => ['/**', ...lines.map((line) => ` * ${line}`), ' */'].join('\n');
  const wrongExample = comment(
    'Text.',
    '@example',
    '```ts',
    "asmx('/', shop);",
    'asmx(1, shop);',
    '```',
    '@example',
    'absent();',
  );
  const examples = [...readExamples(root), ...parseExamples('wrong.ts', wrongExample)];
  const isPlanted = (error) => error.startsWith('wrong.');
  let errors;
  beforeAll(() => void (errors = sampleErrors(root, [...pages, wrong], examples)), 180_000);

  test('every sample, and every example in a doc comment, compiles against the built package', () => {
    expect(errors.filter((error) => !isPlanted(error))).toEqual([]);
  });

  test('a wrong sample, or one that evades the compiler, is found at its line', () => {
    expect(errors.filter(isPlanted)).toEqual(
      expect.arrayContaining([
        expect.stringMatching(/^wrong.md:9: Property 'integer' does not exist/),
        expect.stringMatching(/^wrong.md:12: .* no exported member 'absent'/),
        'wrong.md:15: loose has the type any.',
        'wrong.md:18: @ts-ignore hides errors.',
      ]),
    );
    expect(errors.filter((error) => /^wrong.md:[1-7]:/.test(error))).toEqual([]);
  });

  test('a wrong example is found at its line, with or without a fence', () => {
    expect(errors.filter((error) => error.startsWith('wrong.ts'))).toEqual([
      expect.stringMatching(/^wrong.ts:6: Argument of type 'number'/),
      expect.stringMatching(/^wrong.ts:9: Cannot find name 'absent'/),
    ]);
  });

  test('the names that most users need have examples', () => {
    expect(examples.length).toBeGreaterThan(60);
  });

  test('every prelude has its page', () => {
    const names = pathsIn(join(root, 'tools/build/samples'), '.ts');
    const paths = names
      .filter((name) => name !== examplesPrelude)
      .map((name) => `docs/${name.replace(/\.ts$/, '.md')}`);
    expect(pages.map(({ path }) => path)).toEqual(expect.arrayContaining(paths));
  });
});

const parsers = {
  json: (text) => JSON.parse(text),
  xml: (text) => new SaxesParser({ xmlns: true }).write(text).close(),
};

test.each(Object.entries(parsers))('every %s block parses', (language, parse) => {
  const errors = [...casesIn(language), ['planted', '<']].flatMap(([place, text]) => {
    try {
      parse(text);
      return [];
    } catch (error) {
      return [`${place}: ${error.message}`];
    }
  });
  expect(errors).toEqual([expect.stringMatching(/^planted: /)]);
});

/** A sample in one of these is taken from a file, line by line, and the test runs that file. */
const excerpts = {
  cs: {
    file: 'tools/interop/live-contacts/Program.cs',
    test: 'tools/interop/src/live-contacts/live-contacts.interop.test.ts',
  },
  nginx: { file: 'deploy/nginx.conf', test: 'tools/chaos/src/farm/farm.interop.test.ts' },
};

describe.each(Object.entries(excerpts))('%s', (language, { file, test: runner }) => {
  test.each(casesIn(language))(
    `the sample at %s is of ${file}, which ${runner} runs`,
    (_, text) => {
      const rest = read(file).split(/\r?\n/).values();
      const comesNext = (line) => {
        for (const each of rest) if (each === line) return true;
        return false;
      };
      expect(
        text
          .trimEnd()
          .split('\n')
          .filter((line) => !comesNext(line)),
      ).toEqual([]);
      expect(read(runner)).toContain('test(');
    },
  );
});

test('no block is in a language that nothing checks', () => {
  const checked = [
    ...scriptLanguages,
    ...Object.keys(parsers),
    ...Object.keys(excerpts),
    // By commands.test.ts, beside this file.
    ...['sh', 'console'],
    // By tools/interop/src/t-sql/services.interop.test.ts, with Microsoft's parser.
    'sql',
    // What a program prints, which is no code.
    'text',
  ];
  const others = blocks.filter(({ language }) => !checked.includes(language));
  expect(others.map(({ page, line, language }) => `${page}:${line}: "${language}"`)).toEqual([]);
});

test('a block in a list is found, and an open fence is an error', () => {
  expect(parsePage('a.md', '1. Run:\n\n   ```sh\n   ls\n   ```\n').blocks).toEqual([
    { page: 'a.md', line: 3, language: 'sh', text: 'ls\n' },
  ]);
  expect(() => parsePage('a.md', '```ts\nlet a;\n')).toThrow('not closed');
});
