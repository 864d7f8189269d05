import type { FaultOptions, XmlElement } from '@samewire/core';
import type {
  CarriedSession,
  HeaderAttributes,
  HttpDetails,
  Identity,
  SoapDetails,
} from '@samewire/runtime';
import type { Ending, Outcome } from '../outcome.js';
import type { Ticket } from '../ticket.js';

// What hosts say to each other. Values of the contract travel as plain JSON, in strings.

type Entries<Value> = readonly (readonly [key: string, value: Value])[];

export interface CallMessage {
  readonly action: 'call';
  readonly ticket: Ticket;
  /** Names the call for its confirmation, and keeps it from running twice. */
  readonly nonce: string;
  readonly service: string;
  readonly operation: string;
  readonly protocol: string;
  readonly identity?: Identity | undefined;
  readonly input: string;
  readonly session?: CarriedSession | undefined;
  readonly requestHeaders: Entries<string>;
  readonly http?: Pick<HttpDetails, 'method' | 'url' | 'headers' | 'remoteAddress'>;
  readonly soap?: Pick<SoapDetails, 'version' | 'unknownHeaders'> & {
    readonly requestHeaderAttributes: Entries<HeaderAttributes>;
    readonly responseHeaderAttributes: Entries<HeaderAttributes>;
  };
}

export interface SentFault {
  readonly message: string;
  readonly options: FaultOptions;
  /** Of a `TypedFault`. One that the operation does not declare has no value. */
  readonly typed?: { readonly name: string; readonly value?: string };
}

/** What a handler adds to its answer, whether it succeeds or not. */
export interface Additions {
  readonly responseHeaders: Entries<string>;
  readonly httpHeaders: Entries<string>;
  readonly status?: number;
  readonly session?: CarriedSession | undefined;
  readonly responseHeaderAttributes: Entries<HeaderAttributes>;
  readonly extraResponseHeaders: readonly XmlElement[];
}

export interface CallReply {
  /** The process at the owner's address did not begin the transaction. */
  readonly gone?: true;
  readonly result?: string;
  readonly fault?: SentFault;
  /** One that was not meant for the caller. The endpoint that was called decides what to show. */
  readonly error?: { readonly message: string; readonly stack?: string };
  readonly additions?: Additions;
}

export type Message =
  | CallMessage
  | { readonly action: 'confirm'; readonly ticket: Ticket; readonly nonce: string }
  | {
      readonly action: 'end';
      readonly ticket: Ticket;
      readonly ending: Ending;
      readonly reason?: string;
    };

export interface Replies {
  call: CallReply;
  confirm: object;
  end: { readonly ended?: Outcome };
}

/** An XML element is plain data, apart from its `inherited` prefixes, which are not enumerable. */
export function writeMessage(message: object): Buffer {
  const showPrefixes = (_key: string, value?: Partial<XmlElement>) =>
    value?.kind === 'element' && value.inherited
      ? { ...value, inherited: [...value.inherited] }
      : value;
  return Buffer.from(JSON.stringify(message, showPrefixes));
}

export function readMessage<Shape>(bytes: Buffer): Shape {
  const hidePrefixes = (_key: string, value?: Partial<XmlElement>) =>
    value?.kind === 'element' && value.inherited
      ? Object.defineProperty(value, 'inherited', {
          value: new Map(value.inherited),
          enumerable: false,
        })
      : value;
  return JSON.parse(bytes.toString(), hidePrefixes) as Shape;
}

export const signatureHeader = 'samewire-signature';
export const digestHeader = 'samewire-digest';

/** A call has met its endpoint's limits already, and may be larger as JSON. */
export const maxPeerBytes = 256 * 1024 * 1024;
