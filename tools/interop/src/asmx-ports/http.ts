import { parseXml } from '@samewire/codecs';

type Text = { text: string };

const person = (Name: string, Age: number) => ({ Name, Age, Nickname: null, Tags: ['a', 'b'] });

export default {
  Add: ({ x, y }: { x: number; y: number }) => x + y,
  Nothing() {},
  ReturnNull: () => null,
  FailPlain({ message }: { message: string }) {
    throw new Error(message);
  },
  MeasureText: ({ text }: Text) => (text === '' ? null : text.length),
  BoxText: ({ text }: Text) => (text === '' ? null : { $type: 'string', value: text }),
  SplitText: ({ text }: Text) => (text === '' ? null : text.split(' ')),
  MakeInvoice: ({ text }: Text) => (text === '' ? null : { Number: text }),
  MakeReceipt: ({ text }: Text) => (text === '' ? null : { Number: text }),
  MakeCrowd: ({ text }: Text) => (text === '' ? null : [person(text, 1)]),
  ParseXml: ({ text }: Text) => (text === '' ? null : parseXml(text.replaceAll('(', '<'))),
  MakePerson: ({ name, age }: { name: string; age: number }) => person(name, age),
  MakePeople: ({ names }: { names: string[] }) => names.map((name) => person(name, 1)),
};
