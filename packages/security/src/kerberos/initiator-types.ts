export interface InitiatorOptions {
  /** The service's name, such as `MSSQLSvc/db.example.com:1433`, with or without `@REALM`. */
  readonly spn: string;
  /** `user@REALM` or `DOMAIN\user`. Without one, the account is the process's own. */
  readonly account?: { readonly name: string; readonly password: string };
  /** Ties the sign-in to a TLS connection, for Extended Protection: `tls-unique:` and its value. */
  readonly channelBinding?: Buffer;
}

/** The client's side of one Negotiate (SPNEGO) exchange. */
export interface Initiator {
  /** Takes the server's token, or none at first, and gives the next to send. That may be empty. */
  step(token?: Uint8Array): Promise<Buffer>;
  close(): void;
}
