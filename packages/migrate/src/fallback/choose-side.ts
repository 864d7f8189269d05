import { createHash } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { streamsOf } from '@samewire/core';
import { decodeText, type Inspection, type Routing } from '@samewire/http';
import { isOurTransactionId } from '@samewire/runtime';
import { pairsOf } from '../recording/tap-answer.js';
import { cookiesOf } from '../redaction/cookie-tokens.js';
import type { FallbackSettings } from './options.js';
import { type PeekedBody, statedLength } from './peek-body.js';
import type { Plan, PlannedOperation } from './plan.js';
import type { Failure } from './relay.js';
import { signsInConnection } from './upstream-connections.js';

export interface IncomingCall {
  readonly request: IncomingMessage;
  readonly routing: Routing;
  readonly inspection: Inspection;
  /** At least this much of the body, which stays in the request. */
  peek(maxBytes: number): Promise<PeekedBody>;
}

export interface Choice {
  readonly side: 'old' | 'new' | Failure;
  readonly planned?: PlannedOperation;
  readonly shadowed?: boolean;
  /** Why a call to a ported operation goes to the old server after all. */
  readonly diverted?: string;
}

const idInEnvelope = /Transaction-Id[^<>]{0,300}>\s*([\w.-]+)/;
const foreignInEnvelope = /[<:](?:OleTxTransaction|CoordinationContext)[\s>]/;

/** Decides once, before anything runs, which side a request goes to. */
export class SideChooser {
  readonly #plan: Plan;
  readonly #fallback: FallbackSettings | undefined;
  /** The calls that each handler is owed. Counting gives an exact share, where dice would not. */
  readonly #owed = new Map<PlannedOperation, number>();

  constructor(plan: Plan, fallback: FallbackSettings | undefined) {
    this.#plan = plan;
    this.#fallback = fallback;
  }

  async choose(incoming: IncomingCall): Promise<Choice> {
    const { request, routing, inspection } = incoming;
    const { maxMessageBytes } = inspection.limits;
    const isEncoded = !/^(identity)?$/i.test(request.headers['content-encoding'] ?? '');
    const length = statedLength(request);
    const wholeBody = async () => {
      if (isEncoded || (length ?? 0) > maxMessageBytes) return undefined;
      const { bytes, state } = await incoming.peek(maxMessageBytes);
      return state === 'whole' ? bytes : undefined;
    };

    let intent = inspection.intent();
    if (intent === 'needsBody') {
      const body = await wholeBody();
      intent = body && inspection.intent(body);
    }
    const planned = typeof intent === 'object' ? this.#plan.of(intent) : undefined;
    if (!this.#fallback || intent === 'own') return { side: 'new', planned };

    const { share = 0, shadowed = false } = planned ?? {};
    const source = planned?.service.contract.operations[planned.operation];
    const streams = source !== undefined && streamsOf(source)?.request !== undefined;
    const { keepSessions } = this.#fallback;
    const isTripped = planned !== undefined && this.#plan.guardOf(planned)?.tripped !== undefined;
    const isSplit = (share > 0 && share < 1) || isTripped;
    const coordinated = routing.services.some(({ transactions }) => transactions);
    const readsHeaders = !streams && (isSplit || (coordinated && (share === 0 || keepSessions)));
    const envelope = readsHeaders ? startOf(await wholeBody()) : '';
    const ids = [request.headers['transaction-id'], idInEnvelope.exec(envelope)?.[1]];
    const inTransaction = ids.some((id) => id?.toString().split(',').some(isOurTransactionId));
    const toOld = (diverted?: string): Choice => {
      // With no coordinator here, the id is one that the old server gave.
      if (inTransaction && coordinated) return { side: cannotJoin(planned), planned };
      return { side: 'old', planned, shadowed: shadowed && !inTransaction, diverted };
    };
    if (!planned || share === 0) return toOld();

    const isHandshake = signsInConnection(request);
    if (isHandshake && !routing.authenticates) {
      // The old server asked for it, and an empty POST is a leg of the handshake and no call.
      if (isSplit || (length === 0 && request.method === 'POST')) return toOld();
    }
    if (isEncoded) return toOld('its body is compressed');
    const fits = length === undefined ? streams || (await wholeBody()) : length <= maxMessageBytes;
    if (!fits && !streams)
      return toOld(
        `its body is beyond ${maxMessageBytes} bytes (maxMessageBytes), or slow to arrive`,
      );
    if (inTransaction && coordinated) return { side: 'new', planned };
    if (isSplit && (inTransaction || foreignInEnvelope.test(envelope))) return toOld();
    const withSession = routing.sessions?.operations;
    const followsSession =
      isSplit ||
      keepSessions ||
      (withSession && this.#plan.hasTripped(planned.service, withSession));
    const id = followsSession ? sessionIdOf(incoming) : undefined;
    // A session stays on the side that has its values.
    const isHere =
      id && routing.sessions?.operations.has(planned.operation)
        ? await routing.sessions.holds(id)
        : !isSplit || this.isHandlersTurn(planned, id);
    return isHere ? { side: 'new', planned } : toOld();
  }

  /** One caller's calls all go the same way, where a cookie says that they are one caller's. */
  isHandlersTurn(planned: PlannedOperation, id: string | undefined): boolean {
    if (this.#plan.guardOf(planned)?.tripped) return false;
    if (id)
      return createHash('sha256').update(id).digest().readUInt32BE() / 2 ** 32 < planned.share;
    const owed = (this.#owed.get(planned) ?? 0) + planned.share;
    const isTurn = owed > 1 - 1e-9;
    this.#owed.set(planned, isTurn ? owed - 1 : owed);
    return isTurn;
  }
}

function sessionIdOf({ request, routing }: IncomingCall): string | undefined {
  const cookieName = (routing.sessions?.cookieName ?? 'ASP.NET_SessionId').toLowerCase();
  const cookies = cookiesOf(pairsOf(request.rawHeaders), 'cookie');
  return cookies.find(({ name }) => name.toLowerCase() === cookieName)?.value;
}

/** As far as SOAP's headers go. */
function startOf(body: Buffer | undefined): string {
  const text = body ? decodeText(body, undefined) : '';
  const end = text.search(/<(?:[\w.-]+:)?Body[\s>/]/);
  return end < 0 ? text : text.slice(0, end);
}

function cannotJoin(planned: PlannedOperation | undefined): Failure {
  const message =
    `${planned?.operation ?? 'This request'} is answered by the old server, which cannot join ` +
    'the transaction, so it was not run. Call it with no Transaction-Id.';
  return { status: 400, message };
}
