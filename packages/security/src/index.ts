export {
  anonymous,
  CredentialsError,
  type Authenticator,
  type UsernameTokenAuthenticator,
} from './authenticator.js';
export { bearer, type BearerOptions } from './bearer.js';
export { authenticatorsFor } from './binding-authenticators.js';
export { clientCertificate, type ClientCertificateOptions } from './client-certificate.js';
export type {
  AuthenticationRequest,
  AuthenticationResult,
  AuthenticationStep,
  Challenge,
  HttpAuthenticator,
  Refusal,
} from './http-authenticator.js';
export {
  formsAuthentication,
  type FormsAuthenticator,
  type FormsOptions,
} from './forms/forms-authentication.js';
export {
  machineKeySchema,
  passwordEncryptor,
  type MachineKeyOptions,
} from './forms/machine-key.js';
export type { FormsTicket } from './forms/ticket.js';
export type { Initiator } from './kerberos/initiator-types.js';
export { openInitiator } from './kerberos/initiator.js';
export { negotiate, type NegotiateOptions } from './kerberos/negotiate.js';
export {
  authenticationSchema,
  checked,
  functionSchema,
  ofKind,
  type Authentication,
} from './options.js';
export { basic, type BasicOptions } from './passwords/basic.js';
export { hashPassword } from './passwords/password-hash.js';
export {
  userStore,
  type PasswordValidator,
  type StoredUser,
  type UserFinder,
  type UserStoreOptions,
} from './passwords/user-store.js';
export { clientTls, serverTls, type ClientTlsOptions, type TlsOptions } from './tls.js';
export type { User } from './user.js';
export { MemoryReplayCache, type ReplayCache } from './ws-security/replay-cache.js';
export { usernameToken, type UsernameTokenOptions } from './ws-security/username-token.js';
