import { asmx } from '@samewire/asmx';
import { type HostSettings, type ListedHost, startHost } from '@samewire/http';
import { calculatorService, mathAddService } from '@samewire/services';
import { wcf } from '@samewire/wcf';

export async function startLegacyHost(settings: HostSettings): Promise<ListedHost> {
  const endpoints = [
    asmx('/MathAddService.asmx', mathAddService, {
      protocols: { httpGet: true, httpPost: true },
      script: true,
    }),
    // With XmlSerializer bodies and the contract's action, an ASMX proxy needs only this URL.
    wcf('/MathAddService.svc', [mathAddService, calculatorService], {
      format: 'xmlSerializer',
      endpoints: [
        { binding: 'basicHttp' },
        { address: 'ws', binding: 'wsHttp' },
        { address: 'calculator', binding: 'basicHttp', contract: 'ICalculator' },
        { address: 'calculator/ws', binding: 'wsHttp', contract: 'ICalculator' },
        { address: 'mex', binding: 'mex' },
      ],
    }),
  ];
  const host = await startHost({ ...settings, endpoints });
  const paths = endpoints.flatMap(({ path }) => [path, `${path}?wsdl`]);
  return { ...host, addresses: paths.map((path) => host.origin + path) };
}
