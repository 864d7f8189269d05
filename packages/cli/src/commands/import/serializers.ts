import type { Contract, WcfFormat } from '@samewire/core';
import type { ImportOptions } from '@samewire/wsdl';
import { InvalidArgumentError, Option } from 'commander';

const formats: readonly WcfFormat[] = ['dataContract', 'xmlSerializer'];

export function serializerOption(): Option {
  return new Option(
    '--serializer <contract=name>',
    `a WCF contract's serializer, ${formats.join(' or ')}; the name alone is for all`,
  ).argParser((text, earlier: ImportOptions['serializers']) => {
    const [name, contract = '*'] = text.split('=').reverse();
    const stem = (word = '') => word.toLowerCase().replace(/serializer$/, '');
    const format = formats.find((each) => stem(each) === stem(name));
    if (format) return { ...earlier, [contract]: format };
    throw new InvalidArgumentError(`Give ${formats.join(' or ')}, as in IOrders=xmlSerializer.`);
  });
}

/** A WCF contract's serializer, and the operations that have the other one. */
export function serializerOf({ name, wcf, operations }: Contract) {
  const serializer = wcf?.format ?? 'dataContract';
  const except = Object.keys(operations).filter(
    (key) => (operations[key]!.wcf?.format ?? serializer) !== serializer,
  );
  return { contract: name, serializer, except };
}

export function serializerLine({ contract, serializer, except }: ReturnType<typeof serializerOf>) {
  const other = formats.find((each) => each !== serializer);
  const exceptions = except.length > 0 ? `, and ${other} for ${except.join(', ')}` : '';
  return `${contract} has the serializer ${serializer}${exceptions}. If that is wrong: --serializer ${contract}=${other}`;
}
