import { isDeepStrictEqual } from 'node:util';
import type { BindingOptions } from '@samewire/soap';
import { defined } from '../import/defined.js';
import { combined, ownSchemeOf } from './binding-channel.js';
import { pathOf } from './find-service.js';
import { bothRules } from './guards/authorization.js';
import { joinBindings } from './join-bindings.js';
import { comparable } from './locations.js';
import type {
  PlannedAsmx,
  PlannedEndpoint,
  PlannedLimits,
  PlannedSoapEndpoint,
  Share,
} from './planned.js';

interface Options {
  /** What is required where neither of two results is the stricter. */
  readonly choice: string;
  /** Whether the lower of two limits is taken. */
  readonly limits: boolean;
}

/** A share that lets in no caller, and shows nothing, that its counterpart among `others` would not. */
export function stricterShare(share: Share, others: readonly Share[], options: Options): Share {
  const { contract, endpoint: own } = share;
  const twin = others.find(
    ({ contract: its, endpoint: { kind, path } }) =>
      its === contract && kind === own.kind && comparable(path) === comparable(own.path),
  );
  const other = twin?.endpoint ?? own;
  const rules = bothRules(share.authorization, twin?.authorization);
  const asked = new Set([
    own.clientCredential ?? (own.forms && share.authorization && 'forms'),
    other.clientCredential ?? (other.forms && twin?.authorization && 'forms'),
  ]);
  asked.delete(undefined);
  const isUndecided = !twin || asked.size > 1 || rules === 'neither';
  const requires = [own.requires, other.requires, isUndecided ? [options.choice] : []];
  const clientCredential = own.clientCredential ?? other.clientCredential;
  const forms = (other.forms?.options.requireSsl ? other.forms : own.forms) ?? other.forms;
  const endpoint = defined({
    ...stricterOfKind(own, other, options),
    clientCredential,
    forms: clientCredential ? undefined : forms,
    requireTls: own.requireTls ?? other.requireTls,
    requires: [...new Set(requires.flatMap((each) => each ?? []))],
    includeErrorDetail: own.includeErrorDetail && other.includeErrorDetail,
  });
  return { contract, endpoint, authorization: rules === 'neither' ? share.authorization : rules };
}

function stricterOfKind(own: PlannedEndpoint, other: PlannedEndpoint, options: Options) {
  if (own.kind === 'wcf' && other.kind === 'wcf') {
    const endpoints = own.endpoints.flatMap((each) => stricterSoap(each, other.endpoints, options));
    return { ...own, metadata: own.metadata ?? other.metadata, endpoints };
  }
  if (own.kind === 'wcf' || other.kind === 'wcf') return own;
  const limits = lower(own.limits, other.limits, options);
  if (own.kind === 'webHttp' || other.kind === 'webHttp') return { ...own, limits };
  return { ...own, limits, protocols: commonProtocols(own.protocols, other.protocols) };
}

function commonProtocols(a: PlannedAsmx['protocols'], b: PlannedAsmx['protocols']) {
  return defined({
    soap11: a.soap11 && b.soap11,
    soap12: a.soap12 && b.soap12,
    httpGet: a.httpGet && b.httpGet,
    httpPost: a.httpPost === true || !b.httpPost ? b.httpPost : a.httpPost,
    documentation: a.documentation ?? b.documentation,
  });
}

const placeOf = ({ address, binding }: PlannedSoapEndpoint) =>
  `${binding === 'mex' ? binding : ownSchemeOf(binding)} ${comparable(pathOf(address))}`;

function stricterSoap(
  own: PlannedSoapEndpoint,
  others: readonly PlannedSoapEndpoint[],
  options: Options,
): PlannedSoapEndpoint[] {
  const there = others.filter((each) => placeOf(each) === placeOf(own));
  if (own.binding === 'mex') return there.length > 0 ? [own] : [];
  const same = there.find((each) => isDeepStrictEqual(each.binding, own.binding));
  const twin = same ?? there[0];
  const binding = !twin
    ? combined(own.binding, { requires: [options.choice] })
    : same
      ? own.binding
      : joinBindings(own.binding, twin.binding as BindingOptions);
  return [defined({ ...own, binding, limits: lower(own.limits, twin?.limits, options) })];
}

function lower(own: PlannedLimits | undefined, other: PlannedLimits = {}, { limits }: Options) {
  if (!limits || !own) return own;
  const lowest = new Map<string, number>(Object.entries(own));
  for (const [key, value] of Object.entries<number>({ ...other })) {
    lowest.set(key, Math.min(value, lowest.get(key) ?? value));
  }
  return Object.fromEntries(lowest) as PlannedLimits;
}
