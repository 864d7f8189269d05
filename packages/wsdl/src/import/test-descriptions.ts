// Small descriptions for the tests, in the shapes that WCF and ASMX publish.
import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { importWsdl } from './import-wsdl.js';

export const serialization = 'http://schemas.microsoft.com/2003/10/Serialization/';

const prefixes = Object.entries({
  xs: 'http://www.w3.org/2001/XMLSchema',
  wsdl: 'http://schemas.xmlsoap.org/wsdl/',
  soap: 'http://schemas.xmlsoap.org/wsdl/soap/',
  soap12: 'http://schemas.xmlsoap.org/wsdl/soap12/',
  wsaw: 'http://www.w3.org/2006/05/addressing/wsdl',
  wsp: 'http://schemas.xmlsoap.org/ws/2004/09/policy',
  wsu: 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-utility-1.0.xsd',
  sp: 'http://schemas.xmlsoap.org/ws/2005/07/securitypolicy',
  msc: 'http://schemas.microsoft.com/ws/2005/12/wsdl/contract',
  msg: 'http://schemas.microsoft.com/Message',
  ser: serialization,
  arr: `${serialization}Arrays`,
  sys: 'http://schemas.datacontract.org/2004/07/System',
  tns: 'http://tempuri.org/',
  d: 'urn:data',
  e: 'urn:extra',
})
  .map(([prefix, namespace]) => `xmlns:${prefix}="${namespace}"`)
  .join(' ');

export const schema = (namespace: string, content: string) =>
  `<xs:schema ${prefixes} elementFormDefault="qualified" targetNamespace="${namespace}">${content}</xs:schema>`;

const definitions = (content: string, namespace = 'http://tempuri.org/') =>
  `<wsdl:definitions ${prefixes} targetNamespace="${namespace}">${content}</wsdl:definitions>`;

/** An optional element, as DataContractSerializer declares a value type. */
export const value = (name: string, type: string, inside = '') =>
  `<xs:element minOccurs="0" name="${name}" type="${type}">${inside}</xs:element>`;

/** The same for a reference type. */
export const nillable = (name: string, type: string, inside = '') =>
  `<xs:element minOccurs="0" name="${name}" nillable="true" type="${type}">${inside}</xs:element>`;

export const note = (name: string, attributes: string, text = '') =>
  `<xs:annotation><xs:appinfo><${name} xmlns="${serialization}" ${attributes}>${text}</${name}></xs:appinfo></xs:annotation>`;

export const complex = (name: string, members: string, before = '', after = '') =>
  `<xs:complexType name="${name}">${before}<xs:sequence>${members}</xs:sequence>${after}</xs:complexType>`;

export const derived = (name: string, base: string, members = '') =>
  `<xs:complexType name="${name}"><xs:complexContent mixed="false"><xs:extension base="${base}">` +
  `<xs:sequence>${members}</xs:sequence></xs:extension></xs:complexContent></xs:complexType>`;

export const wrapper = (name: string, members: string) =>
  `<xs:element name="${name}"><xs:complexType><xs:sequence>${members}</xs:sequence></xs:complexType></xs:element>`;

export interface Sketch {
  readonly asmx?: boolean;
  readonly service?: string;
  /** The members of each operation's request and response, and more of its port type's markup. */
  readonly operations?: Readonly<Record<string, readonly string[]>>;
  /** The components of `urn:data`. */
  readonly types?: string;
  readonly schemas?: string;
  /** Further markup in the definitions, the port type and the binding. */
  readonly top?: string;
  readonly abstract?: string;
  readonly bound?: string;
  readonly policy?: string;
  readonly soap?: 'soap' | 'soap12';
  readonly transport?: string;
  readonly addresses?: readonly string[];
}

export function wsdl(sketch: Sketch = {}): string {
  const { asmx, service = 'Shop', soap = 'soap', policy } = sketch;
  const { transport = 'http://schemas.xmlsoap.org/soap/http' } = sketch;
  const { addresses = [`http://localhost/${service}.${asmx ? 'asmx' : 'svc'}`] } = sketch;
  const portType = asmx ? `${service}Soap` : `I${service}`;
  const binding = asmx ? portType : `BasicHttpBinding_${portType}`;
  const operations = Object.entries(sketch.operations ?? { Ping: [] }).map(([name, markup]) => {
    const [input = '', output = '', more = ''] = markup;
    const action = `http://tempuri.org/${asmx ? '' : `${portType}/`}${name}`;
    const sides = ['', 'Response'].map((suffix) => {
      const [tag, word] = suffix ? ['output', 'Out'] : ['input', 'In'];
      const message = asmx ? `${name}Soap${word}` : `${portType}_${name}_${word}putMessage`;
      const stated = asmx ? '' : `wsaw:Action="${action}${suffix}"`;
      return {
        message: `<wsdl:message name="${message}"><wsdl:part name="parameters" element="tns:${name}${suffix}"/></wsdl:message>`,
        abstract: `<wsdl:${tag} ${stated} message="tns:${message}"/>`,
        bound: `<wsdl:${tag}><${soap}:body use="literal"/></wsdl:${tag}>`,
      };
    });
    const both = (part: keyof (typeof sides)[0]) => sides.map((side) => side[part]).join('');
    return {
      elements: wrapper(name, input) + wrapper(`${name}Response`, output),
      messages: both('message'),
      abstract: `<wsdl:operation name="${name}">${both('abstract')}${more}</wsdl:operation>`,
      bound: `<wsdl:operation name="${name}"><${soap}:operation soapAction="${action}"/>${both('bound')}</wsdl:operation>`,
    };
  });
  const all = (part: keyof (typeof operations)[0]) => operations.map((each) => each[part]).join('');
  const ports = addresses.map(
    (address, index) =>
      `<wsdl:port name="${binding}${index || ''}" binding="tns:${binding}"><${soap}:address location="${address}"/></wsdl:port>`,
  );
  return definitions(
    [
      policy
        ? `<wsp:Policy wsu:Id="p"><wsp:ExactlyOne><wsp:All>${policy}</wsp:All></wsp:ExactlyOne></wsp:Policy>`
        : '',
      `<wsdl:types>${schema('http://tempuri.org/', all('elements'))}`,
      `${schema('urn:data', sketch.types ?? '')}${sketch.schemas ?? ''}</wsdl:types>`,
      all('messages') + (sketch.top ?? ''),
      `<wsdl:portType name="${portType}">${all('abstract')}${sketch.abstract ?? ''}</wsdl:portType>`,
      `<wsdl:binding name="${binding}" type="tns:${portType}">${policy ? '<wsp:PolicyReference URI="#p"/>' : ''}`,
      `<${soap}:binding transport="${transport}"/>${all('bound')}${sketch.bound ?? ''}</wsdl:binding>`,
      `<wsdl:service name="${service}">${ports.join('')}</wsdl:service>`,
    ].join('\n'),
  );
}

export async function withFiles<Result>(
  files: Readonly<Record<string, string | Uint8Array>>,
  use: (folder: string) => Promise<Result>,
): Promise<Result> {
  const folder = await mkdtemp(join(tmpdir(), 'samewire-import-'));
  try {
    for (const [name, content] of Object.entries(files)) {
      await mkdir(dirname(join(folder, name)), { recursive: true });
      await writeFile(join(folder, name), content);
    }
    return await use(folder);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** Imports these texts together, from files named `0.wsdl`, `1.wsdl` and so on. */
export function importTexts(...texts: string[]) {
  const files = Object.fromEntries(texts.map((text, index) => [`${index}.wsdl`, text]));
  return withFiles(files, (folder) =>
    importWsdl(Object.keys(files).map((name) => join(folder, name))),
  );
}

/** The number of the first line that holds a text. */
export function lineOf(text: string, part: string): number {
  return text.split('\n').findIndex((line) => line.includes(part)) + 1;
}
