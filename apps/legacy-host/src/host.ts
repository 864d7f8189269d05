import { asmx } from '@samewire/asmx';
import { type HostSettings, type ListedHost, startHost } from '@samewire/http';
import {
  bindings,
  bySoapName,
  calculatorService,
  mathAddService,
  mathBindings,
  type StorageSettings,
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
      wcf('/MathAddService.svc', [mathAddService, calculatorService], {
        format,
        endpoints: mathBindings,
      }),
      ...bySoapName(services).flatMap(([name, service]) => [
        asmx(`/${name}.asmx`, service),
        wcf(`/${name}.svc`, service, { name, format, endpoints: bindings }),
      ]),
    ];
    const endpoints = [...soap, services.transactions.endpoint];
    const host = await startHost({ ...settings, endpoints });
    const paths = soap.map(({ path }) => path);
    return { ...host, addresses: paths.map((path) => host.origin + path) };
  });
}
