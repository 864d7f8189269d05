import type { CallbackOf, Contract, Operation, TypesOf, WithSources } from '@samewire/core';
import type { Callbacks } from './channels/callbacks.js';
import type { Context } from './context.js';

/**
 * The function that runs one operation. It may be async. With `out` or `ref` parameters, it returns
 * `{ result, ...outs }`.
 */
export type Handler<Of extends Operation = Operation, Callback = unknown> = (
  input: TypesOf<Of>['input'],
  context: Context<Of, Callback>,
) =>
  | WithSources<TypesOf<Of>['result']>
  // PromiseLike covers it, but would bury a wrong member under the overloads of `then`.
  | Promise<WithSources<TypesOf<Of>['result']>>
  | PromiseLike<WithSources<TypesOf<Of>['result']>>;

/**
 * The handlers of all a contract's operations. Wrap it in `Partial` while you are still porting
 * them.
 *
 * @example
 * ```ts
 * const handlers: Handlers<typeof Shop> = {
 *   GetPrice({ id }, context) {
 *     throw context.fault('NotFound', { Id: id }, 'No such product.');
 *   },
 * };
 * ```
 */
export type Handlers<Of extends Contract> = {
  [Name in keyof Of['operations']]: Handler<Of['operations'][Name], CallbacksOf<Of>>;
};

/**
 * What the handler of one operation returns. Declare it as the handler's return type: only then
 * does the compiler report a misspelled member.
 *
 * @example
 * ```ts
 * const handlers: Partial<Handlers<typeof Shop>> = {
 *   GetPrice: async (): Promise<ResultOf<typeof Shop, 'GetPrice'>> => Decimal.from('1.50'),
 * };
 * ```
 */
export type ResultOf<Of extends Contract, Name extends keyof Of['operations']> = WithSources<
  TypesOf<Of['operations'][Name]>['result']
>;

type CallbacksOf<Of extends Contract> = [CallbackOf<Of>] extends [never]
  ? unknown
  : Callbacks<CallbackOf<Of>>;

/** An object with handlers, or a function that makes one for the call that first needs it. */
export type HandlerSource<Of extends Contract> =
  | Partial<Handlers<Of>>
  | ((context: Context) => Partial<Handlers<Of>> | PromiseLike<Partial<Handlers<Of>>>);

/**
 * Runs around every call, on every protocol. It may change the input, the result or the error, or
 * answer without calling `next`.
 *
 * @example
 * ```ts
 * const logged: Interceptor = (input, context, next) => {
 *   context.log.info({}, context.operation);
 *   return next(input);
 * };
 * ```
 */
export type Interceptor = (
  input: Readonly<Record<string, unknown>>,
  context: Context,
  next: (input?: Readonly<Record<string, unknown>>) => Promise<unknown>,
) => unknown;
