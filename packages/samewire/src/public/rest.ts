export {
  rest,
  webHttp,
  webSocket,
  type CorsOptions,
  type RestOptions,
  type WebHttpOptions,
  type WebSocketOptions,
} from '@samewire/rest';
