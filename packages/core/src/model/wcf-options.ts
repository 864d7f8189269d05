import type { QName } from '../values/qname.js';
import type { Field, FieldSource } from './field.js';

/** How WCF writes bodies: its own default, or `[XmlSerializerFormat]`. */
export type WcfFormat = 'dataContract' | 'xmlSerializer';

/** What `[MessageContract]` says of one message. */
export interface MessageContractOptions {
  /** The class's name. It names the WSDL message and, by default, the wrapper. */
  readonly name?: string;
  /** False puts the body's parts straight in the body. */
  readonly wrapped?: boolean;
  readonly wrapperName?: string;
  readonly wrapperNamespace?: string;
  /** The keys of the headers that are sent with `mustUnderstand`. */
  readonly mustUnderstand?: readonly string[];
  /** As `[MessageHeaderArray]`: the keys of array headers whose items are each a header. */
  readonly headerArrays?: readonly string[];
}

/** The settings of an operation that only WCF endpoints use, such as its message contracts. */
export interface WcfOperationOptions {
  /** By default the contract's. */
  readonly format?: WcfFormat;
  /** By default the contract's namespace and name, the operation's name and `Response`. */
  readonly replyAction?: string;
  /** As `SupportFaults`: the details of faults are in the XmlSerializer format too. */
  readonly xmlSerializerFaults?: boolean;
  /** What a raw operation's `Message` parameter is called. Only published. By default `request`. */
  readonly messageParameter?: string;
  readonly request?: MessageContractOptions;
  readonly response?: MessageContractOptions;
}

/** The settings of a contract that only WCF endpoints use. */
export interface WcfContractOptions {
  /** By default the endpoint's, which by default is `dataContract`. */
  readonly format?: WcfFormat;
}

/** What `[FaultContract]` says. A bare type stands for one with .NET's defaults. */
export interface FaultDefinition<Detail extends FieldSource = FieldSource> extends Partial<QName> {
  readonly detail: Detail;
  /** The detail's element, where `name` does not name it as well as the fault. */
  readonly elementName?: string;
  readonly action?: string;
}

/** One of an operation's declared faults, as the contract holds it. */
export interface FaultContract extends FaultDefinition<Field> {
  readonly kind: 'fault';
}

/** The HTTP method of a route. `*` takes the requests that no route of their own method matches. */
export type HttpMethod = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE' | 'HEAD' | 'OPTIONS' | '*';

/** What `[WebGet]` and `[WebInvoke]` say. */
export interface WebOptions {
  /** By default POST. */
  readonly method?: HttpMethod;
  /**
   * A template in the syntax of .NET's `UriTemplate`, such as `contacts/{id}?fields={fields}`,
   * `files/{*rest}` or `page/{n=1}`. By default the operation's name. Where several match, a
   * literal segment wins over a compound one, then a variable, then a wildcard.
   */
  readonly uriTemplate?: string;
  readonly bodyStyle?: 'bare' | 'wrapped' | 'wrappedRequest' | 'wrappedResponse';
  readonly requestFormat?: 'xml' | 'json';
  readonly responseFormat?: 'xml' | 'json';
}
