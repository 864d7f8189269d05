import { bindingGaps } from '@samewire/soap';
import type { PlannedEndpoint } from '@samewire/wsdl';
import { addressOf } from '../../config/mounts.js';

/** One address at which callers reach a service. */
export interface Reach {
  readonly address: string;
  /** `asmx`, `webHttp`, or the kind of a WCF binding. */
  readonly binding: string;
  /** What it had and Samewire lacks. */
  readonly gaps: readonly string[];
  readonly credential: string | undefined;
  readonly hasTls: boolean;
}

/** An endpoint's own settings come first, and then those of each of its WCF bindings. */
export function reachOf(endpoint: PlannedEndpoint): { whole: Reach; bindings: Reach[] } {
  const { kind, path, requires = [], clientCredential, requireTls = false } = endpoint;
  const whole = {
    address: path,
    binding: kind,
    gaps: requires,
    credential: clientCredential,
    hasTls: requireTls,
  };
  const bindings = (kind === 'wcf' ? endpoint.endpoints : []).flatMap((each) => {
    const { binding } = each;
    if (binding === 'mex') return [];
    return {
      address: addressOf(path, each),
      binding: binding.kind,
      gaps: bindingGaps(binding),
      credential: binding.clientCredential === 'none' ? undefined : binding.clientCredential,
      hasTls:
        binding.security?.startsWith('transport') === true &&
        binding.security !== 'transportCredentialOnly',
    };
  });
  return { whole, bindings };
}
