import type { Contract } from '@samewire/core';
import type { ImportWarning, ServicePlan } from '@samewire/wsdl';

/** What an application's source says of its services. Every `file` can be opened as it stands. */
export interface ImportedApplication {
  /** The same as a WSDL and its config give, for the generator. */
  readonly plan: ServicePlan;
  /** One for each contract of each service class. Those of the plan are among them. */
  readonly services: readonly SourceService[];
  readonly sites: readonly SourceSite[];
  /** What was not carried over, apart from the plan's own warnings. */
  readonly warnings: readonly ImportWarning[];
}

/** A web site, or a program that hosts services itself. */
export interface SourceSite {
  readonly name: string;
  readonly folder: string;
  /** The config files that apply to its services, outermost first. */
  readonly configs: readonly string[];
}

export interface SourceService {
  readonly kind: 'asmx' | 'wcf' | 'pageMethods';
  /** The full CLR name of its class. */
  readonly className: string;
  readonly file: string;
  readonly line: number;
  readonly site: SourceSite;
  /** The object that the plan has. It lacks the operations that are `leftOut`. */
  readonly contract: Contract;
  readonly operations: readonly SourceOperation[];
  readonly endpoints: readonly SourceEndpoint[];
  /** As its `[ServiceBehavior]` says, with WCF's defaults. They apply to a factory of handlers. */
  readonly behavior?: {
    readonly instances: 'perCall' | 'perSession' | 'single';
    readonly concurrency: 'single' | 'reentrant' | 'multiple';
  };
}

export interface SourceEndpoint {
  /** A path, or a whole address for net.tcp and pipes. */
  readonly address: string;
  /** `asmx`, `webHttp`, or the kind of a WCF binding. */
  readonly binding: string;
  /** What it had and Samewire lacks. It does not start while there is any. */
  readonly gaps: readonly string[];
  /** What its callers bring. It does not start until the config has an `authentication`. */
  readonly clientCredential?: string;
}

export interface SourceOperation {
  /** Its key in the contract. */
  readonly name: string;
  /** Where the method that implements it is. */
  readonly file: string;
  readonly line: number;
  /** The method as it is written, with its attributes. A DLL has none. */
  readonly text?: string;
  readonly language?: 'C#' | 'VB';
  /** Its doc comment, as plain text. */
  readonly doc?: string;
  /**
   * What it and its callees use from outside the application's source: members as
   * `System.Web.HttpContext.Session`, and constructed or inherited classes by their full name.
   * A type that could not be resolved is given as `?DbContext`.
   */
  readonly uses: readonly string[];
  /** Its own guards that are not carried over. It has no handler until they are ported. */
  readonly requires: readonly string[];
  /** Why the contract lacks it, and where the cause is. */
  readonly leftOut?: ImportWarning;
}
