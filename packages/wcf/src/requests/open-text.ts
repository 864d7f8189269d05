import { XmlSyntaxError } from '@samewire/codecs';
import { ofKind } from '@samewire/security';
import { type IncomingMessage, openWcfText } from '@samewire/soap';
import type { Listener } from '../listener.js';

export function openText(listener: Listener, text: string): IncomingMessage {
  try {
    return openWcfText(text, listener.version, listener.settings.limits, listener.roots);
  } catch (error) {
    throw withoutPassword(listener, error);
  }
}

/**
 * An error in a message's header, fit for the log. A password that its caller did not escape reads
 * as markup, whose names a syntax error quotes. So where tokens come, it keeps only its position.
 */
export function withoutPassword({ settings }: Listener, error: unknown): unknown {
  if (!(error instanceof XmlSyntaxError) || !ofKind(settings.authentication, 'usernameToken')) {
    return error;
  }
  const position = / Line \d+, position \d+\.$/.exec(error.message)?.[0] ?? '';
  return new XmlSyntaxError(`The message is not well-formed XML.${position}`);
}
