const mayGuard = 'If it may keep callers out, it is in `requires`, and stops start-up.';

/** By the end of a setting's path, as `binding/@sendTimeout`. The first that fits counts. */
const reasons: readonly (readonly [RegExp, string])[] = [
  [
    /\/(authorization|ipSecurity|dynamicIpSecurity|requestFiltering(\/.*)?|urlMappings|httpRedirect|rewrite)$/,
    mayGuard,
  ],
  [
    /\/(httpModules|modules|httpHandlers|handlers|soapExtensionTypes|soapServerProtocolFactory)$/,
    mayGuard,
  ],
  [/^(location\/)?microsoft\.web\.services|@factory$/, mayGuard],
  [
    /\/authentication$/,
    'Nothing in this file turns anonymous callers away. If IIS did, give the endpoint an authentication.',
  ],
  [/\/(membership|roleManager)$/, "To check the old site's users, see 'samewire/membership'."],
  [/forms\/@cookieless$/, 'A ticket always travels in a cookie.'],
  [/ConnectionString$/, 'It may hold secrets. Give them through the environment.'],
  [
    /^(connectionStrings|appSettings|applicationSettings)$/,
    'Its values may be secrets, so settings.ts reads them from the environment.',
  ],
  [/@configSource$/, 'That file was not found, or holds a section that is not read.'],
  [/serviceModel\/client$/, 'It describes services that this one calls. Use connect() for them.'],
  [
    /serviceModel\/diagnostics$|^system\.diagnostics$/,
    'Use messageLog and logLevel in the config instead.',
  ],
  [
    /serviceModel\/extensions$|\/soapExtension\w+$/,
    'It names .NET code. Port that as an interceptor.',
  ],
  [/\/(services\/service|serviceActivations\/add)$/, 'No imported WSDL describes this service.'],
  [/\/(binding|behavior|standardEndpoint|protocolMapping\/add)$/, 'No imported endpoint uses it.'],
  [
    /@(open|close|send)Timeout$|host\/timeouts$/,
    'Opening, closing and sending are not timed as a whole.',
  ],
  [/readerQuotas\/@/, 'The size of a message bounds it.'],
  [
    /@(maxBuffer\w*Size|max\w+PoolSize|transferMode)$/,
    'Only a stream is not buffered whole, up to maxMessageBytes.',
  ],
  [/@(textEncoding|writeEncoding)$/, 'Answers are in UTF-8.'],
  [/@(allowCookies|bypassProxyOnLocal|proxy\w+|useDefaultWebProxy)$/, 'It affects only clients.'],
  [/@(hostNameComparisonMode|multipleSiteBindingsEnabled)$/, 'Every host name is answered.'],
  [
    /@listenUri(Mode)?$|\/useRequestHeadersForMetadataAddress$/,
    "Metadata shows the caller's address, or publicUrl.",
  ],
  [/\/reliableSession\/@/, 'Reliable sessions are not served.'],
  [
    /\/serviceCredentials$/,
    "Give certificates to tls, and users to the endpoint's authentication.",
  ],
  [/endpoint\/identity$/, 'It is not published, so a client must name the identity itself.'],
  [
    /@includeTimestamp$/,
    'As in WCF, a token needs no Timestamp. An answer has one if its request had.',
  ],
  [
    /serviceModel\/.*\/security\/.*$/,
    'Of security, the mode and the type of credentials are kept.',
  ],
  [/@maxConcurrentInstances$/, 'Calls and sessions are throttled, and they bound the instances.'],
  [/@(maxConnections|listenBacklog|portSharingEnabled)$/, 'The host has one listener for net.tcp.'],
  [/\/behavior\/\w+$/, `It has no counterpart. ${mayGuard}`],
  [/sessionState\/@cookieless$/, 'A session always travels in a cookie.'],
  [
    /\/(httpRuntime|sessionState|customErrors|protocols\/\w+)$/,
    'Nothing in it applies to an imported ASMX service.',
  ],
  [
    /^(configSections|runtime|startup|system\.codedom)|\/compilation$/,
    'It configures .NET itself.',
  ],
  [/^location\/@/, 'Where it makes a difference, the service gets the stricter result.'],
  [/(^|\/)system\.(serviceModel|web)/, 'It has no counterpart.'],
];

export function reasonFor(names: readonly string[]): string {
  const path = names.join('/');
  return reasons.find(([pattern]) => pattern.test(path))?.[1] ?? 'This section is not read.';
}

/** What Visual Studio writes out in full, and is how every endpoint of ours behaves. */
const ours = new Map([
  ['textEncoding', 'utf-8'],
  ['writeEncoding', 'utf-8'],
  ['transferMode', 'buffered'],
  ['hostNameComparisonMode', 'strongwildcard'],
  ['listenUriMode', 'explicit'],
]);

export function sameAsOurs(attribute: string, value: string): boolean {
  return ours.get(attribute) === value.trim().toLowerCase();
}
