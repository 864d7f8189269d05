import { bindingGaps, type BindingOptions, messageVersionOf } from '@samewire/soap';
import { combined, ownSchemeOf } from './binding-channel.js';

const weakestFirst = [
  undefined,
  'none',
  'transportCredentialOnly',
  'transport',
  'transportWithMessageCredential',
  'message',
];

const credentialOf = ({ clientCredential }: BindingOptions) =>
  clientCredential === 'none' ? undefined : clientCredential;

/** Clients were made from the WSDL, so it decides, but it never takes away what the config asks for. */
export function joinBindings(
  described: BindingOptions,
  configured: BindingOptions,
): BindingOptions {
  const rank = ({ security }: BindingOptions) => weakestFirst.indexOf(security);
  const [weak, strong] =
    rank(configured) > rank(described) ? [described, configured] : [configured, described];
  const credential = credentialOf(strong) ?? credentialOf(weak);
  const other = credentialOf(weak);
  const isMessage = strong.security === 'message';
  const conflict = !isMessage && other !== undefined && other !== credential;
  const conversation = [described, configured].some(hasConversation);
  // A WSDL says only that net.tcp streams, not which way, and of HTTP it does not even say that.
  const showsStreaming = ownSchemeOf(described) !== undefined;
  const isBuffered = showsStreaming && !described.transferMode;
  const isServed = bindingGaps(configured.kind).length === 0;
  const kind = isServed ? described.kind : configured.kind;
  const inMessage = strong.security === 'transportWithMessageCredential';
  return combined(
    described,
    {
      kind,
      security: strong.security,
      clientCredential: isMessage ? undefined : (credential ?? strong.clientCredential),
      secureConversation:
        inMessage && conversation !== (kind === 'wsHttp') ? conversation : undefined,
      transferMode: isBuffered ? undefined : (configured.transferMode ?? described.transferMode),
      idleTimeoutMs: configured.idleTimeoutMs,
      requires: conflict ? [`${other} credentials as well`] : [],
    },
    { requires: configured.requires },
  );
}

function hasConversation({ kind, security, secureConversation }: BindingOptions): boolean {
  return security === 'transportWithMessageCredential' && (secureConversation ?? kind === 'wsHttp');
}

/** What two bindings must share for one client to call both, their security aside. */
export function wireOf(binding: BindingOptions): string {
  const { soap, addressing } = messageVersionOf(binding);
  const { kind, encoding = kind.startsWith('net') ? 'binary' : 'text' } = binding;
  return `${soap.number} ${addressing} ${encoding}`;
}
