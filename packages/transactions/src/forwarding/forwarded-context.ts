import {
  CallContext,
  type Logger,
  packSession,
  type Service,
  unpackSession,
} from '@samewire/runtime';
import type { Additions, CallMessage } from './messages.js';
import type { OperationCodec } from './operation-codec.js';

export interface ForwardedContext {
  readonly context: CallContext;
  /** What the call has added to its answer so far. */
  additions(): Additions;
}

interface Setting {
  readonly service: Service;
  readonly codec: OperationCodec;
  readonly log: Logger;
  readonly caller: { abortSignal(): AbortSignal };
}

/** Shows a handler the caller of the host that forwarded the call, not that host. */
export function forwardedContext(
  { operation, protocol, identity, requestHeaders, http, soap, session }: CallMessage,
  { service, codec, log, caller }: Setting,
): ForwardedContext {
  const httpHeaders: [string, string][] = [];
  let status: number | undefined;
  const context = new CallContext({
    contract: service.contract,
    operation,
    protocol,
    identity,
    log,
    caller,
    requestHeaders: codec.readHeaders('requestHeaders', requestHeaders),
    http: http && {
      ...http,
      addResponseHeader: (name, value) => void httpHeaders.push([name, value]),
      setStatus: (given) => void (status = given),
    },
    soap: soap && {
      ...soap,
      requestHeaderAttributes: new Map(soap.requestHeaderAttributes),
      responseHeaderAttributes: new Map(soap.responseHeaderAttributes),
      extraResponseHeaders: [],
    },
  });
  if (session) context.attachSession(unpackSession(session));
  return {
    context,
    additions: () => ({
      responseHeaders: codec.writeHeaders('responseHeaders', context.responseHeaders),
      httpHeaders,
      status,
      session: session && packSession(context.session),
      responseHeaderAttributes: [...(context.soap?.responseHeaderAttributes ?? [])],
      extraResponseHeaders: context.soap?.extraResponseHeaders ?? [],
    }),
  };
}
