import type { CallbackOf, Contract, Operation, TypesOf, WithSources } from '@samewire/core';
import type { Callbacks } from './channels/callbacks.js';
import type { Context } from './context.js';

/** With `out` or `ref` parameters, the result is `{ result, ...outs }`. */
export type Handler<Of extends Operation = Operation, Callback = unknown> = (
  input: TypesOf<Of>['input'],
  context: Context<Of, Callback>,
) =>
  | WithSources<TypesOf<Of>['result']>
  // PromiseLike covers it, but would bury a wrong member under the overloads of `then`.
  | Promise<WithSources<TypesOf<Of>['result']>>
  | PromiseLike<WithSources<TypesOf<Of>['result']>>;

export type Handlers<Of extends Contract> = {
  [Name in keyof Of['operations']]: Handler<Of['operations'][Name], CallbacksOf<Of>>;
};

type CallbacksOf<Of extends Contract> = [CallbackOf<Of>] extends [never]
  ? unknown
  : Callbacks<CallbackOf<Of>>;

/** An object with handlers, or a function that makes one for the call that first needs it. */
export type HandlerSource<Of extends Contract> =
  | Partial<Handlers<Of>>
  | ((context: Context) => Partial<Handlers<Of>> | PromiseLike<Partial<Handlers<Of>>>);

/** Runs around every call. It may change the input, the result or the error, or not call `next`. */
export type Interceptor = (
  input: Readonly<Record<string, unknown>>,
  context: Context,
  next: (input?: Readonly<Record<string, unknown>>) => Promise<unknown>,
) => unknown;
