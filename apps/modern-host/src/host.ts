import { type HostSettings, hostSettingsOf, type ListedHost, startHost } from '@samewire/host';
import { rest, webHttp } from '@samewire/rest';
import {
  calculatorService,
  mathAddService,
  type StorageSettings,
  svcSites,
  withServices,
} from '@samewire/services';
import { wcf, type WcfEndpointOptions } from '@samewire/wcf';
import { contactsPage, pagePath } from './contacts-page.js';
import { liveContactEndpoints } from './live-contacts.js';
import { type NetTcpBinding, netTcpBinding } from './net-tcp.js';

export interface ModernSettings extends HostSettings, StorageSettings {
  /** Where the build has put the contacts page. Without it there is no page. */
  readonly pageFolder?: string;
}

/** What this host adds to each `.svc`. Only the path of these addresses counts. */
const overTcp = (binding: NetTcpBinding): Record<string, readonly WcfEndpointOptions[]> => ({
  '/MathAddService.svc': [
    { binding, address: 'net.tcp://localhost/MathAddService' },
    {
      binding,
      address: 'net.tcp://localhost/MathAddService/calculator',
      contract: 'ICalculator',
    },
    { binding: 'mex', address: 'net.tcp://localhost/MathAddService/mex' },
  ],
  '/ProjectDocumentService.svc': [
    {
      binding: { ...binding, transferMode: 'streamed' },
      address: 'net.tcp://localhost/documents/files',
      contract: 'IProjectDocumentFiles',
    },
  ],
});

export function startModernHost(settings: ModernSettings): Promise<ListedHost> {
  return withServices(settings, async (services) => {
    const { contacts, documents, files, configuration, transactions } = services;
    const netTcp = netTcpBinding(settings);
    const soap = svcSites(services).map(({ path, services, options }) =>
      wcf(path, services, {
        ...options,
        endpoints: [...options.endpoints, ...(overTcp(netTcp)[path] ?? [])],
      }),
    );
    const live = liveContactEndpoints(services, netTcp);
    soap.push(live.soap);
    const pages = settings.pageFolder ? [contactsPage(settings.pageFolder)] : [];
    const endpoints = [
      ...soap,
      webHttp('/MathAddService.svc/web', calculatorService, {
        defaultBodyStyle: 'wrapped',
        automaticFormatSelection: true,
      }),
      transactions.endpoint,
      live.json,
      ...pages,
      rest('/agent', services.agents, {
        ...services.agentAccess,
        title: 'Samewire agents',
        reading: 'lenient',
        prefixes: { IAgentService: '' },
      }),
      rest('/', [mathAddService, calculatorService, contacts, documents, files, configuration], {
        title: 'Samewire',
        // Otherwise a caller that writes `firstName` would store a contact with no name.
        reading: 'lenient',
        prefixes: {
          ICalculator: 'Calculator',
          IContactProvider: '',
          IConfiguration: '',
          IProjectDocumentFiles: '',
        },
      }),
    ];
    const host = await startHost({
      tcp: { port: 0 },
      ...hostSettingsOf(settings),
      endpoints,
      health: services.health,
    });
    const paths = [
      ...pages.map(() => `${pagePath}/`),
      ...soap.map(({ path }) => path),
      '/MathAddService.svc/web/help',
      '/contacts',
      '/configuration',
      '/agent/help',
      '/help',
      '/openapi.json',
    ];
    const framed = soap.flatMap(({ channels }) => channels?.framed ?? []);
    const addresses = [
      ...paths.map((path) => host.origin + path),
      host.origin.replace('http', 'ws') + live.json.path,
      ...framed.map(({ path }) => host.tcpOrigin + path),
    ];
    return { ...host, addresses };
  });
}
