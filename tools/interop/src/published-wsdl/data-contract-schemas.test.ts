import { AllDataContracts } from './data-contracts.js';
import { qualified, readNode } from './document.js';
import { asFramework, recordedSchemasFolder, schemasIn } from './dotnet-schemas.js';
import { documentsOf, publishShop } from './wcf-contracts.js';

// .NET Framework has neither.
const newerThanFramework = ['dateOnly', 'timeOnly'];

/** Every element, attribute and text in its order, without prefixes and locations. */
function outline(node, indent = '') {
  if (newerThanFramework.includes(node.attributes.get('name'))) return [];
  const attributes = [...node.attributes]
    .filter(([name]) => name !== 'schemaLocation')
    .map(
      ([name, value]) =>
        `${name}=${/^(type|base|ref)$/.test(name) ? qualified(node, name) : value}`,
    );
  return [
    `${indent}{${node.namespace}}${node.name} ${attributes.join(' ')} ${node.text.trim()}`,
    ...node.children.flatMap((child) => outline(child, `${indent}  `)),
  ];
}

const targetOf = (schema) => schema.attributes.get('targetNamespace') ?? '';
const exported = schemasIn(recordedSchemasFolder).map(asFramework).map(readNode);
const published = documentsOf(publishShop([AllDataContracts]), 'xsd').map(readNode);

it("has XsdDataContractExporter's schemas, in its order", () => {
  expect(published.map(targetOf)).toEqual(exported.map(targetOf));
});

it.each(exported.map(targetOf))('writes the schema of "%s" as it does', (namespace) => {
  const [ours, theirs] = [published, exported].map((schemas) =>
    outline(schemas.find((schema) => targetOf(schema) === namespace)).join('\n'),
  );
  expect(ours).toBe(theirs);
});
