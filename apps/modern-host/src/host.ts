import { type HostSettings, type ListedHost, startHost } from '@samewire/http';
import { rest, webHttp } from '@samewire/rest';
import {
  calculatorService,
  mathAddService,
  type StorageSettings,
  svcSites,
  withServices,
} from '@samewire/services';
import { wcf } from '@samewire/wcf';

export function startModernHost(settings: HostSettings & StorageSettings): Promise<ListedHost> {
  return withServices(settings, async (services) => {
    const { contacts, documents, configuration, transactions } = services;
    const soap = svcSites(services).map((site) => wcf(site.path, site.services, site.options));
    const endpoints = [
      ...soap,
      webHttp('/MathAddService.svc/web', calculatorService, {
        defaultBodyStyle: 'wrapped',
        automaticFormatSelection: true,
      }),
      transactions.endpoint,
      rest('/', [mathAddService, calculatorService, contacts, documents, configuration], {
        title: 'Samewire',
        // Otherwise a caller that writes `firstName` would store a contact with no name.
        reading: 'lenient',
        prefixes: { ICalculator: 'Calculator', IContactProvider: '', IConfiguration: '' },
      }),
    ];
    const host = await startHost({ ...settings, endpoints });
    const paths = [
      ...soap.map(({ path }) => path),
      '/MathAddService.svc/web/help',
      '/contacts',
      '/configuration',
      '/help',
      '/openapi.json',
    ];
    return { ...host, addresses: paths.map((path) => host.origin + path) };
  });
}
