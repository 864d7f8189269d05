const serialization = 'http://schemas.microsoft.com/2003/10/Serialization/';
const clr = 'http://schemas.datacontract.org/2004/07/';

export const dataContractNs = {
  /** Where `guid`, `char`, `duration`, `Id` and `Ref` are defined. */
  serialization,
  arrays: `${serialization}Arrays`,
  /** A type's default namespace is this and its CLR namespace. */
  clr,
  system: `${clr}System`,
  systemXml: `${clr}System.Xml`,
  systemData: `${clr}System.Data`,
} as const;
