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
}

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

export interface FaultContract extends FaultDefinition<Field> {
  readonly kind: 'fault';
}

export type HttpMethod = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE' | 'HEAD' | 'OPTIONS' | '*';

/** What `[WebGet]` and `[WebInvoke]` say. */
export interface WebOptions {
  /** By default POST. */
  readonly method?: HttpMethod;
  /** Such as `contacts/{id}?fields={fields}`. By default the operation's name. */
  readonly uriTemplate?: string;
  readonly bodyStyle?: 'bare' | 'wrapped' | 'wrappedRequest' | 'wrappedResponse';
  readonly requestFormat?: 'xml' | 'json';
  readonly responseFormat?: 'xml' | 'json';
}
