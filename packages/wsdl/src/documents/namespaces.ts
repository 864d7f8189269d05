export const descriptionNs = {
  wsdl: 'http://schemas.xmlsoap.org/wsdl/',
  wsdl2: 'http://www.w3.org/ns/wsdl',
  soap11: 'http://schemas.xmlsoap.org/wsdl/soap/',
  soap12: 'http://schemas.xmlsoap.org/wsdl/soap12/',
  http: 'http://schemas.xmlsoap.org/wsdl/http/',
  mime: 'http://schemas.xmlsoap.org/wsdl/mime/',
  disco: 'http://schemas.xmlsoap.org/disco/',
  msdata: 'urn:schemas-microsoft-com:xml-msdata',
  diffgram: 'urn:schemas-microsoft-com:xml-diffgram-v1',
} as const;
