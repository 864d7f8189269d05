import { casesFor } from './builders.js';

const namespace = 'http://example.com/markup/';
const { calls, echoes } = casesFor('Markup', namespace);

const billing =
  'xmlns:b="urn:example:billing" xmlns:p="urn:example:parties" xmlns:m="urn:example:meta"';

export const markupCases = [
  ...calls('EchoTagged', {
    'no attributes': '<value/>',
    'plain attributes': `<value key="AQI=" on="2024-01-02" unit='Foot' title="t" id=" 01 "><Child>c</Child></value>`,
    'an empty attribute': '<value title="" key=""/>',
    'markup in an attribute': `<value title='&lt;&amp;&gt;"&apos; é😀'/>`,
    'literal line ends in an attribute': '<value title=" a\r\nb\tc\nd "/>',
    'references to line ends in an attribute': '<value title="a&#13;&#10;b&#9;c"/>',
    'list attributes': '<value sizes="1 +2 03" words="a b"/>',
    'a word list with runs of spaces': '<value words=" a  b"/>',
    'a number list with runs of spaces': '<value sizes="1  2"/>',
    'an empty word list': '<value words=""/>',
    'a QName attribute': '<value xmlns:k="urn:example:kinds" kind="k:big"/>',
    'qualified attributes': `<value xmlns:a="${namespace}" xmlns:m="urn:example:meta" a:own="1" m:foreign="2"/>`,
    'qualified attributes without prefixes': '<value own="1" foreign="2"/>',
    'a prefix on a plain attribute': `<value xmlns:a="${namespace}" a:id="1"/>`,
    'attributes and elements swapped': '<value Child="c" other="1"><id>1</id></value>',
    'a bad number': '<value id="one"/>',
    'a bad enum': '<value unit="Yard"/>',
    'a duplicate attribute': '<value id="1" id="2"/>',
  }),
  ...calls('EchoLabel', { 'a language': '<value xml:lang="de-CH">Grüezi</value>' }),
  ...echoes('EchoLabel', {
    'no text': '',
    'only whitespace': '  ',
    'spaces around': ' a ',
    'text and CDATA': 'a<![CDATA[<b>]]>c',
    'a comment inside': 'a<!-- -->b',
    'a child inside': 'a<b>c</b>d',
  }),
  ...calls('EchoLength', {
    'a unit and an amount': '<value unit="Foot"> 1.50 </value>',
    'no text': '<value/>',
    'bad text': '<value>long</value>',
  }),
  ...calls('EchoBlob', {
    'flags and bytes': '<value style="Italic Bold">AQID</value>',
    nothing: '<value/>',
  }),
  ...echoes('EchoParagraph', {
    'text and elements': 'Walk <n>3</n> times <length unit="Foot">2.0</length>.',
    'only whitespace between elements': '<n>1</n> <n>2</n>',
    'text split by CDATA and a comment': 'a<![CDATA[b]]>c<!-- -->d',
    'an unknown element': 'a<b>c</b>d',
    nothing: '',
  }),
  ...echoes('EchoNote', { 'text around a member': 'before<Subject>s</Subject>after' }),
  ...echoes('EchoUnqualified', {
    'the right forms': `<Plain xmlns="">a</Plain><Qualified>b</Qualified><Inner xmlns=""><First xmlns="${namespace}">c</First></Inner><Numbers xmlns=""><n>1</n></Numbers>`,
    'the wrong forms': '<Plain>a</Plain><Qualified xmlns="">b</Qualified>',
  }),
  ...calls('EchoInvoice', {
    'several namespaces': `<value ${billing}><b:Number>1</b:Number><b:Buyer code="c"><p:Name>n</p:Name></b:Buyer><m:Remark>r</m:Remark><b:Others><b:Party><p:Name>o</p:Name></b:Party><p:Party code="p"/></b:Others></value>`,
    "members in the service's namespace": '<value><Number>1</Number></value>',
  }),
  ...echoes('EchoOrdered', {
    'members in order': '<First>1</First><Second>2</Second><Third>3</Third>',
    'a member left out': '<First>1</First><Third>3</Third>',
    'members out of order': '<Second>2</Second><First>1</First><Third>3</Third>',
    'an unknown member between': '<First>1</First><Other/><Second>2</Second>',
  }),
  ...echoes('EchoOuter', { 'an anonymous type': '<Inner><Depth>2</Depth></Inner>' }),
];
