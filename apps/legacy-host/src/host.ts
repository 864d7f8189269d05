import { asmx } from '@samewire/asmx';
import { type Host, startHost } from '@samewire/http';
import { mathAddService } from '@samewire/services';
import type { Settings } from './settings.js';

export interface LegacyHost extends Host {
  /** Each service's URL. */
  readonly addresses: readonly string[];
}

export async function startLegacyHost(settings: Settings): Promise<LegacyHost> {
  const endpoints = [
    asmx('/MathAddService.asmx', mathAddService, {
      protocols: { httpGet: true, httpPost: true },
      script: true,
    }),
  ];
  const host = await startHost({ ...settings, endpoints });
  return { ...host, addresses: endpoints.map(({ path }) => host.origin + path) };
}
