import { parseJson } from '@samewire/codecs';
import type { Step } from '../compare/member-path.js';
import { applyEdits, type Edit, placeholder, type Secrets, type Spellings } from './secrets.js';

const limits = { maxDepth: 256, maxItems: 5_000_000, syntax: 'lenient' } as const;
const tokens = /"[^"\\]*(?:\\.[^"\\]*)*"|'[^'\\]*(?:\\.[^'\\]*)*'|[{}[\],:]|[^\s{}[\],:]+/gs;

/** Throws unless `text` is JSON as ASP.NET's script services read it. `root` is its own path. */
export function redactJson(text: string, secrets: Secrets, root: readonly Step[]): string {
  parseJson(text, limits);
  const edits: Edit[] = [];
  const path: Step[] = [];
  let wantsName = false;
  for (const { 0: token, index } of text.matchAll(tokens)) {
    if (token === '{' || token === '[') {
      wantsName = token === '{';
      path.push(wantsName ? '' : 0);
    } else if (token === '}' || token === ']') {
      wantsName = false;
      path.pop();
    } else if (token === ',') {
      const last = path.at(-1);
      if (typeof last === 'number') path[path.length - 1] = last + 1;
      else wantsName = true;
    } else if (token === ':') {
      wantsName = false;
    } else if (wantsName) {
      path[path.length - 1] = valueOf(token);
    } else if (token !== 'null' && path.at(-1) !== '__type') {
      const place = spellings(root, path, secrets.isAnswer);
      if (!secrets.hides(place, valueOf(token))) continue;
      secrets.note('member', place[0]!);
      edits.push({ start: index, end: index + token.length, text: `"${placeholder}"` });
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
