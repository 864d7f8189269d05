import { ContractError } from '@samewire/core';
import { breaksWire, type Change, ChangeList, type Grade, safe, type Verdict } from './changes.js';
import { compareContracts } from './compare/compare-operations.js';
import { finding } from './compare/flow.js';
import { type DiffSource, noAddressing, type Offer, samePath, sideOf } from './offers.js';
import { pairOffers } from './pair-offers.js';
import type { DiffRule } from './rules.js';
import { wiresOf } from './wire/offer-wires.js';
import { type DiffFormat, diffFormats, type WireContract } from './wire/wire-model.js';

/** What `diffContracts()` compares. */
export interface DiffOptions {
  /** Grades only these. By default those that the old side is served in. */
  readonly formats?: readonly DiffFormat[];
  /** The names of the contracts to compare. By default all. */
  readonly contracts?: readonly string[];
  /** Whose XmlSerializer members have an `Order`, which no WSDL shows. svcutil gives clients one. */
  readonly ordered?: 'clients' | 'all';
}

/** What `diffContracts()` found. `samewire diff --json` prints it. */
export interface DiffReport {
  /** That of the worst change, and `safe` if there is none. */
  readonly grade: Grade;
  /** The formats that were compared. */
  readonly formats: readonly DiffFormat[];
  /** The worst come first. */
  readonly changes: readonly Change[];
}

/**
 * Says what each change between two versions of a service does to the clients of the old one. It
 * compares what travels, so a contract does not differ from its own WSDL.
 *
 * @example
 * ```ts
 * const { changes } = diffContracts(await importWsdl('Shop.wsdl'), Shop);
 * const breaking = changes.filter(({ grade }) => grade === 'wire');
 * ```
 */
export function diffContracts(
  oldSource: DiffSource,
  newSource: DiffSource,
  options: DiffOptions = {},
): DiffReport {
  const { formats = diffFormats, ordered } = options;
  checkOptions(options);
  const [old, next] = [sideOf(oldSource, 'old'), sideOf(newSource, 'new')];
  const described = [old, next].filter(({ kind }) => kind === 'description').length;
  const published = described > 0;
  const oldWire = wiresOf(old, { published, ordered: ordered !== undefined });
  const newWire = wiresOf(next, { published, ordered: ordered === 'all' });

  const { pairs, removed, added } = pairOffers(old, next, options.formats);
  const chosen = chooser(options.contracts, [...pairs.flat(), ...removed, ...added]);
  const changes = new ChangeList();
  const compared = new Set<DiffFormat>();
  const report = (rule: DiffRule, { contract }: Offer, description: string, verdict: Verdict) =>
    changes.add(finding(rule, contract.name, description, verdict), { direction: 'request' });
  const gone = breaksWire('An old client finds nothing to call.');
  /** The formats that an endpoint has and that were asked for. */
  const formatsOf = (wire: WireContract | undefined) =>
    formats.filter((format) => wire?.operations.some((each) => each.format === format));

  const done: { before: WireContract; after: WireContract; addressing: boolean }[] = [];
  for (const [a, b] of pairs.filter((pair) => pair.some(chosen))) {
    const before = oldWire(a);
    if (before instanceof ContractError) {
      // Where endpoints are only assumed, one that cannot carry the contract never had clients.
      if (old.kind === 'contracts' && next.kind === 'contracts') continue;
      throw before;
    }
    if (before.operations.length > 0 && formatsOf(before).length === 0) continue;
    const after = newWire(b);
    if (after instanceof ContractError) {
      if (next.kind !== 'contracts') throw after;
      for (const format of formatsOf(before)) compared.add(format);
      report('endpoint-removed', a, `${title(a)} cannot be served. ${after.message}`, gone);
      continue;
    }
    if (before.operations.length > 0) compareEndpoints(a, b, report);
    // ASMX offers one contract over two SOAP versions, and WCF may over many bindings.
    const addressing = a.protocol === 'SOAP' && !a.binding.includes(noAddressing);
    const same = done.filter((each) => each.before === before && each.after === after);
    if (same.some((each) => each.addressing === addressing)) continue;
    done.push({ before, after, addressing });
    const setting = { addressing, formats, keyed: described === 0, alike: described !== 1 };
    for (const format of compareContracts(changes, before, after, setting)) compared.add(format);
  }

  const usable = (wire: WireContract | ContractError) =>
    formatsOf(wire instanceof ContractError ? undefined : wire);
  for (const offer of removed.filter(chosen)) {
    const lost = usable(oldWire(offer));
    for (const format of lost) compared.add(format);
    if (lost.length > 0) report('endpoint-removed', offer, `${title(offer)} was removed.`, gone);
  }
  for (const offer of added.filter((each) => chosen(each) && usable(newWire(each)).length > 0)) {
    report('endpoint-added', offer, `${title(offer)} was added.`, safe('No old client uses it.'));
  }
  if (compared.size === 0)
    throw nothingCompared(
      pairs.map(([a]) => oldWire(a)),
      options,
    );

  const all = changes.finish();
  const met = diffFormats.filter((format) => compared.has(format));
  return { grade: all[0]?.grade ?? 'safe', formats: met, changes: all };
}

function checkOptions({ formats = [], ordered }: DiffOptions): void {
  const unknown = formats.find((format) => !diffFormats.includes(format));
  if (unknown !== undefined) {
    throw new TypeError(`There is no format ${unknown}. Use one of ${diffFormats.join(', ')}.`);
  }
  if (![undefined, 'clients', 'all'].includes(ordered)) {
    throw new TypeError(`ordered is 'clients' or 'all', not ${ordered}.`);
  }
}

function chooser(names: readonly string[] | undefined, offers: readonly Offer[]) {
  const known = [...new Set(offers.map(({ contract }) => contract.name))];
  const unknown = names?.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    throw new Error(`Neither side has a contract ${unknown}. They have ${known.join(', ')}.`);
  }
  return ({ contract }: Offer) => names?.includes(contract.name) ?? true;
}

/** A check that compared nothing must not pass for one that found nothing. */
function nothingCompared(wires: readonly (WireContract | Error)[], { formats }: DiffOptions) {
  const asked = formats ? ` in ${formats.join(' or ')}` : '';
  const cause = wires.find((wire) => wire instanceof Error);
  const why = cause ? ` ${cause.message}` : '';
  return new Error(`Nothing was compared: the old side offers no operation${asked}.${why}`);
}

function title({ protocol, path, binding, wcf }: Offer): string {
  if (path === undefined) return 'The contract';
  const kind = protocol === 'SOAP' ? `${wcf ? 'WCF' : 'ASMX'} ${binding[1]}` : protocol;
  return `The ${kind} endpoint at ${path}`;
}

function compareEndpoints(
  old: Offer,
  next: Offer,
  report: (rule: DiffRule, offer: Offer, description: string, verdict: Verdict) => void,
): void {
  if (!samePath(old.path, next.path)) {
    const verdict = breaksWire('An old client calls the old address, and finds nothing there.');
    report('address-changed', old, `It moved from ${old.path} to ${next.path}.`, verdict);
  }
  const stated = old.credential !== undefined && next.credential !== undefined;
  const only = (a: Offer, b: Offer) => [
    ...a.binding.filter((each) => !b.binding.includes(each)),
    ...(stated && a.credential !== b.credential ? [`the client credential ${a.credential}`] : []),
  ];
  const [lost, gained] = [only(old, next), only(next, old)];
  if (lost.length + gained.length === 0) return;
  const words = [
    ...(gained.length > 0 ? [`now has ${gained.join(' and ')}`] : []),
    ...(lost.length > 0 ? [`no longer has ${lost.join(' and ')}`] : []),
  ];
  const verdict = breaksWire('A client and its service must agree on each of these.');
  report('binding-changed', old, `${title(old)} ${words.join(', and ')}.`, verdict);
}
