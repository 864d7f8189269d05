import { asmx } from '@samewire/asmx';
import { type HostSettings, hostSettingsOf, type ListedHost, startHost } from '@samewire/host';
import {
  agentPath,
  bySoapName,
  mathAddService,
  type StorageSettings,
  svcSites,
  withServices,
} from '@samewire/services';
import { wcf } from '@samewire/wcf';

// With XmlSerializer bodies and the contracts' actions, an ASMX proxy needs only a `.svc` URL.
const format = 'xmlSerializer';

export function startLegacyHost(settings: HostSettings & StorageSettings): Promise<ListedHost> {
  return withServices(settings, async (services) => {
    const soap = [
      asmx('/MathAddService.asmx', mathAddService, {
        protocols: { httpGet: true, httpPost: true },
        script: true,
      }),
      ...bySoapName(services).map(([name, service]) => asmx(`/${name}.asmx`, service)),
      asmx(`${agentPath}.asmx`, services.agents, services.agentAccess),
      ...svcSites(services).map((site) =>
        wcf(site.path, site.services, { ...site.options, format }),
      ),
    ];
    const endpoints = [...soap, services.transactions.endpoint];
    const host = await startHost({
      ...hostSettingsOf(settings),
      endpoints,
      health: services.health,
    });
    const paths = soap.map(({ path }) => path);
    return { ...host, addresses: paths.map((path) => host.origin + path) };
  });
}
