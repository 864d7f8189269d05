import { asmx } from '@samewire/asmx';
import { type HostSettings, type ListedHost, startHost } from '@samewire/http';
import {
  calculatorService,
  mathAddService,
  type StorageSettings,
  withServices,
} from '@samewire/services';
import { wcf } from '@samewire/wcf';

// With XmlSerializer bodies and the contracts' actions, an ASMX proxy needs only a `.svc` URL.
const format = 'xmlSerializer';

const bindings = [
  { binding: 'basicHttp' },
  { address: 'ws', binding: 'wsHttp' },
  { address: 'mex', binding: 'mex' },
] as const;

export function startLegacyHost(settings: HostSettings & StorageSettings): Promise<ListedHost> {
  return withServices(settings, async ({ contacts, documents, configuration, transactions }) => {
    const stored = Object.entries({
      ContactService: contacts,
      ProjectDocumentService: documents,
      ConfigurationService: configuration,
    });
    const soap = [
      asmx('/MathAddService.asmx', mathAddService, {
        protocols: { httpGet: true, httpPost: true },
        script: true,
      }),
      wcf('/MathAddService.svc', [mathAddService, calculatorService], {
        format,
        endpoints: [
          { binding: 'basicHttp' },
          { address: 'ws', binding: 'wsHttp' },
          { address: 'calculator', binding: 'basicHttp', contract: 'ICalculator' },
          { address: 'calculator/ws', binding: 'wsHttp', contract: 'ICalculator' },
          { address: 'mex', binding: 'mex' },
        ],
      }),
      ...stored.flatMap(([name, service]) => [
        asmx(`/${name}.asmx`, service),
        wcf(`/${name}.svc`, service, { name, format, endpoints: bindings }),
      ]),
    ];
    const host = await startHost({ ...settings, endpoints: [...soap, transactions.endpoint] });
    const paths = soap.map(({ path }) => path);
    return { ...host, addresses: paths.map((path) => host.origin + path) };
  });
}
