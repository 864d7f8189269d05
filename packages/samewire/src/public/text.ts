export { parseScriptJson, toScriptJson } from '@samewire/codecs';
export { setLocale, type LocaleOptions } from '@samewire/host';
export {
  culture,
  currentCulture,
  format,
  FormatError,
  formatString,
  invariantCulture,
  OverflowError,
  parse,
  tryParse,
  type Culture,
  type DateTimeStyle,
  type FormatOptions,
  type Formattable,
  type NumberStyle,
  type NumberType,
  type ParsedTypes,
  type ParseOptions,
} from '@samewire/text';
