import type { HostSettings } from '@samewire/host';

/** A host that has a certificate serves no operation in the clear, on net.tcp either. */
export function netTcpBinding({ tls }: HostSettings) {
  const secured = { security: 'transport', clientCredential: 'none' } as const;
  return { kind: 'netTcp', ...(tls && secured) } as const;
}

export type NetTcpBinding = ReturnType<typeof netTcpBinding>;
