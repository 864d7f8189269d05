import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Block, parsePage, pathsIn } from './pages.js';

/** The examples in the doc comments of every package's source. */
export function readExamples(root: string): Block[] {
  const paths = pathsIn(join(root, 'packages'), '.ts').filter(
    (path) => /^[^/]+\/src\//.test(path) && !path.endsWith('.test.ts'),
  );
  return paths.flatMap((path) =>
    parseExamples(`packages/${path}`, readFileSync(join(root, 'packages', path), 'utf8')),
  );
}

/** An example with no fence is all code, as an editor shows it. */
export function parseExamples(path: string, source: string): Block[] {
  const text = source.replaceAll('\r\n', '\n');
  return [...text.matchAll(/(?<=\* )@example\b.*?(?=\n *\* @|\*\/)/gs)].flatMap((example) => {
    const linesBefore = text.slice(0, example.index).split('\n').length - 1;
    const body = example[0].slice('@example'.length).replace(/^ *\* ?/gm, '');
    const { blocks } = parsePage(path, body);
    const whole = { page: path, line: 0, language: 'ts', text: body };
    return (blocks.length > 0 ? blocks : [whole])
      .filter(({ language }) => language === 'ts')
      .map((block) => ({ ...block, line: linesBefore + block.line }));
  });
}
