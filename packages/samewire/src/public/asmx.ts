export {
  asmx,
  type AsmxOptions,
  type AsmxProtocols,
  type AsmxScriptOptions,
  type AsmxSessionOptions,
} from '@samewire/asmx';
