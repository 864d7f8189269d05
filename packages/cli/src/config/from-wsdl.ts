import { type ImportedService, importWsdl } from '@samewire/wsdl';
import type { Terminal } from '../terminal.js';
import type { Config } from './config.js';

/** What `samewire import` would write for a WSDL, with no handlers. */
export async function configFromWsdl(
  source: string,
  allowOrigins: readonly string[] | undefined,
  terminal: Terminal,
): Promise<Config> {
  const { services, warnings } = await importWsdl(source, { allowOrigins });
  for (const { file, line, message } of warnings) {
    terminal.warn(`warning: ${file}:${line}: ${message}`);
  }
  return {
    services: services.map((service) => ({
      contract: service.contract,
      endpoints: [
        {
          kind: 'asmx',
          path: service.path,
          protocols: endpointProtocols(service),
          // A WSDL shows neither, and an old client may rely on both.
          script: true,
          sessions: { operations: 'all' },
        },
      ],
    })),
  };
}

/** .NET takes form posts from its own machine without listing them in the WSDL. */
export function endpointProtocols({ protocols }: ImportedService) {
  return { ...protocols, httpPost: protocols.httpPost || ('localhost' as const) };
}
