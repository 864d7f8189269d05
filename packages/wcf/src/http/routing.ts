import { Fault, streamsOf } from '@samewire/core';
import {
  type Exchange,
  type Inspection,
  inspectorAt,
  type Intent,
  type Routing,
} from '@samewire/http';
import type { Service } from '@samewire/runtime';
import { faultMessage } from '@samewire/soap';
import type { Listener } from '../listener.js';
import { type Addressed, route } from '../requests/route.js';
import { openRequest } from './open-request.js';
import { answer } from './serve-post.js';

/** `listenerAt` takes what follows the service's path. Metadata exchange is no operation of theirs. */
export function wcfRouting(
  path: string,
  services: readonly Service[],
  listenerAt: (rest: string) => Listener | undefined,
): Pick<Routing, 'services' | 'inspect'> {
  function inspect(listener: Listener, exchange: Exchange): Inspection {
    const { version, settings } = listener;
    const meaning = (message: Addressed | undefined): Intent | undefined => {
      const target = message && route(listener, message, exchange);
      if (!target || target instanceof Fault || !services.includes(target.service))
        return undefined;
      return { service: target.service, operation: target.operation.key };
    };
    const open = (body: Buffer | undefined): Addressed | undefined => {
      try {
        return body && openRequest(listener, exchange, body);
      } catch {
        return undefined;
      }
    };
    return {
      limits: settings.limits,
      intent(body) {
        if (exchange.method !== 'POST') return undefined;
        if (body) return meaning(open(body));
        const inHttp = meaning({ version: { ...version, addressing: 'none' }, addressing: {} });
        if (version.addressing === 'none') return inHttp;
        // The envelope has the last word on the action, but a stream is too long to wait for.
        const source = inHttp?.service.contract.operations[inHttp.operation];
        return source && streamsOf(source)?.request !== undefined ? inHttp : 'needsBody';
      },
      fault: (message, _status, body) =>
        answer(listener, faultMessage(new Fault(message), version, open(body)?.addressing ?? {})),
    };
  }

  return {
    services,
    inspect: inspectorAt(path, (exchange, rest) => {
      const listener = listenerAt(rest);
      return listener && inspect(listener, exchange);
    }),
  };
}
