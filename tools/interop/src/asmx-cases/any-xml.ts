import { casesFor, noValue } from './builders.js';

const { calls, echoes } = casesFor('AnyXml', 'http://example.com/any/');

export const anyXmlCases = [
  ...calls('EchoNode', noValue),
  ...echoes('EchoNode', {
    'an element': '<a b="1">c</a>',
    text: 'only text',
    'two elements': '<a/><b/>',
  }),
  ...calls('EchoElement', {
    ...noValue,
    'prefixes declared outside':
      '<value xmlns:p="urn:p" xmlns:q="urn:q"><p:a q:b="1"><q:c/></p:a></value>',
  }),
  ...echoes('EchoElement', {
    'no namespace': '<a xmlns=""><b>c</b></a>',
    'a default namespace': '<a xmlns="urn:a"><b xmlns="">c</b><d/></a>',
    'prefixes of its own':
      '<p:a z="1" xmlns:p="urn:p" p:b="2" xmlns:unused="urn:u"><p:c xmlns:p="urn:other"/></p:a>',
    'both kinds of empty element': '<a><b/><c></c></a>',
    indentation: '\n  <a>\n    <b> c </b>\n    <d> </d>\n  </a>\n',
    'preserved whitespace': '<a xml:space="preserve"> <b/> </a>',
    'CDATA, a comment and an instruction': '<a>t<![CDATA[<c>]]><!-- note --><?do it?></a>',
    'characters to escape': `<a b='"&lt;&#10;&#9;'>&lt;&amp;&gt;"&#13;😀</a>`,
    'xsi attributes': '<a i:type="x:int" i:nil="false">1</a>',
    text: 'only text',
  }),
  ...echoes('EchoElements', {
    'two items': '<XmlElement><a/></XmlElement><XmlElement><b xmlns="">c</b></XmlElement>',
  }),
  ...calls('EchoExtensible', {
    'no extensions': '<value id="1"><Name>n</Name></value>',
    'elements around a member': '<value><a xmlns="urn:a">1</a><Name>n</Name><b><c/></b></value>',
    'a member twice': '<value><Name>1</Name><Name>2</Name></value>',
    'extra attributes': '<value xmlns:p="urn:p" extra="1" id="2" p:more="3" xml:lang="en"/>',
    'text between elements': '<value>a<b/>c</value>',
  }),
  ...echoes('EchoSlot', { 'one element': '<a>1</a>', 'two elements': '<a/><b/>', nothing: '' }),
  ...echoes('EchoFragment', {
    'mixed content': 'a <b>c</b> d<e/>',
    'CDATA and a comment': '<![CDATA[<a>]]><!-- b -->c',
  }),
  ...echoes('EchoParcel', {
    'both members': '<Payload><a>1</a></Payload><Extra><b/></Extra><After>z</After>',
    'an empty member': '<Extra></Extra><After>z</After>',
    'a self-closed member, which swallows the next': '<Payload/><Extra></Extra><After>z</After>',
  }),
];
