import { parseJson } from '@samewire/codecs';
import type { Step } from '../compare/member-path.js';
import {
  applyEdits,
  type Edit,
  isKeyName,
  isValueName,
  type Spellings,
  type ValueEditor,
} from './found-value.js';

const limits = { maxDepth: 256, maxItems: 5_000_000, syntax: 'lenient' } as const;
const tokens = /"[^"\\]*(?:\\.[^"\\]*)*"|'[^'\\]*(?:\\.[^'\\]*)*'|[{}[\],:]|[^\s{}[\],:]+/gs;

/** An object's `value` waits for its end, since its `key` may come later. */
interface Pair {
  key?: string;
  readonly values: ((label: string | undefined) => void)[];
}

/** Throws unless `text` is JSON as ASP.NET's script services read it. `root` is its own path. */
export function editJson(text: string, editor: ValueEditor, root: readonly Step[]): string {
  parseJson(text, limits);
  const edits: Edit[] = [];
  const path: Step[] = [];
  const pairs: Pair[] = [];
  let wantsName = false;
  for (const { 0: token, index } of text.matchAll(tokens)) {
    const last = path.at(-1);
    if (token === '{' || token === '[') {
      wantsName = token === '{';
      path.push(wantsName ? '' : 0);
      pairs.push({ values: [] });
    } else if (token === '}' || token === ']') {
      wantsName = false;
      path.pop();
      const pair = pairs.pop();
      for (const visit of pair?.values ?? []) visit(pair?.key);
    } else if (token === ',') {
      if (typeof last === 'number') path[path.length - 1] = last + 1;
      else wantsName = true;
    } else if (token === ':') {
      wantsName = false;
    } else if (wantsName) {
      path[path.length - 1] = valueOf(token);
    } else if (token !== 'null' && last !== '__type') {
      const place = spellings(root, path, editor.isAnswer);
      const visit = (label?: string) => {
        const edited = editor.edit({ text: valueOf(token), place, part: 'member', label });
        if (edited === undefined) return;
        const isNumber = !/^["']/.test(token) && /^-?\d+$/.test(edited);
        const end = index + token.length;
        edits.push({ start: index, end, text: isNumber ? edited : JSON.stringify(edited) });
      };
      if (isKeyName(last)) pairs.at(-1)!.key = valueOf(token);
      if (isValueName(last)) pairs.at(-1)!.values.push(visit);
      else visit();
    }
  }
  return applyEdits(text, edits);
}

function valueOf(token: string): string {
  if (!/^["']/.test(token)) return token;
  if (!token.includes('\\')) return token.slice(1, -1);
  const node = parseJson(token, limits);
  return node.kind === 'string' ? node.value : token;
}

/** Script services and wrapped answers put a member around the result. */
function spellings(root: readonly Step[], path: readonly Step[], isAnswer: boolean): Spellings {
  const whole = [...root, ...path];
  const isWrapped = isAnswer && /^d$|.Result$/.test(String(path[0]));
  return isWrapped ? [[...root, ...path.slice(1)], whole] : [whole];
}
