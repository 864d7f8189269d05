import { type Answer, Dispatcher } from '@samewire/http';
import type { Stack } from '@samewire/soap';
import { type Listener, unexpectedFault } from '../listener.js';
import type { WcfSettings } from '../options.js';
import { openEndpoint } from '../requests/handle-request.js';
import type { RequestTransport } from '../requests/request-transport.js';

/** The HTTP side of a listener that takes requests. All of them share one stack of layers. */
export class HttpListener extends Dispatcher<WcfSettings> {
  readonly listener: Listener;
  readonly stack: Stack<RequestTransport>;
  protected override readonly inspectsBodies = false;

  constructor(listener: Listener) {
    super(listener.name, listener.settings, unexpectedFault);
    this.listener = listener;
    this.stack = openEndpoint(listener);
  }

  protected override readsSecurityHeader(): boolean {
    return true;
  }

  protected failureAnswer(): Answer {
    return { status: 500 };
  }
}
