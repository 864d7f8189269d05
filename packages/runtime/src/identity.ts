/**
 * Who is calling. Every authenticator gives it this shape, and two identities are the same if their
 * names are.
 */
export interface Identity {
  readonly name: string;
  /** How it was proved, such as `basic`, `certificate`, `usernameToken`, `negotiate` or `bearer`. */
  readonly method: string;
  readonly roles: readonly string[];
  /** Whatever else the proof says, such as a token's claims. */
  readonly claims?: Readonly<Record<string, unknown>>;
}
