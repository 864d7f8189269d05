import type { Binding, BindingOptions, WcfContractMapping, WcfScopes } from '@samewire/soap';

export interface PublishedEndpoint {
  /** Names its WSDL binding and port. By default `bindingName`, `_` and the contract's name. */
  readonly name?: string;
  /** By default .NET's class, such as `BasicHttpBinding`. */
  readonly bindingName?: string;
  /** By default `http://tempuri.org/`, whatever the service's namespace is. */
  readonly bindingNamespace?: string;
  /** An absolute URL. */
  readonly address: string;
  readonly binding: Binding;
  /** What callers must bring one of, where the binding names no `clientCredential`. */
  readonly credentials?: readonly NonNullable<BindingOptions['clientCredential']>[];
  readonly contract: WcfContractMapping;
}

export interface PublishedWcfService {
  readonly name: string;
  readonly namespace: string;
  /** Those that its contracts were mapped with. */
  readonly scopes: WcfScopes;
  readonly endpoints: readonly PublishedEndpoint[];
}

export interface WcfMetadata {
  /**
   * By lower-case query: `wsdl`, `wsdl=wsdl0`, `xsd=xsd0`, `singlewsdl`, `disco`. As in WCF, there
   * is no `singlewsdl` when the contracts are in several namespaces.
   */
  readonly documents: ReadonlyMap<string, string>;
  /** The `<Metadata>` element of a MEX answer. */
  readonly metadata: string;
}
