export {
  mapService,
  requestElementOf,
  type MessageMapping,
  type OperationMapping,
  type ServiceMapping,
} from './service-mapping.js';
export {
  mapHttpOperations,
  type HttpOperationMapping,
  type HttpParameter,
} from './http-mapping.js';
