/** The protocols that get a binding and a port. */
export interface PublishedProtocols {
  readonly soap11: boolean;
  readonly soap12: boolean;
  readonly httpGet: boolean;
  readonly httpPost: boolean;
}

export interface PublishOptions {
  /** The service's public URL. */
  readonly address: string;
  readonly protocols: PublishedProtocols;
}
