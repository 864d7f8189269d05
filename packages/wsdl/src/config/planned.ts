import type { Contract } from '@samewire/core';
import type { AuthorizationRule, Permissions } from '@samewire/runtime';
import type { BindingOptions } from '@samewire/soap';

// The options of endpoints as plain data, which a config is written from or served as.

export interface PlannedLimits {
  readonly maxMessageBytes?: number;
  readonly maxDepth?: number;
  readonly maxItems?: number;
  readonly maxStringLength?: number;
  readonly maxByteArrayLength?: number;
  readonly maxJsonLength?: number;
  readonly maxJsonDepth?: number;
  readonly maxStreamBytes?: number;
  readonly streamIdleTimeoutMs?: number;
  readonly maxResultBytes?: number;
  readonly receiveTimeoutMs?: number;
  readonly executionTimeoutMs?: number;
}

/** A site's Forms authentication. */
export interface PlannedForms {
  /** Those of `formsAuthentication()`. They hold no key. */
  readonly options: { readonly requireSsl?: boolean | undefined };
  /** Whether the config has keys that another server can use. */
  readonly keys: 'fixed' | 'generated' | 'unread';
  /** Where its `<roleManager>` had its users' roles. */
  readonly roles?: {
    readonly system: 'sqlMembership' | 'universalMembership' | 'simpleMembership';
    readonly options?: object | undefined;
  };
  /** The endpoint takes no anonymous caller, though its service's rules do not say so. */
  readonly isRequired?: boolean;
}

/** What the old server asked of callers, apart from what a WCF binding says. */
export interface PlannedAccess {
  /** Start-up stops until the endpoint has an `authentication`. */
  readonly clientCredential?: BindingOptions['clientCredential'];
  readonly forms?: PlannedForms | undefined;
  readonly requireTls?: boolean;
  /** What the old endpoint had and ours lacks. Start-up stops while anything is listed. */
  readonly requires?: readonly string[];
}

/** What IIS and ASP.NET did around every kind of service. */
export interface PlannedHttp {
  readonly sessions?: {
    readonly operations?: 'all';
    readonly idleMinutes?: number;
    readonly cookieName?: string;
  };
  readonly customHeaders?: Readonly<Record<string, string>>;
  readonly gzip?: boolean;
}

export interface PlannedAsmx extends PlannedAccess, PlannedHttp {
  readonly kind: 'asmx';
  readonly path: string;
  readonly protocols: {
    readonly soap11: boolean;
    readonly soap12: boolean;
    readonly httpGet: boolean;
    readonly httpPost: boolean | 'localhost';
    readonly documentation?: boolean;
  };
  readonly script:
    | boolean
    | {
        readonly clrNamespace?: string;
        readonly typeNames?: Readonly<Record<string, string>>;
        readonly generateTypes?: readonly string[];
      };
  readonly pageMethods?: boolean;
  readonly includeErrorDetail?: boolean;
  readonly limits?: PlannedLimits;
}

export interface PlannedSoapEndpoint {
  readonly address: string;
  readonly binding: BindingOptions | 'mex';
  readonly name?: string;
  readonly bindingName?: string;
  readonly bindingNamespace?: string;
  readonly limits?: PlannedLimits;
}

/** One contract's share of a `.svc`. The first share has the settings of the whole. */
export interface PlannedWcf extends PlannedAccess, PlannedHttp {
  readonly kind: 'wcf';
  readonly path: string;
  readonly name?: string;
  readonly namespace?: string;
  readonly metadata?: boolean;
  readonly includeErrorDetail?: boolean;
  readonly addressFilterMode?: 'exact' | 'prefix' | 'any';
  readonly endpoints: readonly PlannedSoapEndpoint[];
}

export interface WebSettings extends PlannedAccess {
  readonly helpEnabled?: boolean;
  readonly automaticFormatSelection?: boolean;
  readonly defaultOutgoingResponseFormat?: 'xml' | 'json';
  readonly enableWebScript?: boolean;
  readonly crossDomainScriptAccessEnabled?: boolean;
  readonly callbackParameter?: string;
  readonly transferMode?: 'buffered';
  readonly defaultBodyStyle?: 'bare' | 'wrapped' | 'wrappedRequest' | 'wrappedResponse';
}

export interface PlannedWebHttp extends WebSettings, PlannedHttp {
  readonly kind: 'webHttp';
  readonly path: string;
  readonly includeErrorDetail?: boolean;
  readonly limits?: PlannedLimits;
}

export type PlannedEndpoint = PlannedAsmx | PlannedWcf | PlannedWebHttp;

export interface PlannedThrottles {
  readonly maxConcurrentCalls?: number;
  readonly maxConcurrentSessions?: number;
  readonly maxWaitingCalls?: number;
  readonly maxWaitMs?: number;
  readonly callbackTimeoutMs?: number;
}

export interface PlannedSockets {
  readonly tcp?: { readonly port: number };
  readonly pipe?: { readonly path: string };
}

export interface PlannedService {
  readonly contract: Contract;
  readonly throttles?: PlannedThrottles;
  readonly concurrency?: 'single' | 'reentrant';
  readonly authorization?: readonly AuthorizationRule[] | undefined;
  readonly permissions?: Permissions | undefined;
  /** By operation: the guards that are not carried over. */
  readonly requires?: Readonly<Record<string, readonly string[]>>;
  /** It was read from the service's code, so nothing about it is assumed. */
  readonly isFromSource?: boolean;
  readonly endpoints: readonly PlannedEndpoint[];
}

/** One contract at one path, with whom the old server let through to it. */
export interface Share {
  readonly contract: Contract;
  readonly endpoint: PlannedEndpoint;
  readonly authorization?: readonly AuthorizationRule[] | undefined;
}
