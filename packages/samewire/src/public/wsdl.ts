export {
  diffContracts,
  ImportError,
  importWsdl,
  type Change,
  type DiffOptions,
  type DiffReport,
  type DiffSource,
  type ImportedDescription,
  type ImportOptions,
  type ImportWarning,
} from '@samewire/wsdl';
