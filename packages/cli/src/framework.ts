// What `import … from 'samewire'` gives. Each file in `public` is a subpath, such as `samewire/core`,
// and together they are the public API. What else the packages export is for each other.
export * from './public/asmx.js';
export * from './public/client.js';
export * from './public/cluster.js';
export * from './public/codecs.js';
export * from './public/core.js';
export * from './public/http.js';
export * from './public/migrate.js';
export * from './public/rest.js';
export * from './public/runtime.js';
export * from './public/security.js';
export * from './public/transactions.js';
export * from './public/wcf.js';
export * from './public/wsdl.js';
export {
  defineConfig,
  type Config,
  type EndpointConfig,
  type ServiceConfig,
} from './config/config.js';
