import { type Binding, bindingOptions, type BindingOptions } from '@samewire/soap';
import type { Authenticator } from './authenticator.js';

type Credential = NonNullable<BindingOptions['clientCredential']>;

const fitting: Partial<Record<Credential, [kind: Authenticator['kind'], maker: string]>> = {
  basic: ['basic', 'basic({ users })'],
  certificate: ['certificate', 'clientCertificate({ issuers })'],
  windows: ['negotiate', 'negotiate({ keytab })'],
  userName: ['usernameToken', 'usernameToken({ users })'],
};

/**
 * Which of a service's authenticators guard an endpoint with this binding. It throws where the
 * endpoint would take less than either the binding or the authenticators ask for.
 */
export function authenticatorsFor(
  where: string,
  binding: Binding,
  given: readonly Authenticator[] | undefined,
): Authenticator[] | undefined {
  const { clientCredential = 'none' } = bindingOptions(binding);
  if (clientCredential === 'none') {
    const inTransport = given?.filter(({ kind }) => kind !== 'usernameToken');
    if (inTransport?.length !== 0) return inTransport;
    throw new TypeError(
      `${where}: usernameToken() needs a binding with the security mode ` +
        'transportWithMessageCredential. Change the binding, or give this endpoint an ' +
        '"authentication" of its own, such as anonymous().',
    );
  }
  const [kind, maker = 'another binding'] = fitting[clientCredential] ?? [];
  const found = given?.find((each) => each.kind === kind);
  if (found) return [found];
  throw new TypeError(
    `${where}: its binding asks callers for ${clientCredential} credentials, and nothing would ` +
      `check them. Give its "authentication" ${maker}.`,
  );
}
