import { clrNames } from '@samewire/codecs';
import {
  type EnumType,
  type Field,
  isReferenceType,
  type RecordType,
  type Type,
} from '@samewire/core';
import type { RandomContract } from './contracts.js';

/** The C# types that a .NET programmer would write for these contracts, as `C0`, `C1` and so on. */
export function csharpOf(contracts: readonly RandomContract[]): string {
  const modules = contracts.map((contract, index) => {
    const types = contract.types.map((type) =>
      type.kind === 'enum' ? enumeration(contract, type) : record(contract, type),
    );
    const family = JSON.stringify(`${contract.family} ${contract.namespace}`);
    // Program.cs finds the message's format and namespace on the root, which is the last type.
    types.push(`[Description(${family})] ${types.pop()}`);
    return `namespace C${index} {\n${types.join('\n')}\n}`;
  });
  const used = ['Collections.Generic', 'ComponentModel', 'Runtime.Serialization', 'Xml'];
  const usings = [...used, 'Xml.Schema', 'Xml.Serialization'].map(
    (each) => `using System.${each};`,
  );
  return ['using System;', ...usings, ...modules].join('\n');
}

export function csharpType(contract: RandomContract, type: Type): string {
  const of = (field: Field) => memberType(contract, field);
  switch (type.kind) {
    case 'primitive':
      return clrNames[type.primitive].replace('ArrayOfByte', 'Byte[]');
    case 'enum':
    case 'record':
      return `T${contract.types.indexOf(type)}`;
    case 'list':
      return `${csharpType(contract, type.item)}[]`;
    case 'array':
      if (!type.dictionary) return `${of(type.item)}[]`;
      return `Dictionary<${of(type.dictionary.key)}, ${of(type.dictionary.value)}>`;
    default:
      return 'Object';
  }
}

function memberType(contract: RandomContract, { type, nullable, repeated }: Field): string {
  const mark = nullable && !isReferenceType(type) ? '?' : '';
  return `${csharpType(contract, type)}${mark}${repeated ? '[]' : ''}`;
}

function attribute(name: string, settings: Record<string, unknown> = {}, ...code: string[]) {
  const named = Object.entries(settings)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key} = ${JSON.stringify(value)}`);
  return `[${name}(${[...code, ...named].join(', ')})] `;
}

const prefixOf = ({ family }: RandomContract) => (family === 'encoded' ? 'Soap' : 'Xml');

function typeAttribute(contract: RandomContract, { name, namespace }: EnumType | RecordType) {
  if (contract.family !== 'dataContract') {
    return attribute(`${prefixOf(contract)}Type`, { TypeName: name, Namespace: namespace });
  }
  const Namespace = namespace ?? 'http://schemas.datacontract.org/2004/07/Random';
  return attribute('DataContract', { Name: name, Namespace });
}

function enumeration(contract: RandomContract, type: EnumType): string {
  const members = type.members.map(({ name, value, xmlName }) => {
    const renamed = xmlName === name ? undefined : xmlName;
    if (contract.family === 'dataContract') {
      return `${attribute('EnumMember', { Value: renamed })}@${name} = ${value}`;
    }
    const mark = renamed ? attribute(`${prefixOf(contract)}Enum`, { Name: renamed }) : '';
    return `${mark}@${name} = ${value}`;
  });
  const marks = typeAttribute(contract, type) + (type.flags ? '[Flags] ' : '');
  return `${marks}public enum ${csharpType(contract, type)} { ${members.join(', ')} }`;
}

function record(contract: RandomContract, type: RecordType): string {
  const members = [...type.fields].map(([key, field]) => {
    const initial = field.default === undefined ? '' : ` = ${JSON.stringify(field.default)}`;
    const declared = `public ${memberType(contract, field)} @${key}${type.struct ? '' : initial};`;
    const flag = `${attribute(`${prefixOf(contract)}Ignore`)}public bool ${key}Specified;`;
    return `  ${memberAttributes(contract, field)}${declared} ${field.optional ? flag : ''}\n`;
  });
  const name = `${type.struct ? 'struct' : 'class'} ${csharpType(contract, type)}`;
  const base = type.base ? ` : ${csharpType(contract, type.base)}` : '';
  return `${typeAttribute(contract, type)}public ${name}${base} {\n${members.join('')}}`;
}

function memberAttributes(contract: RandomContract, field: Field): string {
  const { type, role, xml, dataContract } = field;
  if (contract.family === 'dataContract') {
    return attribute('DataMember', {
      Name: dataContract?.name,
      Order: dataContract?.order,
      IsRequired: dataContract?.isRequired,
      EmitDefaultValue: dataContract?.emitDefaultValue,
    });
  }
  if (type.kind === 'choice') {
    const alternatives = [...type.alternatives].map(([ElementName, each]) =>
      attribute('XmlElement', { ElementName }, `typeof(${csharpType(contract, each.type)})`),
    );
    return alternatives.join('');
  }
  if (role === 'text') return attribute('XmlText');
  if (role === 'attribute')
    return attribute('XmlAttribute', { AttributeName: xml.name, Namespace: xml.namespace });
  const element = { ElementName: xml.name, IsNullable: field.nullable || undefined };
  if (contract.family === 'encoded') {
    // `t.nullable` of a value type stands for a plain `int?`, whose null is left out.
    return attribute('SoapElement', isReferenceType(type) ? element : { ElementName: xml.name });
  }
  const placed = { ...element, Namespace: xml.namespace };
  const form = xml.form ? ['Form = XmlSchemaForm.Unqualified'] : [];
  if (type.kind === 'array') return attribute('XmlArray', placed, ...form);
  const { xsd, primitive = '' } = type.kind === 'primitive' ? type : {};
  const DataType = xsd ?? (['date', 'hexBinary'].includes(primitive) ? primitive : undefined);
  const usual = field.default && attribute('DefaultValue', {}, JSON.stringify(field.default));
  return attribute('XmlElement', { ...placed, DataType }, ...form) + (usual ?? '');
}
