import { isDeepStrictEqual } from 'node:util';
import type { Permissions } from '@samewire/runtime';
import { bindingGaps, sessionMismatch } from '@samewire/soap';
import { defined, definedIfAny, type PlannedEndpoint, type PlannedService } from '@samewire/wsdl';
import { givenName } from '../facts/attributes.js';
import type { Source } from '../facts/source.js';
import { attributeGuards } from '../guards/attribute-guards.js';
import { allOf, type Demand, demandOf } from '../guards/principal-permission.js';
import type { SourceService } from '../imported-application.js';
import { contractsOf, serviceBehavior } from '../wcf/wcf-contract.js';
import type { Described, Offer } from './describe-service.js';
import { warnOfLostSettings } from './lost-settings.js';
import { type Candidate, describeOperations } from './operations.js';

export interface Finished {
  readonly planned: PlannedService;
  readonly service: Omit<SourceService, 'site' | 'endpoints'>;
}

/** Adds to a planned service what only its source tells. */
export function finishService(
  source: Source,
  { hosted }: Described,
  offer: Offer,
  planned: PlannedService,
): Finished {
  const { kind, type } = hosted;
  const built = offer.fit(planned.endpoints);
  const { contract, candidates } = built;
  const lineage = source.lineage(type);
  const common = allOf(lineage.map(demandOf));
  const demand = ({ declared, implemented }: Candidate): Demand =>
    allOf([common, demandOf(declared), demandOf(implemented)]);
  const operations = describeOperations(source, hosted, built, (each) => [
    ...attributeGuards(source, each.declared, ...source.withOverridden(each.implemented)),
    ...(demand(each) === 'other'
      ? ['a [PrincipalPermission] that `permissions` cannot express']
      : []),
  ]);
  warnOfLostSettings(source, [
    ...lineage,
    ...candidates.flatMap((it) => [it.declared, it.implemented]),
  ]);
  const served = operations.filter(({ leftOut }) => !leftOut);
  const stopped = served.filter(({ requires }) => requires.length > 0);
  for (const { name, requires, file, line } of stopped) {
    source.warn(
      { file: source.relative(file), line },
      `${contract.name}.${name} will not be served: it needs ${requires.join(' and ')}. Make ` +
        'that check in its handler, and then remove it from `requires`.',
    );
  }
  const usual = common === 'other' ? 'anyone' : common;
  const rules = candidates
    .filter((each) => !built.leftOut.has(each))
    .map((each) => [each.key, demand(each)] as const)
    .filter(([, rule]) => rule !== 'other' && !isDeepStrictEqual(rule, usual));
  const permissions = Object.fromEntries([...(usual === 'anyone' ? [] : [['*', usual]]), ...rules]);
  const behavior = kind === 'wcf' ? serviceBehavior(source, type) : undefined;
  const instances = behavior?.word<'perCall' | 'single'>('instanceContextMode') ?? 'perSession';
  const concurrency = behavior?.word<'multiple' | 'reentrant'>('concurrencyMode') ?? 'single';
  return {
    planned: defined({
      ...planned,
      contract,
      isFromSource: true,
      // One object of handlers is like WCF's one instance, so it takes calls as that did.
      concurrency: instances === 'single' && concurrency !== 'multiple' ? concurrency : undefined,
      permissions: definedIfAny(permissions as Permissions),
      requires: definedIfAny(Object.fromEntries(stopped.map((each) => [each.name, each.requires]))),
      endpoints: planned.endpoints.map((each) => finishEndpoint(source, hosted, offer, each)),
    }),
    service: defined({
      kind,
      className: source.type(type).name,
      ...source.place(source.type(type), hosted.at),
      contract,
      operations,
      behavior: kind === 'wcf' ? { instances, concurrency } : undefined,
    }),
  };
}

function finishEndpoint(
  source: Source,
  hosted: Described['hosted'],
  { built, guards }: Offer,
  endpoint: PlannedEndpoint,
): PlannedEndpoint {
  if (endpoint.kind === 'asmx') {
    const { operations: _all, ...sessions } = endpoint.sessions ?? {};
    const hasSession = Object.values(built.contract.operations).some(({ session }) => session);
    const off = { soap11: false, soap12: false, httpGet: false, httpPost: false };
    return defined({
      ...endpoint,
      protocols: hosted.kind === 'asmx' ? endpoint.protocols : { ...off, documentation: false },
      script: 'script' in built && built.script,
      sessions: hasSession ? definedIfAny(sessions) : undefined,
    });
  }
  const behavior = serviceBehavior(source, hosted.type);
  const maxItems = behavior?.number('maxItemsInObjectGraph');
  const limited = <Each extends { readonly limits?: object }>(each: Each): Each =>
    maxItems === undefined ? each : { ...each, limits: { ...each.limits, maxItems } };
  // The first share of a .svc has the settings of the whole.
  const isWhole = endpoint.kind === 'webHttp' || endpoint.name !== undefined;
  const showsErrors = isWhole && behavior?.flag('includeExceptionDetailInFaults');
  if (showsErrors) {
    source.warn(
      source.type(hosted.type),
      `${endpoint.path} will show its callers the message and stack of each error, as its ` +
        '[ServiceBehavior] did. Remove includeErrorDetail unless that is meant for production.',
    );
  }
  const own = { ...endpoint, ...(showsErrors && { includeErrorDetail: true }) };
  if (own.kind === 'webHttp') {
    const requires = [...(own.requires ?? []), ...guards];
    const [callbackParameter] = contractsOf(source, hosted.type).flatMap(
      (id) => givenName(source.type(id), 'JavascriptCallbackBehavior', 'urlParameterName') ?? [],
    );
    const added = defined({
      requires: requires.length > 0 ? requires : undefined,
      callbackParameter,
    });
    return limited({ ...own, ...added });
  }
  const endpoints = own.endpoints.map((each) => {
    if (each.binding === 'mex') return each;
    // WCF would not have opened it, which must not keep the others from starting here.
    const isUnfit =
      sessionMismatch(each.binding, built.contract) && bindingGaps(each.binding).length === 0;
    const added = [...guards, ...(isUnfit ? ["a binding that fits its contract's sessions"] : [])];
    const requires = [...(each.binding.requires ?? []), ...added];
    return limited(added.length > 0 ? { ...each, binding: { ...each.binding, requires } } : each);
  });
  const addressFilterMode = isWhole
    ? behavior?.word<'exact' | 'prefix' | 'any'>('addressFilterMode')
    : undefined;
  return { ...own, ...(addressFilterMode && { addressFilterMode }), endpoints };
}
