import type { Contract } from '@samewire/core';
import { match, type Matching } from './compare/match.js';
import { describeBinding, type Offer, samePath, type Side } from './offers.js';
import type { DiffFormat } from './wire/wire-model.js';

/** A WSDL shows no others. */
const published = ['SOAP', 'HTTP GET', 'form POST'];

/** Finds for each old endpoint the new one that its clients will meet. */
export function pairOffers(
  old: Side,
  next: Side,
  formats?: readonly DiffFormat[],
): Matching<Offer> {
  const partners = pairContracts(old, next);
  const olds = old.kind !== 'contracts' ? old.offers : borrowed(old, next, partners, formats);
  const withOld = { ...old, offers: olds };
  const nexts =
    next.kind !== 'contracts' ? next.offers : borrowed(next, withOld, partners, formats);

  const described = [old, next].some(({ kind }) => kind === 'description');
  const visible = ({ protocol }: Offer) => !described || published.includes(protocol);
  const families = new Map<Contract, number>();
  for (const [index, pair] of partners.entries()) for (const c of pair) families.set(c, index);
  const by =
    (...parts: ((offer: Offer) => unknown)[]) =>
    (offer: Offer) => {
      const family = families.get(offer.contract);
      if (family === undefined) return undefined;
      return JSON.stringify([offer.protocol, family, ...parts.map((part) => part(offer))]);
    };
  const all = [...olds, ...nexts];
  const path = (offer: Offer) => all.findIndex((other) => samePath(other.path, offer.path));
  const binding = (offer: Offer) => offer.binding;
  const host = (offer: Offer) => Boolean(offer.wcf);
  return match(olds.filter(visible), nexts.filter(visible), [
    by(path, binding, host),
    by(path, binding),
    by(binding, host),
    by(path),
    by(binding),
    by(host),
  ]);
}

/** By name, and then by what they have in common. The only two that are left are taken for one. */
function pairContracts(old: Side, next: Side): (readonly [Contract, Contract])[] {
  const served = ({ contracts, offers }: Side) => [
    ...new Set([...offers.map(({ contract }) => contract), ...(offers.length ? [] : contracts)]),
  ];
  const [olds, nexts] = [served(old), served(next)];
  const { pairs, removed, added } = match(olds, nexts, [
    ({ name, namespace }) => `${name} ${namespace}`,
    ({ name }) => name,
    ({ name, soap }) => soap?.service ?? name,
  ]);
  const found = [...pairs];
  const free = new Set(added);
  for (const contract of removed) {
    const shared = (other: Contract) =>
      Object.keys(contract.operations).filter((key) => Object.hasOwn(other.operations, key)).length;
    const [best] = [...free].sort((a, b) => shared(b) - shared(a));
    if (!best || (shared(best) === 0 && olds.length + nexts.length > 2)) continue;
    found.push([contract, best]);
    free.delete(best);
  }
  return found;
}

/** Contracts alone say nothing of endpoints, so they are taken to be served as the other side is. */
function borrowed(
  side: Side,
  other: Side,
  partners: readonly (readonly [Contract, Contract])[],
  formats: readonly DiffFormat[] | undefined,
): Offer[] {
  return side.contracts.flatMap((contract) => {
    const pair = partners.find((each) => each.includes(contract));
    const partner = pair?.[0] === contract ? pair[1] : pair?.[0];
    const theirs = other.offers.filter((offer) => offer.contract === partner);
    if (theirs.length === 0) return assumed(contract, formats);
    return theirs.map((offer) => {
      // A WSDL's format is in its contract, where a config's may be on the endpoint.
      const shown = other.kind === 'description' ? partner!.wcf?.format : undefined;
      const wcf = offer.wcf && { ...offer.wcf, format: offer.wcf.format ?? shown };
      return { ...offer, contract, wcf };
    });
  });
}

/** With no endpoint on either side: ASMX and WCF, REST if it has routes, and what was asked for. */
function assumed(contract: Contract, formats: readonly DiffFormat[] | undefined): Offer[] {
  const offer = { contract, path: undefined, binding: [] };
  const routed = Object.values(contract.operations).some(({ web }) => web);
  const json = { defaultOutgoingResponseFormat: 'json', automaticFormatSelection: true } as const;
  const asked = (format: DiffFormat) => formats?.includes(format) ?? false;
  const offers: (Offer | false)[] = [
    { ...offer, protocol: 'SOAP', binding: describeBinding('basicHttp', contract) },
    { ...offer, protocol: 'SOAP', binding: describeBinding('wsHttp', contract), wcf: {} },
    (routed || asked('plainJson')) && { ...offer, protocol: 'REST' },
    asked('dataContractJson') && { ...offer, protocol: 'webHttp JSON', wcf: json },
    asked('scriptJson') && { ...offer, protocol: 'script' },
    asked('httpForm') && { ...offer, protocol: 'form POST' },
  ];
  // ASMX has neither of these, so such a contract was never served there.
  const wcfOnly = contract.callback !== undefined || contract.sessionMode === 'required';
  return offers.slice(wcfOnly ? 1 : 0).filter((each) => each !== false);
}
