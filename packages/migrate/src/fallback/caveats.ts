import type { Endpoint } from '@samewire/http';
import { listed, type Plan } from './plan.js';

/** What a fallback in front of these endpoints does not do, and their owner may well expect. */
export function caveatsOf(endpoints: readonly Endpoint[], plan: Plan): string[] {
  const routed = endpoints.filter(({ routing }) => routing);
  const open = routed
    .filter(({ routing }) => !routing!.authenticates)
    .flatMap((each) => plan.portedAt(each));
  const anyone =
    open.length > 0 &&
    `Anyone who can reach this server can call ${listed([...new Set(open)])}: whatever ` +
      'authentication the old server has does not cover operations that are answered here.';
  return [anyone, ...routed.flatMap((each) => [unguarded(each), unpassed(each, plan)])].filter(
    (each) => typeof each === 'string',
  );
}

function unguarded({ path, routing }: Endpoint): string | false {
  return (
    (routing!.restricts ||
      routing!.services.some(({ guards, authorizer }) => guards ?? authorizer)) &&
    `${path}: its authentication, roles and requireTls do not cover what is passed to the old ` +
      'server, which must check those callers itself.'
  );
}

function unpassed(endpoint: Endpoint, plan: Plan): string | false {
  const passed = plan.passedAt(endpoint);
  return (
    Boolean(endpoint.channels?.webSockets?.length) &&
    passed.length > 0 &&
    `${endpoint.path}: calls over its WebSocket cannot be passed to the old server. There, every ` +
      `call to ${listed(passed)} runs its handler here, or gets a fault.`
  );
}
