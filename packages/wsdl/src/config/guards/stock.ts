// The stock parts of IIS, ASP.NET, WCF and common libraries that turn no caller away, or whose rules
// are read from their own section. Whatever is not listed here counts as a guard.

/** A name that ends with a point stands for all in that namespace. */
function among(...names: string[]): (type: string) => boolean {
  return (type) =>
    names.some((name) => (name.endsWith('.') ? type.startsWith(name) : type === name));
}

export const isStockModule = among(
  'System.Web.Caching.OutputCacheModule',
  'System.Web.Handlers.ScriptModule',
  'System.Web.Mobile.ErrorHandlerModule',
  'System.Web.Optimization.BundleModule',
  'System.Web.Profile.ProfileModule',
  'System.Web.Routing.UrlRoutingModule',
  'System.Web.SessionState.SessionStateModule',
  'System.Web.UrlMappingsModule',
  'System.ServiceModel.Activation.HttpModule',
  'System.ServiceModel.Activation.ServiceHttpModule',
  // These do what <authentication> and <authorization> say.
  'System.Web.Security.AnonymousIdentificationModule',
  'System.Web.Security.DefaultAuthenticationModule',
  'System.Web.Security.FileAuthorizationModule',
  'System.Web.Security.FormsAuthenticationModule',
  'System.Web.Security.RoleManagerModule',
  'System.Web.Security.UrlAuthorizationModule',
  'System.Web.Security.WindowsAuthenticationModule',
  // Logging, telemetry, sessions, containers and page controls.
  'Autofac.Integration.Web.ContainerDisposalModule',
  'Autofac.Integration.Web.Forms.',
  'Castle.MicroKernel.Lifestyle.PerWebRequestLifestyleModule',
  'DevExpress.Web.ASPxClasses.ASPxHttpHandlerModule',
  'DevExpress.Web.ASPxHttpHandlerModule',
  'Elmah.ErrorFilterModule',
  'Elmah.ErrorLogModule',
  'Elmah.ErrorMailModule',
  'Glimpse.AspNet.HttpModule',
  'Microsoft.ApplicationInsights.',
  'Microsoft.AspNet.SessionState.SessionStateModuleAsync',
  'Microsoft.AspNet.TelemetryCorrelation.TelemetryCorrelationHttpModule',
  'Ninject.Web.Common.OnePerRequestHttpModule',
  'NLog.Web.NLogHttpModule',
  'OpenTelemetry.Instrumentation.AspNet.TelemetryHttpModule',
  'Telerik.Web.UI.RadCompression',
  'Telerik.Web.UI.RadUploadHttpModule',
);

/** IIS's own, which are added by name alone. Those that guard have a section that is read. */
export const isStockNativeModule = among(
  ...['AnonymousAuthentication', 'BasicAuthentication', 'WindowsAuthentication'].map(asModule),
  ...['CustomError', 'DefaultDocument', 'DirectoryListing', 'DynamicCompression'].map(asModule),
  ...['FailedRequestsTracing', 'HttpCache', 'HttpLogging', 'HttpRedirection'].map(asModule),
  ...['IpRestriction', 'Isapi', 'ProtocolSupport', 'RequestFiltering', 'Rewrite'].map(asModule),
  ...['StaticCompression', 'StaticFile', 'UrlAuthorization', 'WebSocket'].map(asModule),
);

function asModule(name: string): string {
  return `${name}Module`;
}

/** These hand a request to the service itself. */
export const isStockHandler = among(
  'System.ServiceModel.Activation.HttpHandler',
  'System.ServiceModel.Activation.ServiceHttpHandlerFactory',
  'System.Web.Handlers.TransferRequestHandler',
  'System.Web.Script.Services.ScriptHandlerFactory',
  'System.Web.Services.Protocols.WebServiceHandlerFactory',
);

/** WCF's own, and those that only make instances. */
export const isStockFactory = among(
  'System.ServiceModel.Activation.ServiceHostFactory',
  'System.ServiceModel.Activation.WebScriptServiceHostFactory',
  'System.ServiceModel.Activation.WebServiceHostFactory',
  'Autofac.Integration.Wcf.',
  'Castle.Facilities.WcfIntegration.DefaultServiceHostFactory',
  'Ninject.Extensions.Wcf.',
  'SimpleInjector.Integration.Wcf.SimpleInjectorServiceHostFactory',
);

export const isStockBehavior = among(
  ...['callbackDebug', 'callbackTimeouts', 'clientCredentials', 'clientVia'],
  ...['dataContractSerializer', 'dispatcherSynchronization', 'enableWebScript'],
  ...['endpointDiscovery', 'etwTracking', 'serviceDebug', 'serviceDiscovery', 'serviceHealth'],
  ...['serviceMetadata', 'serviceSecurityAudit', 'serviceThrottling', 'serviceTimeouts'],
  ...['synchronousReceive', 'transactedBatching', 'useRequestHeadersForMetadataAddress'],
  'webHttp',
);

/** The sections of `<system.webServer>`. */
export const isStockSection = among(
  ...['applicationInitialization', 'asp', 'caching', 'cgi', 'defaultDocument', 'directoryBrowse'],
  ...['fastCgi', 'httpCompression', 'httpErrors', 'httpLogging', 'httpProtocol', 'httpTracing'],
  ...['management', 'odbcLogging', 'serverRuntime', 'serverSideInclude', 'staticContent'],
  ...['tracing', 'urlCompression', 'validation', 'webdav', 'webSocket'],
  // What these hold is read.
  ...['handlers', 'httpRedirect', 'modules', 'rewrite', 'security'],
);
