export type { Binding, BindingOptions } from '@samewire/soap';
export { wcf, type WcfEndpointOptions, type WcfOptions } from '@samewire/wcf';
