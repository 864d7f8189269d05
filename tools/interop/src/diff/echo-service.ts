import type { DiffFormat, DiffSource } from '@samewire/wsdl';
import { importDocuments } from './republish.js';

/** A service that takes and returns the `Root` of these schemas, in the given format. */
export async function echoService(schemas: string, format: DiffFormat): Promise<DiffSource> {
  const isAsmx = format === 'xmlSerializer';
  const description = await importDocuments([wsdlOf(schemas, isAsmx)]);
  if (format !== 'dataContractJson') return description;
  const contract = description.wcfServices[0]!.contracts[0]!;
  const endpoint = { kind: 'webHttp', path: '/', defaultOutgoingResponseFormat: 'json' } as const;
  return { services: [{ contract, endpoints: [endpoint] }] };
}

function wsdlOf(schemas: string, isAsmx: boolean): string {
  const element = (name: string, part: string) =>
    `<xs:element name="${name}"><xs:complexType><xs:sequence>
       <xs:element minOccurs="0" name="${part}" nillable="${!isAsmx}" type="a:Root"/>
     </xs:sequence></xs:complexType></xs:element>`;
  const message = (name: string) =>
    `<message name="${name}"><part name="parameters" element="s:${name}"/></message>`;
  return `<definitions targetNamespace="urn:s" xmlns="http://schemas.xmlsoap.org/wsdl/"
      xmlns:s="urn:s" xmlns:a="urn:a" xmlns:soap="http://schemas.xmlsoap.org/wsdl/soap/">
    <types>
      <xs:schema targetNamespace="urn:s" elementFormDefault="qualified"
          xmlns:xs="http://www.w3.org/2001/XMLSchema">
        <xs:import namespace="urn:a"/>
        ${element('Echo', 'value')}${element('EchoResponse', 'EchoResult')}
      </xs:schema>
      ${schemas}
    </types>
    ${message('Echo')}${message('EchoResponse')}
    <portType name="Echo">
      <operation name="Echo"><input message="s:Echo"/><output message="s:EchoResponse"/></operation>
    </portType>
    <binding name="Echo" type="s:Echo">
      <soap:binding transport="http://schemas.xmlsoap.org/soap/http"/>
      <operation name="Echo">
        <soap:operation soapAction="urn:s/Echo"/>
        <input><soap:body use="literal"/></input><output><soap:body use="literal"/></output>
      </operation>
    </binding>
    <service name="Echo"><port name="Echo" binding="s:Echo">
      <soap:address location="http://localhost/Echo.${isAsmx ? 'asmx' : 'svc'}"/>
    </port></service>
  </definitions>`;
}
