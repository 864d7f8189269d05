import type { Contract } from '@samewire/core';
import type { BindingOptions } from '@samewire/soap';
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

/** What an application's code says of who may call a service. */
interface GuardedByCode {
  /** What may turn callers away and is not carried over. Each stops the service's start-up. */
  guards?: string[];
}

export interface ImportedService extends GuardedByCode {
  kind: 'asmx';
  contract: Contract;
  address: string | undefined;
  path: string;
  protocols: { soap11: boolean; soap12: boolean; httpGet: boolean; httpPost: boolean };
}

export interface ImportedWcfService extends GuardedByCode {
  kind: 'wcf';
  name: string;
  namespace: string;
  /** The base address, with the scheme and host that the description gives it. */
  address: string | undefined;
  path: string;
  /** One for each port type. A duplex one holds its callback contract. */
  contracts: Contract[];
  /** With a `className` and none here, the config alone says which there are. */
  endpoints: ImportedWcfEndpoint[];
  /** What a `<service>` must call it, where the source is known. */
  className?: string;
  /** What an `<endpoint>` must call each contract, by the contract's name. */
  contractNames?: Record<string, string>;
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
