import { casesFor, differing, envelope, noOneWay } from './builders.js';

const namespace = 'http://example.com/styles';
const { soap, call, calls } = casesFor('Styles', namespace);
const routing = casesFor('Routing', 'http://example.com/routing/');
const bindings = casesFor('Bindings', 'http://example.com/bindings/');

const own = `xmlns="${namespace}"`;
const soap12 = { version: '1.2' } as const;
const ask = '<Ask xmlns="urn:example:in"><question>q</question></Ask>';
const five = '<value>5</value>';

export const styleCases = [
  ...calls('Add', {
    'both parameters': '<x>1</x><y>2</y>',
    'parameters in reverse': '<y>2</y><x>40</x>',
    'one parameter': '<y>2</y>',
  }),
  ...calls('AddThree', { 'its message name': '<x>1</x><y>2</y><z>3</z>' }),
  ...calls('Nothing', { 'no parameters': '', 'an unknown parameter': '<x>1</x>' }),
  call('Nothing in SOAP 1.2', 'Nothing', '', soap12),
  ...differing(noOneWay, 202, [
    ...calls('Notify', { 'a code': '<code>1</code>' }),
    call('Notify in SOAP 1.2', 'Notify', '<code>1</code>', soap12),
  ]),
  ...calls('Notify', { 'a bad code': '<code>one</code>', 'malformed XML': '<code>1</cod>' }),
  ...calls('Divide', {
    'an out parameter': '<x>7</x><y>2</y>',
    'the out parameter sent in': '<x>7</x><y>2</y><remainder>bad</remainder>',
  }),
  ...calls('Swap', {
    'both references': '<left>l</left><right>r</right>',
    'one reference': '<left>l</left>',
  }),
  soap('EchoBare with a record', 'EchoBare', `<order ${own}><Note>n</Note><Id>1</Id></order>`),
  soap('EchoBare in SOAP 1.2', 'EchoBare', `<order ${own}><Id>1</Id></order>`, soap12),
  soap('EchoBare with nil', 'EchoBare', `<order ${own} i:nil="true"/>`),
  soap('EchoBare with an empty body', 'EchoBare', ''),
  soap('EchoBare with another element', 'EchoBare', `<other ${own}/>`),
  soap(
    'EchoBareArray with two items',
    'EchoBareArray',
    `<lines ${own}><string>a</string><string/></lines>`,
  ),
  soap('BareAdd with two parts', 'BareAdd', `<first ${own}>1</first><second ${own}>2</second>`),
  soap(
    'BareAdd with parts in reverse',
    'BareAdd',
    `<second ${own}>2</second> <first ${own}>40</first>`,
  ),
  soap('BareNothing with an empty body', 'BareNothing', ''),
  soap('EchoRenamed with its own names', 'EchoRenamed', ask, {
    action: 'urn:example:custom-action',
  }),
  soap('EchoRenamed with the default action', 'EchoRenamed', ask),
  call('EchoRenamed with the default element', 'EchoRenamed', '<value>q</value>', {
    action: 'urn:example:custom-action',
  }),
  ...calls('EchoNillable', {
    nil: '<value i:nil="true"/>',
    'no parameter': '',
    'an empty element': '<value/>',
  }),

  routing.call('the element picks the first operation', 'EchoInt', five, { action: '' }),
  routing.call('the element picks the second operation', 'EchoString', five, { action: '' }),
  routing.call('the action is ignored', 'EchoInt', five, { action: 'urn:example:anything' }),
  routing.call('the element decides in SOAP 1.2', 'EchoInt', five, { ...soap12, action: '' }),
  routing.call('an unknown element is a fault', 'EchoOther', five, { action: '' }),
  routing.soap('an empty body is a fault', 'EchoInt', '', { action: '' }),
  routing.http('no action header', {
    headers: { 'Content-Type': 'text/xml; charset=utf-8' },
    body: envelope(`<EchoInt xmlns="http://example.com/routing/">${five}</EchoInt>`),
  }),

  bindings.call('the first named binding', 'EchoInt', five),
  bindings.call('the second named binding', 'EchoString', five),
  bindings.call('the second named binding in SOAP 1.2', 'EchoString', five, soap12),
  bindings.call('the default binding', 'EchoBoolean', '<value>1</value>'),
];
