export { asmx } from './asmx.js';
export type {
  AsmxOptions,
  AsmxProtocols,
  AsmxScriptOptions,
  AsmxSessionOptions,
} from './options.js';
