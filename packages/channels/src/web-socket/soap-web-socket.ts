import { binaryContentType, binarySessionContentType } from '../framing/records.js';
import type { MessageChannel } from '../message-channel.js';
import {
  acceptWebSocket,
  connectWebSocket,
  refuseUpgrade,
  type UpgradeRequest,
  type WebSocketTarget,
} from './handshake.js';

export const soapSubprotocol = 'soap';

const contentTypeHeader = 'soap-content-type';
const transferModeHeader = 'microsoft-binary-transfer-mode';

export interface SoapWebSocket {
  readonly contentType: string;
  /** By default `buffered`. Only the binary encoding tells the modes apart. */
  readonly transferMode?: 'buffered' | 'streamed' | 'streamedRequest' | 'streamedResponse';
  readonly maxMessageBytes: number;
  readonly maxBufferedBytes?: number | undefined;
  readonly receiveTimeoutMs?: number | undefined;
}

/** WCF's handshake for the receiving role. It gives the reason if the client's binding is another. */
export function acceptSoapWebSocket(
  upgrade: UpgradeRequest,
  settings: SoapWebSocket,
  accepted: (channel: MessageChannel) => void,
): string | undefined {
  const wanted = soapHeaders(settings);
  const plain = (value: unknown) => String(value).split(';', 1)[0]!.trim().toLowerCase();
  for (const [name, value] of Object.entries(wanted)) {
    const given = upgrade.request.headers[name];
    if (plain(given) === plain(value)) continue;
    refuseUpgrade(upgrade.socket, 400, wanted);
    return `Its ${name} is ${given ? JSON.stringify(given) : 'missing'}, and must be ${value}.`;
  }
  acceptWebSocket(upgrade, { ...settings, subprotocol: soapSubprotocol }, accepted);
  return undefined;
}

export function connectSoapWebSocket(
  target: SoapWebSocket & Omit<WebSocketTarget, 'subprotocol' | 'text'>,
): Promise<MessageChannel> {
  const headers = { ...target.headers, ...soapHeaders(target) };
  return connectWebSocket({ ...target, subprotocol: soapSubprotocol, headers });
}

function soapHeaders({ contentType, transferMode = 'buffered' }: SoapWebSocket) {
  const headers: Record<string, string> = { [contentTypeHeader]: contentType };
  if (contentType === binaryContentType || contentType === binarySessionContentType) {
    headers[transferModeHeader] = transferMode[0]!.toUpperCase() + transferMode.slice(1);
  }
  return headers;
}
