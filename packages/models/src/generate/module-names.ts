import { primitiveOfType, type DeclaredType } from '@samewire/sql';
import { Identifiers } from '@samewire/wsdl';

/** What a model's module may import, by where it comes from. */
const importable = {
  samewire: ['type DateTime', 'type DateTimeOffset', 'type Decimal', 'type TimeSpan'],
  'samewire/sql': ['column', 'type CommandOptions', 'type Database', 'sql', 'type SqlValue'],
  typeorm: ['EntitySchema'],
};

const valueTypes = {
  boolean: 'boolean',
  byte: 'number',
  short: 'number',
  int: 'number',
  long: 'bigint',
  float: 'number',
  double: 'number',
  decimal: 'Decimal',
  string: 'string',
  bytes: 'Uint8Array',
  guid: 'string',
  dateTime: 'DateTime',
  dateTimeOffset: 'DateTimeOffset',
  timeSpan: 'TimeSpan',
  object: 'SqlValue',
};

const bare = (specifier: string) => specifier.replace(/^type /, '');

/** The names at the top of a model's module: those that it declares, and those that it imports. */
export class ModuleNames {
  readonly #used = new Set<string>();
  readonly #identifiers = new Identifiers([
    ...Object.values(importable).flat().map(bare),
    'entities',
  ]);

  claim(wanted: string): string {
    return this.#identifiers.claim(wanted);
  }

  use(imported: string): string {
    this.#used.add(imported);
    return imported;
  }

  valueType({ name }: DeclaredType, nullable: boolean): string {
    return `${this.use(valueTypes[primitiveOfType[name]])}${nullable ? ' | null' : ''}`;
  }

  imports(): string {
    return Object.entries(importable)
      .map(([from, names]) => [from, names.filter((each) => this.#used.has(bare(each)))] as const)
      .filter(([, names]) => names.length > 0)
      .map(([from, names]) => `import { ${names.join(', ')} } from '${from}';\n`)
      .join('');
  }
}
