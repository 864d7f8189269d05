import { connect } from '@samewire/client';
import { IMathAddService } from '@samewire/contracts';
import { issueAll } from '../../../packages/security/test/certificates.js';
import { startModernHost } from './host.js';

test('with a certificate, net.tcp has TLS and refuses a client that has none', async () => {
  const { authority, server } = issueAll();
  const settings = { host: '127.0.0.1', port: 0, database: ':memory:', tls: server };
  const host = await startModernHost(settings);
  try {
    const address = `${host.tcpOrigin}/MathAddService`;
    const secured = connect(IMathAddService, address, { tls: { ca: authority.cert } });
    expect(await secured.Add({ x: 2, y: 3 })).toBe(5);
    await expect(connect(IMathAddService, address).Add({ x: 2, y: 3 })).rejects.toThrow(
      'security mode',
    );
  } finally {
    await host.close();
  }
});
