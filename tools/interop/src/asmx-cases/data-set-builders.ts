const MSDATA = 'urn:schemas-microsoft-com:xml-msdata';

export interface SchemaOptions {
  readonly name?: string;
  readonly namespace?: string;
  /** Attributes of the set's element, after `md:IsDataSet`. */
  readonly attributes?: string;
  /** Keys, inside the set's element. */
  readonly constraints?: string;
  /** What follows the set's element. */
  readonly after?: string;
}

/** An inline schema. Its prefixes, `x` and `md`, are on purpose not those of .NET. */
export function schema(tables: string, options: SchemaOptions = {}): string {
  const { name = 'Shop', namespace, attributes = 'md:UseCurrentLocale="true"' } = options;
  const target = namespace
    ? `targetNamespace="${namespace}" xmlns="${namespace}" xmlns:t="${namespace}" elementFormDefault="qualified" attributeFormDefault="qualified"`
    : 'xmlns=""';
  return (
    `<x:schema id="${name}" ${target} xmlns:x="http://www.w3.org/2001/XMLSchema" xmlns:md="${MSDATA}">` +
    `<x:element name="${name}" md:IsDataSet="true" ${attributes}><x:complexType>` +
    `<x:choice minOccurs="0" maxOccurs="unbounded">${tables}</x:choice></x:complexType>` +
    `${options.constraints ?? ''}</x:element>${options.after ?? ''}</x:schema>`
  );
}

export function table(
  name: string,
  columns: string,
  attributeColumns = '',
  attributes = '',
): string {
  return `<x:element name="${name}" ${attributes}><x:complexType><x:sequence>${columns}</x:sequence>${attributeColumns}</x:complexType></x:element>`;
}

export function column(name: string, type: string, attributes = 'minOccurs="0"'): string {
  return `<x:element name="${name}" type="x:${type}" ${attributes}/>`;
}

export function key(
  kind: 'unique' | 'keyref',
  attributes: string,
  owner: string,
  ...fields: string[]
): string {
  const paths = fields.map((field) => `<x:field xpath="${field}"/>`).join('');
  return `<x:${kind} ${attributes}><x:selector xpath=".//${owner}"/>${paths}</x:${kind}>`;
}

/** A row at a position from 0. */
export function row(name: string, position: number, cells: string, attributes = ''): string {
  return `<${name} dg:id="${name}${position + 1}" md:rowOrder="${position}" ${attributes}>${cells}</${name}>`;
}

export interface DiffgramOptions {
  readonly name?: string;
  readonly namespace?: string;
  readonly before?: string;
  readonly errors?: string;
}

export function diffgram(rows: string, options: DiffgramOptions = {}): string {
  const { name = 'Shop', namespace = '', before, errors } = options;
  return (
    `<dg:diffgram xmlns:dg="urn:schemas-microsoft-com:xml-diffgram-v1" xmlns:md="${MSDATA}" xmlns="${namespace}">` +
    (rows && `<${name}>${rows}</${name}>`) +
    (before ? `<dg:before>${before}</dg:before>` : '') +
    (errors ? `<dg:errors>${errors}</dg:errors>` : '') +
    '</dg:diffgram>'
  );
}
