import { RecentRoots } from '@samewire/codecs';
import { ContractError, type Fault } from '@samewire/core';
import { type Answer, Dispatcher, type Exchange } from '@samewire/http';
import { type Service, type SessionOpener, UnexpectedFault } from '@samewire/runtime';
import { mapService, ServiceCodecs, type ServiceMapping } from '@samewire/soap';
import { CookieSessions } from './cookie-sessions.js';
import { errorPage } from './error-page.js';
import type { AsmxSettings } from './options.js';

const unableToProcess = 'Server was unable to process request.';

/** What the protocols of one endpoint share. */
export class AsmxDispatcher extends Dispatcher<AsmxSettings> {
  readonly service: Service;
  readonly mapping: ServiceMapping;
  readonly codecs: ServiceCodecs;
  readonly roots = new RecentRoots();
  readonly #sessions: CookieSessions;
  readonly #withSession: ReadonlySet<string>;

  constructor(service: Service, settings: AsmxSettings) {
    const mapping = mapService(service.contract);
    super(mapping.name, settings);
    this.service = service;
    this.mapping = mapping;
    this.codecs = new ServiceCodecs(mapping);
    this.#sessions = new CookieSessions(settings.sessions);
    this.#withSession = operationsWithSession(service, settings);
    const { cookieName } = settings.sessions;
    const holds = (id: string) => this.#sessions.holds(id);
    this.sessions = { cookieName, operations: this.#withSession, holds };
  }

  protected override sessionOf(exchange: Exchange, operation: string): SessionOpener | undefined {
    if (!this.#withSession.has(operation)) return undefined;
    const declared = this.service.contract.operations[operation]!.session;
    const optional = this.settings.sessions.operations === 'all' && !declared;
    return (work) => this.#sessions.run(exchange, work, optional);
  }

  protected unexpected(shown: { stack: string } | undefined): Fault {
    return new UnexpectedFault(shown ? `${unableToProcess} ---> ${shown.stack}` : unableToProcess);
  }

  protected lastResort(): Answer {
    return errorPage(500, unableToProcess);
  }
}

function operationsWithSession({ contract }: Service, { sessions }: AsmxSettings): Set<string> {
  const all = Object.keys(contract.operations);
  if (sessions.operations === 'all') return new Set(all);
  const unknown = sessions.operations.find((name) => !all.includes(name));
  if (unknown !== undefined) {
    throw new ContractError(`sessions.operations names ${unknown}, which ${contract.name} lacks.`);
  }
  return new Set([
    ...sessions.operations,
    ...all.filter((key) => contract.operations[key]!.session),
  ]);
}
