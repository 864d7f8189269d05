import type { Contract } from '@samewire/core';
import type { BindingOptions } from '@samewire/soap';
import type { DocumentElement } from '../documents/document-element.js';
import type { ImportWarning } from '../documents/import-error.js';

/** The services that `importWsdl()` found, with its warnings. */
export interface ImportedDescription {
  /** The ASMX services: one for each path that a WSDL service has ports at. */
  services: ImportedService[];
  /** One for each WSDL service that WCF published. They share the types that they have in common. */
  wcfServices: ImportedWcfService[];
  /** The paths or URLs that were read. */
  documents: string[];
  /** What was not carried over, and what was done instead. */
  warnings: ImportWarning[];
}

/** What is known, apart from its config, of who may call a service. */
interface Guarded {
  /** What may turn callers away and is not carried over. Each stops the service's start-up. */
  guards?: string[];
  /** A compiler has read `Global.asax` and the like, so `guards` has what they do. */
  isCodeRead?: boolean;
  /** Its description has no address, so its path was made from its name. */
  isPathGuessed?: boolean;
}

export interface ImportedService extends Guarded {
  kind: 'asmx';
  contract: Contract;
  address: string | undefined;
  path: string;
  protocols: { soap11: boolean; soap12: boolean; httpGet: boolean; httpPost: boolean };
}

export interface ImportedWcfService extends Guarded {
  kind: 'wcf';
  name: string;
  namespace: string;
  /** The base address, with the scheme and host that the description gives it. */
  address: string | undefined;
  path: string;
  /** One for each port type. A duplex one holds its callback contract. */
  contracts: Contract[];
  /** With a `className` and none here, the config alone says which there are. A WSDL lacks webHttp's. */
  endpoints: ImportedWcfEndpoint[];
  /** What a `<service>` must call it, where the source is known. */
  className?: string;
  /** What an `<endpoint>` must call each contract, by the contract's name. */
  contractNames?: Record<string, string>;
  hosting?: Hosting;
}

/** What the code that hosts a service adds to its config, in the form of a config's elements. */
export interface Hosting {
  /** A `<service>` with base addresses, endpoints and, in a `<behavior>`, its behaviours. */
  readonly service: DocumentElement;
  /** A `<configuration>` with the bindings and behaviours that those endpoints name. */
  readonly level: DocumentElement;
  /** What each of those endpoints needs that could not be read. */
  readonly requires: ReadonlyMap<DocumentElement, readonly string[]>;
  /** A program hosts it, so nothing of ASP.NET's runs before it. */
  readonly isSelfHosted: boolean;
  /** In place of the one that its .svc or its activation names. */
  readonly factory: string | undefined;
  /** The contracts that get default endpoints, which are those that no other inherits. */
  readonly defaults: readonly Contract[];
}

/** Names that WCF would give by itself are left out. */
export interface ImportedWcfEndpoint {
  /** Relative to the service's path. It is absolute for net.tcp, pipes and MSMQ. */
  address: string;
  binding: BindingOptions;
  /** The name of one of the service's contracts. */
  contract: string;
  name?: string;
  bindingName?: string;
  bindingNamespace?: string;
}
