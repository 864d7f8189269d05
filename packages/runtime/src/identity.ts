/** Who is calling, in one shape for every way of proving it. */
export interface Identity {
  readonly name: string;
  /** How it was proved, such as `basic`, `certificate`, `usernameToken`, `negotiate` or `bearer`. */
  readonly method: string;
  readonly roles: readonly string[];
  /** Whatever else the proof says, such as a token's claims. */
  readonly claims?: Readonly<Record<string, unknown>>;
}
