export const ns = {
  xml: 'http://www.w3.org/XML/1998/namespace',
  xmlns: 'http://www.w3.org/2000/xmlns/',
  xsd: 'http://www.w3.org/2001/XMLSchema',
  xsi: 'http://www.w3.org/2001/XMLSchema-instance',
  /** Where .NET defines `guid` and `char`. */
  microsoftTypes: 'http://microsoft.com/wsdl/types/',
  soap11: 'http://schemas.xmlsoap.org/soap/envelope/',
  soap12: 'http://www.w3.org/2003/05/soap-envelope',
  soap11Encoding: 'http://schemas.xmlsoap.org/soap/encoding/',
  soap12Encoding: 'http://www.w3.org/2003/05/soap-encoding',
  soap12Rpc: 'http://www.w3.org/2003/05/soap-rpc',
} as const;

export function isTypeAttribute(attribute: { name: string; namespace: string }): boolean {
  return attribute.name === 'type' && attribute.namespace === ns.xsi;
}
