import { type HostSettings, type ListedHost, startHost } from '@samewire/http';
import { calculatorService, mathAddService } from '@samewire/services';
import { wcf } from '@samewire/wcf';

export async function startModernHost(settings: HostSettings): Promise<ListedHost> {
  const endpoints = [
    wcf('/MathAddService.svc', [mathAddService, calculatorService], {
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
  const paths = ['/MathAddService.svc', '/MathAddService.svc?wsdl'];
  return { ...host, addresses: paths.map((path) => host.origin + path) };
}
