import {
  JsonSyntaxError,
  LimitError,
  PathError,
  ValueError,
  XmlSyntaxError,
} from '@samewire/codecs';
import type { Fault, Operation } from '@samewire/core';
import { AnswerError, EnvelopeError, MimeError, VersionError } from '@samewire/soap';
import type { HttpAnswer, HttpRequest } from '../http/sender.js';
import type { Attempt, Call, Reply, Values } from '../transport.js';

export interface Exchange {
  readonly request: HttpRequest;
  /** Throws what `problemOf` knows when the answer is not this protocol's. */
  read(answer: HttpAnswer): Reply;
}

/** Turns a call to the service at `url` into bytes, and bytes into its reply. */
export type Protocol = (call: Call, url: URL) => Exchange;

/** Makes one exchange with the headers and credentials of a call, and follows its redirects. */
export type Post = (request: HttpRequest, attempt: Attempt) => Promise<HttpAnswer>;

/** One client's way of making calls over HTTP, in which a try may take several exchanges. */
export interface HttpProtocol {
  prepare(call: Call, post: Post): (attempt: Attempt) => Promise<Reply>;
  close?(): Promise<void>;
}

/** Why an answer could not be read, unless the error has another cause. */
export function problemOf(error: unknown): string | undefined {
  const sentence = (start: string) => start + (error as Error).message.replace(/\.?$/, '.');
  if (error instanceof AnswerError || error instanceof VersionError) return sentence('');
  if (error instanceof EnvelopeError) return 'expected a SOAP envelope with a body.';
  if (error instanceof MimeError) return sentence('the answer is not a whole MTOM message. ');
  if (error instanceof XmlSyntaxError) return sentence('the answer is not well-formed XML. ');
  if (error instanceof JsonSyntaxError) return sentence('the answer is not JSON. ');
  if (error instanceof LimitError) return sentence("the answer is past the client's limits. ");
  if (error instanceof PathError || error instanceof ValueError) {
    return sentence('the answer does not fit the contract: ');
  }
  return undefined;
}

export function isSuccess({ status }: Pick<HttpAnswer, 'status'>): boolean {
  return status >= 200 && status < 300;
}

/** What a method gives for the values of a response. */
export function resultIn(values: Values, { out, output }: Operation): unknown {
  return out.size > 0 ? values : output && values.result;
}

const busyCodes = new Map([
  ['ServerTooBusy', /^http:\/\/schemas\.microsoft\.com\//],
  ['EndpointUnavailable', /^http:\/\/(www\.w3\.org|schemas\.xmlsoap\.org)\/.*\/addressing$/],
]);

/** WCF refuses a call with these faults before it dispatches it. */
export function saysBusy({ code, subcodes }: Fault): boolean {
  return [code, ...subcodes].some(
    (each) => typeof each !== 'string' && busyCodes.get(each.name)?.test(each.namespace),
  );
}
