import {
  type Call,
  type CallOrigin,
  type Context,
  packSession,
  unpackSession,
} from '@samewire/runtime';
import type { Additions, CallMessage } from './messages.js';
import type { OperationCodec } from './operation-codec.js';

export interface ForwardedCall extends Pick<Call<unknown>, 'requestHeaders' | 'soap'> {
  readonly origin: CallOrigin;
  /** What the call has added to its answer so far. */
  additions(context: Context): Additions;
}

/** Shows a handler the caller of the host that forwarded the call, not that host. */
export function forwardedCall(
  { identity, requestHeaders, http, soap, session }: CallMessage,
  codec: OperationCodec,
): ForwardedCall {
  const httpHeaders: [string, string][] = [];
  let status: number | undefined;
  const opened = session && unpackSession(session);
  return {
    requestHeaders: codec.readHeaders('requestHeaders', requestHeaders),
    soap: soap && {
      ...soap,
      requestHeaderAttributes: new Map(soap.requestHeaderAttributes),
      responseHeaderAttributes: new Map(soap.responseHeaderAttributes),
      extraResponseHeaders: [],
    },
    origin: {
      identity,
      session: opened && (async (work) => work(opened)),
      http: http && {
        ...http,
        addResponseHeader: (name, value) => void httpHeaders.push([name, value]),
        setStatus: (given) => void (status = given),
      },
    },
    additions: (context) => ({
      responseHeaders: codec.writeHeaders('responseHeaders', context.responseHeaders),
      httpHeaders,
      status,
      session: opened && packSession(opened),
      responseHeaderAttributes: [...(context.soap?.responseHeaderAttributes ?? [])],
      extraResponseHeaders: context.soap?.extraResponseHeaders ?? [],
    }),
  };
}
