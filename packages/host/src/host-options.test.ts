import { startHost } from './host.js';

test.each([
  [{ TLS: {} }, 'Unrecognized key: "TLS" (did you mean "tls"?)'],
  [{ trustProxi: 'loopback' }, 'did you mean "trustProxy"?'],
  [{ https: {} }, 'Unrecognized key: "https" (there are endpoints, port, httpsPort, host,'],
  [{ tcp: { prot: 0 } }, 'tcp: Unrecognized key: "prot" (did you mean "port"?)'],
  [{ port: '8080' }, 'port: Invalid input: expected number, received string'],
  [{ port: undefined }, 'port: Invalid input: expected number'],
  [{ host: '' }, 'host: Too small'],
  [{ endpoints: [{ kind: 'asmx', path: '/A.asmx' }] }, 'endpoints.0: expected an endpoint'],
])('startHost refuses %j', async (wrong, message) => {
  await expect(startHost({ endpoints: [], port: 0, ...wrong })).rejects.toThrow(message);
});
