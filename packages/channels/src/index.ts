export {
  ChannelError,
  ConnectionLost,
  remoteAddressOf,
  type MessageChannel,
  type ServedSession,
} from './message-channel.js';
export { acceptTls } from './framing/accept-tls.js';
export { offerTls } from './framing/offer-tls.js';
export type { StreamUpgrade } from './framing/connection.js';
export { ConnectionPool } from './framing/connection-pool.js';
export type { FramingEndpoint, StreamedRequest } from './framing/framing-endpoint.js';
export { FramingFault } from './framing/framing-fault.js';
export { FramingServer, type ListenerLimits } from './framing/framing-server.js';
export { callStreamed, connectSession, type FramingTarget } from './framing/initiate.js';
export { binaryContentType, binarySessionContentType } from './framing/records.js';
export { readWhole } from './framing/unsized-message.js';
export {
  acceptWebSocket,
  connectWebSocket,
  HandshakeRefused,
  offersSubprotocol,
  refuseUpgrade,
  type UpgradeRequest,
} from './web-socket/handshake.js';
export {
  acceptSoapWebSocket,
  connectSoapWebSocket,
  soapSubprotocol,
} from './web-socket/soap-web-socket.js';
export { readWithRoom } from './message-room.js';
export { Pacer } from './pacer.js';
