import { contract, operation, type RecordType, t } from '@samewire/core';

const anonymous = { xml: { anonymous: true } };
const Code = t.restriction('Code', t.string, {
  facets: [['pattern', '[A-Z]{3}']],
  doc: 'Three <letters>',
});
const Folder: RecordType = t.record('Folder', () => ({ folder: t.repeated(Folder) }), anonymous);
const Link: RecordType = t.record(
  'Link',
  () => ({ next: t.field(Link, { xml: { form: 'unqualified' } }) }),
  anonymous,
);
const Settings = t.record('Settings', { Width: t.int, Code }, { xml: { all: true } });
const Order = t.record('Order', {
  Id: t.required(t.string),
  Lines: t.repeated(t.int, { xml: { minOccurs: 1, maxOccurs: 5 } }),
  Comment: t.field(t.string, { doc: 'Free text', xml: { ref: true } }),
  Size: t.union('Size', [t.int, t.enum('Named', ['small', 'large'], anonymous)]),
  Codes: t.list(Code, { name: 'Codes' }),
  Local: t.field(t.string, { xml: { namespace: '' } }),
  Guest: t.record('Guest', { Name: t.string }, { ...anonymous, namespace: 'urn:guests' }),
  Rest: t.anyElement({ wildcard: { namespace: '##other', processContents: 'lax' } }),
  Unit: t.required(t.attribute(t.string, { xml: { form: 'qualified' } })),
});

/** What an imported schema may hold, although no C# makes ASMX write it. */
export const SchemaFeatures = contract(
  'SchemaFeatures',
  {
    namespace: 'urn:features',
    knownTypes: [t.enum('Unused', ['One'])],
    declarations: [
      t.field(Settings, { xml: { name: 'settings' } }),
      t.attribute(t.int, { xml: { name: 'version', namespace: 'urn:versions' } }),
    ],
  },
  {
    Place: operation({ input: { order: Order }, output: Settings }),
    Browse: operation({ input: { root: Folder }, output: Link }),
    Defaults: operation({ output: Settings }),
    Report: operation({ output: t.typedDataSet('http://tempuri.org/Report.xsd') }),
  },
);
