import { startLegacyHost } from './host.js';
import { readSettings } from './settings.js';

/** How long calls in progress may take once the host is told to stop. */
const graceMs = 5000;

try {
  const host = await startLegacyHost(readSettings(process.env));
  let stopping = false;
  // Ctrl+C may arrive twice, from the terminal and from npm.
  const stop = () => {
    if (stopping) return;
    stopping = true;
    setTimeout(() => process.exit(), graceMs).unref();
    void host.close();
  };
  process.on('SIGINT', stop).on('SIGTERM', stop);

  console.log(`The legacy host is listening on ${host.origin}`);
  for (const address of host.addresses) console.log(`  ${address}\n  ${address}?wsdl`);
} catch (error) {
  console.error(`The legacy host cannot start. ${(error as Error).message}`);
  console.error('It listens where HOST and LEGACY_PORT say.');
  process.exitCode = 2;
}
