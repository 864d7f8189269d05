import { casesFor, noValue } from './builders.js';

const namespace = 'http://example.com/records/';
const { soap, calls, echoes } = casesFor('Records', namespace);

const contact = [
  '<Id>7</Id>',
  '<Name>Name</Name>',
  '<Nickname>Nick</Nickname>',
  '<Age>40</Age>',
  '<Balance>10.50</Balance>',
  '<Born>1984-05-06T00:00:00</Born>',
  '<Active>1</Active>',
  '<Color>Blue</Color>',
  '<Home><Street>High Street</Street><City>Town</City></Home>',
  '<Work><City>City</City></Work>',
];

export const recordCases = [
  ...echoes('EchoContact', {
    'every member': contact.join(''),
    'members in reverse': contact.toReversed().join(''),
    'indentation and comments': `\r\n  ${contact.join('\r\n  <!-- next -->\r\n  ')}\r\n`,
    'nil on nillable members': '<Nickname i:nil="true"/><Age i:nil="true"/><Work i:nil="true"/>',
    'nil on members that are not nillable': '<Name i:nil="true"/><Home i:nil="true"/>',
    'nil on a value type': '<Id i:nil="true"/>',
    'a nil record that has content': '<Work i:nil="true"><City>Lost</City></Work><Id>1</Id>',
    'nil in no namespace': '<Nickname nil="true"/>',
    'empty members': '<Name/><Nickname></Nickname><Home/><Work></Work>',
    'an empty value type': '<Balance/>',
    'duplicate members':
      '<Id>1</Id><Id>2</Id><Home><City>A</City></Home><Home><Street>B</Street></Home>',
    'a bad duplicate': '<Id>1</Id><Id>bad</Id>',
    'unknown members': '<Extra a="1"><Id>9</Id></Extra><Id>1</Id><Other/>',
    'members in other namespaces':
      '<Id xmlns="">1</Id><Name xmlns="urn:example:other">A</Name><Age>3</Age>',
    'text between members': 'a<Id>1</Id><![CDATA[b]]><Name>N</Name>c',
    'attributes on members': '<Id unit="none">1</Id><Home Street="attribute"/>',
    'a bad nested value': '<Id>1</Id><Born>yesterday</Born>',
  }),
  ...calls('EchoContact', {
    ...noValue,
    'its own xsi:type': '<value i:type="Contact"><Id>1</Id></value>',
    'an unrelated xsi:type': '<value i:type="Address"><City>A</City></value>',
    'an unknown xsi:type': '<value i:type="Missing"/>',
    'an xsi:type with an undeclared prefix': '<value i:type="p:Contact"/>',
  }),
  soap(
    'EchoContact with a prefix on every element',
    'EchoContact',
    `<r:EchoContact xmlns:r="${namespace}"><r:value><r:Id>1</r:Id><s:Name xmlns:s="${namespace}">N</s:Name></r:value></r:EchoContact>`,
  ),
  ...echoes('EchoDefaults', {
    'no members': '',
    'the default values':
      '<Count>5</Count><Label>none</Label><Enabled>1</Enabled><Color>Green</Color><Ratio>1.50</Ratio><Price>2.50</Price>',
    'other values':
      '<Count>0</Count><Label>some</Label><Enabled>false</Enabled><Color>Red</Color><Ratio>0</Ratio><Price>0</Price>',
    'self-closed value types': '<Count/><Enabled/><Color/><Ratio/><Price/>',
    'a value type with start and end tags only': '<Count></Count>',
    'an empty string': '<Label/>',
    'a nil string': '<Label i:nil="true"/>',
    'a nil number': '<Count i:nil="true"/>',
  }),
  ...calls('EchoDefaults', {
    'the default attribute': '<value Level="7"/>',
    'another attribute value': '<value Level="0"/>',
    'an empty attribute': '<value Level=""/>',
  }),
  ...calls('EchoOptionals', {
    'no members': '<value/>',
    zeros:
      '<value Rank="0"><Count>0</Count><When>0001-01-01T00:00:00</When><Color>Red</Color><Limit>0</Limit></value>',
    'a nil member': '<value><Limit i:nil="true"/></value>',
    'the Specified flag as an element': '<value><CountSpecified>true</CountSpecified></value>',
    'an empty member': '<value><Count/></value>',
  }),
  ...echoes('EchoZeros', {
    'no members': '',
    'every member':
      '<Long>1</Long><Double>2</Double><Char>51</Char><Guid>00000000-0000-0000-0000-000000000004</Guid><Point><Y>5</Y></Point><Access>Write</Access><Sides>Left</Sides><Date>2024-06-07</Date><Bytes>CA==</Bytes>',
  }),
  ...calls('EchoPoint', { ...noValue, 'both members': '<value><Y>2</Y><X>1</X></value>' }),
  ...calls('EchoNullablePoint', noValue),
  ...echoes('EchoColor', {
    'a name': 'Green',
    'another case': 'green',
    'a number': '1',
    'spaces around': ' Green ',
  }),
  ...calls('EchoColor', noValue),
  ...calls('EchoNullableColor', { ...noValue, 'a name': '<value>Blue</value>' }),
  ...echoes('EchoStatus', {
    'a space in its name': 'in progress',
    'a digit for a name': '1',
    'an ampersand in its name': 'a&amp;b',
    'the empty name': '',
    'the C# name': 'InProgress',
  }),
  ...echoes('EchoAccess', {
    'one flag': 'Write',
    'flags out of order': 'Delete Read',
    'a repeated flag and odd whitespace': ' Read\tRead\n  Write ',
    'no flags': '',
    commas: 'Read, Write',
    'an unknown flag': 'Read Run',
  }),
  ...echoes('EchoSides', {
    'no flags': '',
    'the zero flag': 'None',
    'the zero flag and another': 'None Right',
  }),
  ...echoes('EchoNode', {
    'a tree':
      '<Name>a</Name><Next><Name>b</Name></Next><Children><Node><Children/></Node><Node i:nil="true"/></Children>',
    'a chain of 40': `${'<Next>'.repeat(40)}<Name>end</Name>${'</Next>'.repeat(40)}`,
  }),
  ...echoes('EchoEmpty', { nothing: '', 'unknown content': 'text<a/>' }),
  ...echoes('EchoOddNames', {
    'no members': '',
    'every member':
      '<first-name>1</first-name><first_name>2</first_name><with_x0020_space>3</with_x0020_space><class>4</class><__proto__>5</__proto__><constructor>6</constructor><toString>7</toString><größe>8</größe>',
    'unknown members named like built-ins': '<valueOf>1</valueOf><hasOwnProperty/>',
  }),
];
