import { type HostSettings, type ListedHost, startHost } from '@samewire/http';
import { rest, webHttp } from '@samewire/rest';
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
    webHttp('/MathAddService.svc/web', calculatorService, {
      defaultBodyStyle: 'wrapped',
      automaticFormatSelection: true,
    }),
    rest('/', [mathAddService, calculatorService], {
      title: 'MathAddService',
      prefixes: { ICalculator: 'Calculator' },
    }),
  ];
  const host = await startHost({ ...settings, endpoints });
  const paths = [
    '/MathAddService.svc',
    '/MathAddService.svc?wsdl',
    '/MathAddService.svc/web/help',
    '/help',
    '/openapi.json',
  ];
  return { ...host, addresses: paths.map((path) => host.origin + path) };
}
