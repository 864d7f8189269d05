import { unescape } from 'node:querystring';
import type { Contract } from '@samewire/core';
import type { ValueEditor } from './found-value.js';

const decode = (text: string) => unescape(text.replaceAll('+', ' '));
const variablesOf = (text = '') => Array.from(text.matchAll(/\{\*?([^{}=]+)/g), ([, name]) => name);
const rootOf = ({ operation }: ValueEditor) => (operation === undefined ? [] : [operation]);

/** An operation's URI template, unless the target shows that it was called in another way. */
export function templateOf({ operations }: Contract, operation: string, target: string) {
  return /\.(?:asmx|svc)$/i.test(target) ? undefined : operations[operation]?.web?.uriTemplate;
}

/** A form's body or a query. */
export function editForm(text: string, editor: ValueEditor, part: 'member' | 'query'): string {
  const declared = new URLSearchParams(editor.template?.split('?')[1]?.toLowerCase());
  return text.replace(/(?<=^|&)([^&=]*)=([^&]*)/g, (pair, rawName: string, rawValue: string) => {
    const name = decode(rawName);
    const [variable] = variablesOf(declared.get(name.toLowerCase()) ?? '');
    const edited = editor.edit({
      text: decode(rawValue),
      place: [[...rootOf(editor), name]],
      part,
      inHeader: part === 'query',
      label: variable === name.toLowerCase() ? undefined : variable,
    });
    return edited === undefined ? pair : `${rawName}=${encodeURIComponent(edited)}`;
  });
}

/** A request's target, or a header that holds an address. */
export function editAddress(address: string, editor: ValueEditor): string {
  const [, origin = '', path = '', mark = '', query = ''] =
    /^([a-z.]+:\/\/[^/?#]*)?([^?#]*)([?#]?)(.*)$/is.exec(address) ?? [];
  const segments = path.split('/');
  const labels = segmentNames(segments, editor.template);
  const edited = segments.map((segment, at) => {
    const label = labels[at];
    if (label === undefined || segment === '') return segment;
    const place = [[...rootOf(editor), label]];
    const by = editor.edit({ text: unescape(segment), place, part: 'query', isSegment: true });
    return by === undefined ? segment : encodeURIComponent(by);
  });
  return origin + edited.join('/') + mark + editForm(query, editor, 'query');
}

const signIn =
  /^(?:log[io]n|sign[-_]?in|auth(?:enticate)?|validate[-_]?user|check[-_]?(?:login|user))/i;
const action = /^(?:reset|change|forgot|refresh|revoke|validate|verify|check|new|policy)$/i;

/** By the template. Without one, a segment goes by the one before it, as in `/orders/7`. */
function segmentNames(segments: readonly string[], template: string | undefined) {
  const declared = template?.split('?')[0]!.split('/').filter(Boolean);
  const service = segments.findIndex((each) => /\.(?:asmx|svc)$/i.test(each));
  const last = segments.findLastIndex(Boolean);
  if (declared) {
    const start = service >= 0 ? service + 1 : last + 1 - declared.length;
    const rest = declared.at(-1)?.includes('{*') ? declared.at(-1) : undefined;
    return segments.map((_, at) =>
      at < start ? undefined : variablesOf(declared[at - start] ?? rest).join('_') || undefined,
    );
  }
  const signsIn = segments.findIndex((each, at) => at > service && signIn.test(each));
  return segments.map((segment, at) => {
    if (at <= service) return undefined;
    if (at <= Math.max(service + 1, 1) || action.test(segment)) return 'segment';
    if (signsIn >= 0 && last - signsIn === 2 && at > signsIn)
      return at === last ? 'password' : 'user';
    return unescape(segments[at - 1]!).slice(0, 100);
  });
}
