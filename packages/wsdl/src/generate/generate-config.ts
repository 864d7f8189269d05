import { bindingGaps, type BindingOptions } from '@samewire/soap';
import type { ServicePlan } from '../config/plan-services.js';
import type { PlannedEndpoint, PlannedService, PlannedSoapEndpoint } from '../config/planned.js';
import { comment, data, entry } from './config-text.js';

/** What the config says of the whole host, ahead of its services. */
export function hostSource(
  plan: Pick<
    ServicePlan,
    'port' | 'tcp' | 'pipe' | 'services' | 'culture' | 'timeZone' | 'policyFiles'
  >,
): string {
  const { port, tcp, pipe, services } = plan;
  const endpoints = services.flatMap((each) => each.endpoints);
  const secured = [
    ...endpoints.filter(({ requireTls }) => requireTls),
    ...endpoints
      .flatMap((each) => (each.kind === 'wcf' ? each.endpoints : []))
      .flatMap(({ binding }) => (binding !== 'mex' && usesTls(binding) ? binding : [])),
  ];
  const asks = secured.some(({ clientCredential }) => clientCredential === 'certificate');
  const tls =
    comment(
      'The old service had TLS. Until this is filled in, or trustProxy names a proxy that ends ' +
        'TLS, its secured endpoints answer only on loopback.',
    ) +
    `// tls: { cert: 'server.crt', key: 'server.key'${asks ? ', clientCertificates: true' : ''} },\n`;
  return [
    (plan.culture && `culture: process.env.CULTURE ?? ${data(plan.culture)},\n`) ||
      `${comment(cultureNote)}// culture: 'en-US',\n`,
    entry('timeZone', plan.timeZone) ||
      `${comment(zoneNote)}// timeZone: 'Eastern Standard Time',\n`,
    entry('port', port),
    entry('tcp', tcp, tcp && tcp.port < 1024 ? lowPort : ''),
    entry('pipe', pipe, pipeNote),
    entry('policyFiles', plan.policyFiles, 'The sites whose Silverlight and Flash pages may call.'),
    secured.length > 0 ? tls : '',
  ].join('');
}

const cultureNote =
  "The old server's culture, which Get-Culture prints there. format() and parse() use it.";
const zoneNote =
  "The old server's time zone, which tzutil /g prints there. Local times depend on it.";
const lowPort = 'Clients expect this port. On Linux it needs a privilege; --tcp-port sets another.';
const pipeNote =
  "A Unix socket. On Windows, give a pipe's name. .NET's own clients look that name up in " +
  'shared memory, where Samewire does not put it, so give them netTcp.';

function usesTls(binding: BindingOptions): boolean {
  const { security } = binding;
  const isTls = security === 'transport' || security === 'transportWithMessageCredential';
  return isTls && bindingGaps(binding).length === 0;
}

export function serviceOptionsSource(service: PlannedService): string {
  const { throttles, concurrency, authorization, permissions, requires } = service;
  const names = 'A caller has only the name and the roles that its authenticator gives it.';
  const unported =
    'These operations had guards that are not carried over. Each is not served until you have ' +
    'made its check in the handler or an interceptor, and removed it here.';
  return [
    entry('throttles', throttles),
    entry('concurrency', concurrency),
    entry('authorization', authorization, `From <authorization>. ${names}`),
    entry('permissions', permissions, `From [PrincipalPermission]. ${names}`),
    entry('requires', requires, unported),
  ].join('');
}

/**
 * One endpoint of a `samewire.config.ts`, with notes on what its reader must still decide. `forms` is
 * the source of its Forms authenticator.
 */
export function endpointSource(
  endpoint: PlannedEndpoint,
  isFromSource = false,
  forms?: string,
): string {
  const lines = Object.entries(endpoint).map(([key, value]) => {
    if (endpoint.kind === 'wcf' && key === 'endpoints') {
      return `endpoints: [\n${endpoint.endpoints.map(soapEndpointSource).join('')}],\n`;
    }
    if (key === 'forms') return `authentication: ${forms},\n`;
    const place = key === 'clientCredential' ? credentialsPlace(endpoint.clientCredential) : '';
    const isKnown = isFromSource && (key === 'script' || key === 'kind');
    return place + entry(key, value, isKnown ? '' : noteOn(key, endpoint));
  });
  return `{\n${lines.join('')}}`;
}

function noteOn(key: string, endpoint: PlannedEndpoint): string {
  if (endpoint.kind === 'asmx' && key === 'script') {
    return endpoint.sessions
      ? 'A WSDL does not say whether the old service was a [ScriptService], or which methods ' +
          'had EnableSession, so both are on. No cookie is sent until a handler stores something.'
      : 'A WSDL does not say whether the old service was a [ScriptService], so that is on.';
  }
  if (key === 'metadata') return 'The old config did not turn on ?wsdl. Remove this to publish it.';
  if (key === 'includeErrorDetail') return "As in the old config, callers see each error's stack.";
  if (key === 'requires') {
    return (
      'The old service had these, and they are not carried over. Start-up stops until you have ' +
      'replaced each, in an interceptor or a proxy, and removed it here.'
    );
  }
  return endpoint.kind === 'webHttp' && key === 'kind'
    ? 'A WSDL has no URI templates. Until an operation has `web:` settings, it is a POST to its name.'
    : '';
}

const users = "users: userStore([{ name: '…', passwordHash: '…' }])";
const authenticators: Partial<Record<string, string>> = {
  basic: `basic({ ${users} })`,
  userName: `usernameToken({ ${users}, detectReplays: false })`,
  certificate: "clientCertificate({ issuers: 'clients-ca.crt' })",
  windows: "negotiate({ keytab: 'service.keytab' })",
};

/** A comment, so that no made-up credential ever lets a caller in. */
function credentialsPlace(credential = 'none'): string {
  const example = authenticators[credential];
  if (!example) return '';
  const note =
    `FILL IN: callers bring ${credential} credentials, and start-up stops until something ` +
    "checks them. Import the functions from 'samewire'.";
  return `${comment(note)}// authentication: ${example},\n`;
}

/** Why an endpoint stops start-up, and what its clients could move to. */
function refusal(binding: BindingOptions): string {
  const first = 'This cannot be served yet. Remove the endpoint to serve the others.';
  const other = alternativeTo(binding);
  return other ? `${first} If its clients' configs can change too: ${other}.` : first;
}

function alternativeTo({ kind, security, clientCredential, requires }: BindingOptions) {
  const checked = "with security: 'transport' and clientCredential: 'certificate'";
  if (kind === 'wsDualHttp')
    return `binding: 'netHttp' and binding: 'netTcp' carry callbacks, ${checked}`;
  if (kind === 'netNamedPipe')
    return `binding: 'netTcp' on loopback stands in for a pipe, ${checked}`;
  if (kind === 'netTcp' && (security === 'message' || clientCredential === 'windows')) {
    return `net.tcp is served ${checked}`;
  }
  if (security === 'message') {
    return "security: 'transport' is served over HTTPS, with basic, certificate or windows credentials";
  }
  return requires?.includes('reliableSession')
    ? "binding: 'netTcp' has sessions and keeps messages in order"
    : undefined;
}

function soapEndpointSource(endpoint: PlannedSoapEndpoint): string {
  const { binding } = endpoint;
  if (binding === 'mex') return `${data(endpoint)},\n`;
  const short = Object.values(binding).filter((each) => each !== undefined).length === 1;
  const written = { ...endpoint, binding: short ? binding.kind : binding };
  if (bindingGaps(binding).length > 0) return `${comment(refusal(binding))}${data(written)},\n`;
  const place = credentialsPlace(binding.clientCredential);
  if (!place) return `${data(written)},\n`;
  const entries = Object.entries(written).map(([key, value]) => entry(key, value));
  return `{\n${entries.join('')}${place}},\n`;
}
