import {
  breaksCode,
  breaksWire,
  type ChangeList,
  type Direction,
  safe,
  type Verdict,
} from '../changes.js';
import type { DiffRule } from '../rules.js';
import type { DiffFormat, WireContract, WireOperation } from '../wire/wire-model.js';
import { keyRenamed } from './compare-members.js';
import { compareFaults, compareMessages, notSent } from './compare-messages.js';
import { finding, type Flow, parties } from './flow.js';
import { match, withRename } from './match.js';
import { TypeGraph } from './type-graph.js';

export interface Setting extends Pick<Flow, 'keyed' | 'alike'> {
  /** The binding has WS-Addressing, so answers carry an action too. */
  readonly addressing: boolean;
  /** Only these are compared. */
  readonly formats: readonly DiffFormat[];
}

/** Compares two versions of a contract on one kind of endpoint, and gives the formats that it met. */
export function compareContracts(
  changes: ChangeList,
  old: WireContract,
  next: WireContract,
  setting: Setting,
): Set<DiffFormat> {
  const graphs = new Map<string, TypeGraph>();
  const formats = new Set<DiffFormat>();
  const flowOf = (path: string, format: DiffFormat, direction: Direction): Flow => {
    const key = `${format} ${direction}`;
    if (!graphs.has(key)) graphs.set(key, new TypeGraph(format, direction, setting));
    formats.add(format);
    return graphs.get(key)!.enter(path);
  };

  // A callback is a call from the service, so its request travels as responses do.
  for (const callback of [false, true]) {
    const [olds = [], nexts = []] = [old, next].map((c) => (callback ? c.callback : c)?.operations);
    const [calling, answering]: [Direction, Direction] = callback
      ? ['response', 'request']
      : ['request', 'response'];
    const placeOf = ({ key }: WireOperation): Place => {
      const path = `${old.source.name}.${key}`;
      return {
        path,
        callback,
        addressing: setting.addressing,
        call: (format) => flowOf(path, format, calling),
        answer: (format) => flowOf(path, format, answering),
      };
    };
    const wanted = ({ format }: WireOperation) => setting.formats.includes(format);
    const { pairs, removed, added } = matchOperations(olds, nexts);
    const catchAll = nexts.some(({ selector }) => selector === '*');
    for (const each of removed.filter(wanted)) reportRemoved(placeOf(each), each, catchAll);
    for (const each of added.filter(wanted)) reportAdded(placeOf(each), each);
    for (const [a, b] of pairs) if (wanted(a)) compareOperations(placeOf(a), a, b);
  }
  for (const graph of graphs.values()) graph.finish(changes);
  if (formats.size > 0 && old.operations.some(({ selectedBy }) => selectedBy !== 'route')) {
    compareWhole(changes, old, next);
  }
  return formats;
}

interface Place {
  readonly path: string;
  readonly callback: boolean;
  readonly addressing: boolean;
  call(format: DiffFormat): Flow;
  answer(format: DiffFormat): Flow;
}

function matchOperations(olds: readonly WireOperation[], nexts: readonly WireOperation[]) {
  const matching = match(olds, nexts, [
    ({ selector, name, request }) => `${selector} ${name} ${request.wrapper?.name}`,
    ({ selector, selectedBy }) => (selectedBy !== 'element' && selector) || undefined,
    ({ name, request }) => `${name} ${request.wrapper?.name}`,
    ({ key }) => key,
    ({ name }) => name,
  ]);
  const parameters = ({ request }: WireOperation) =>
    request.body.members.map(({ key }) => key).join();
  return withRename(matching, (a, b) => parameters(a) !== '' && parameters(a) === parameters(b));
}

function reportRemoved({ path, callback, call }: Place, old: WireOperation, catchAll: boolean) {
  const verdict = callback
    ? breaksCode('It is never called, and code that implements it no longer compiles.')
    : catchAll
      ? breaksCode("The operation with the action * now gets an old client's calls.")
      : breaksWire("The new service refuses an old client's call.");
  call(old.format).report('operation-removed', path, 'It was removed.', verdict);
}

function reportAdded({ path, callback, call }: Place, { format }: WireOperation): void {
  const verdict = callback
    ? breaksWire('An old client has no such callback, and refuses the call.')
    : safe('An old client never calls it.');
  call(format).report('operation-added', path, 'It was added.', verdict);
}

function compareOperations(place: Place, old: WireOperation, next: WireOperation): void {
  const { path } = place;
  const [call, answer] = [place.call(old.format), place.answer(old.format)];
  const routed = old.selectedBy === 'route';
  if (old.selector !== next.selector) {
    const verdict =
      next.selectedBy === 'element'
        ? safe("The new service goes by the body's first element.")
        : breaksWire(`${parties(call).Reader} does not find the operation, and refuses the call.`);
    const what = routed ? 'route' : 'action';
    const description = `Its ${what} is "${next.selector}", not "${old.selector}".`;
    call.report(`${what}-changed`, path, description, verdict);
  }
  if (!routed && old.name !== next.name) {
    const verdict = breaksCode('A generated method takes the new name.');
    call.report('operation-renamed', path, `It is named ${next.name}.`, verdict);
  } else if (call.keyed && old.key !== next.key) {
    call.report('key-renamed', path, `Its key is now ${next.key}.`, keyRenamed);
  }
  compareMessages(call, old.request, next.request);
  if (old.response && next.response) {
    compareMessages(answer, old.response, next.response);
    compareReplyActions(answer, place, old, next);
    compareFaults(({ format }) => place.answer(format), place, old.faults, next.faults);
  } else if (old.response || next.response) compareOneWay(answer, path, old);
  compareOwnResponses(answer, path, old, next);
  compareSessionRoles(call, path, old, next);
  if (call.alike) compareTransactions(call, path, old, next);
}

function compareReplyActions(flow: Flow, place: Place, old: WireOperation, next: WireOperation) {
  const [from, to] = [old.replyAction, next.replyAction];
  if (from === undefined || to === undefined || from === to || [from, to].includes('*')) return;
  const refused = breaksWire(`${parties(flow).Reader} refuses an answer with another action.`);
  const description = `Its reply action is "${to}", not "${from}".`;
  flow.report(
    'reply-action-changed',
    place.path,
    description,
    place.addressing ? refused : notSent,
  );
}

function compareOneWay(flow: Flow, path: string, old: WireOperation): void {
  const isWcf = old.replyAction !== undefined;
  const verdict = old.response
    ? breaksWire('The caller expects an answer, and gets none.')
    : isWcf
      ? breaksWire('A WCF caller fails on an answer that it does not expect.')
      : safe('The caller ignores the answer, though it now waits for the handler.');
  const description = old.response ? 'It is now one-way.' : 'It is no longer one-way.';
  flow.report('one-way-changed', path, description, verdict);
}

/** A WSDL does not show that a method writes its own body, so only the loss of one is certain. */
function compareOwnResponses(flow: Flow, path: string, old: WireOperation, next: WireOperation) {
  const [was, is] = [old.source.writesResponse === true, next.source.writesResponse === true];
  if (was === is) return;
  const description = is
    ? 'It now writes its own response.'
    : 'It no longer writes its own response.';
  const verdict = is
    ? safe('The old service may have done so too. Only a replay can tell.')
    : breaksWire("An old client expects the handler's own body, and gets the protocol's.");
  flow.report('style-changed', path, description, verdict);
}

function compareSessionRoles(flow: Flow, path: string, old: WireOperation, next: WireOperation) {
  if (old.replyAction === undefined) return;
  const report = (was: boolean, is: boolean, now: string, ended: string, reason: string) => {
    if (was === is) return;
    const verdict = is ? breaksWire(reason) : safe('Every old sequence of calls is still allowed.');
    flow.report('session-changed', path, is ? now : ended, verdict);
  };
  report(
    old.source.initiating === false,
    next.source.initiating === false,
    'It can no longer begin a session.',
    'It can now begin a session.',
    'An old client may call it first, which the new service refuses.',
  );
  report(
    old.source.terminating === true,
    next.source.terminating === true,
    'It now ends the session.',
    'It no longer ends the session.',
    'An old client may go on calling after it, on a session that has ended.',
  );
}

function compareTransactions(flow: Flow, path: string, old: WireOperation, next: WireOperation) {
  const [from, to] = [old, next].map(({ source }) => source.transaction?.flow ?? 'notAllowed');
  if (from === to) return;
  const verdict =
    to === 'allowed'
      ? safe('The new service takes calls with and without a transaction.')
      : to === 'mandatory'
        ? breaksWire('An old client may call without a transaction, which is now refused.')
        : breaksWire("The operation no longer joins an old client's transaction.");
  flow.report('transaction-changed', path, `Its transaction flow is ${to}, not ${from}.`, verdict);
}

function compareWhole(changes: ChangeList, old: WireContract, next: WireContract): void {
  const report = (rule: DiffRule, description: string, verdict: Verdict) =>
    changes.add(finding(rule, old.source.name, description, verdict), { direction: 'request' });
  if (old.name !== next.name) {
    const verdict = breaksCode('A generated client takes the new name.');
    report('contract-renamed', `It is named ${next.name}, not ${old.name}.`, verdict);
  }
  if (old.operations.every(({ replyAction }) => replyAction === undefined)) return;
  const [from, to] = [old, next].map(({ source }) => source.sessionMode ?? 'allowed');
  if (from !== to) {
    const verdict =
      to === 'allowed'
        ? safe("The new contract fits an old client's binding, with sessions or without.")
        : breaksWire(
            `An old client's binding may ${to === 'required' ? 'lack' : 'have'} sessions.`,
          );
    report('session-changed', `Its session mode is ${to}, not ${from}.`, verdict);
  }
  if (Boolean(old.callback) !== Boolean(next.callback)) {
    const verdict = next.callback
      ? breaksWire('An old client has no object to take callbacks.')
      : breaksCode('No callback comes, and a generated client no longer takes an object for them.');
    const description = `It ${next.callback ? 'now has a' : 'no longer has a'} callback contract.`;
    report('callback-changed', description, verdict);
  }
}
