import { casesFor, noValue } from './builders.js';

const namespace = 'http://example.com/polymorphism/';
const { calls, echoes } = casesFor('Polymorphism', namespace);

const star = 'xmlns:s="urn:example:stars" i:type="s:Star"';

/** One case for each xsi:type, with its content. */
const typed = (entries: Record<string, string>) =>
  Object.entries(entries).flatMap(([type, content]) =>
    calls(
      'EchoObject',
      { [`type ${type}`]: `<value i:type="${type}">${content}</value>` },
      {
        declarations:
          'xmlns:ms="http://microsoft.com/wsdl/types/" xmlns:enc="http://schemas.xmlsoap.org/soap/encoding/"',
      },
    ),
  );

export const polymorphismCases = [
  ...calls('EchoShape', {
    ...noValue,
    'a subtype': '<value i:type="Circle" id="c"><Radius>1.5</Radius><Name>n</Name></value>',
    "a subtype's subtype": '<value i:type="Cube"><Depth>2</Depth><Side>1</Side></value>',
    'a prefixed type': `<value xmlns:p="${namespace}" i:type="p:Square"/>`,
    'a subtype in another namespace': `<value ${star} id="s"><Name>n</Name><s:Points>5</s:Points></value>`,
    'the abstract type': '<value i:type="Shape"/>',
    'a type in the wrong namespace': '<value i:type="Star"/>',
    'spaces around the type': '<value i:type=" Circle "/>',
    'a type of the 1999 schema instance':
      '<value xmlns:o="http://www.w3.org/1999/XMLSchema-instance" o:type="Circle"/>',
    "a sibling's members": '<value i:type="Circle"><Side>1</Side></value>',
  }),
  ...calls('EchoSquare', {
    'no type': '<value><Side>1</Side><Depth>2</Depth></value>',
    'its own type': '<value i:type="Square"/>',
    'a subtype': '<value i:type="Cube"/>',
    'a sibling type': '<value i:type="Circle"/>',
    'its base type': '<value i:type="Shape"/>',
  }),
  ...echoes('EchoShapes', {
    'several subtypes': `<Shape ${star}/><Shape i:type="Circle"/><Shape i:nil="true"/><Shape ${star}/>`,
    'items named after subtypes': '<Circle/>',
    'a nil item with a type': '<Shape i:type="Circle" i:nil="true"/>',
  }),
  ...calls('EchoObject', {
    ...noValue,
    'text and no type': '<value>text</value>',
    'elements and no type': '<value a="1"><b>c</b>d</value>',
    'a subtype in another namespace': `<value ${star}/>`,
    'a bad typed value': '<value i:type="x:int">one</value>',
    'an empty typed string': '<value i:type="x:string"/>',
    'a typed nil': '<value i:type="x:int" i:nil="true"/>',
  }),
  ...typed({
    'x:string': ' a ',
    'x:int': '+1',
    'x:long': '9007199254740993',
    'x:short': '2',
    'x:byte': '-3',
    'x:unsignedByte': '4',
    'x:unsignedShort': '5',
    'x:unsignedInt': '6',
    'x:unsignedLong': '7',
    'x:boolean': '1',
    'x:float': '0.1',
    'x:double': '1e21',
    'x:decimal': '1.50',
    'x:dateTime': '2024-01-02T03:04:05Z',
    'x:date': '2024-01-02',
    'x:base64Binary': 'AQI=',
    'x:hexBinary': '0102',
    'x:QName': 'x:int',
    'x:anyURI': 'urn:a',
    'x:integer': '12',
    'x:duration': 'P1D',
    'x:anyType': '',
    'ms:guid': '0F8FAD5B-D9CB-469F-A165-70867728950E',
    'ms:char': '65',
    'enc:int': '8',
    Circle: '<Radius>2</Radius>',
    Mood: 'Angry',
    ArrayOfInt: '<int>1</int>',
    ArrayOfAnyType: '<anyType i:type="x:int">1</anyType>',
    Missing: '<a>1</a>',
  }),
  ...echoes('EchoObjects', {
    'items of several types':
      '<anyType i:type="x:int">1</anyType><anyType i:nil="true"/><anyType i:type="Cube"/><anyType i:type="x:string">s</anyType><anyType/>',
  }),
  ...echoes('EchoBox', {
    'a box in a box': '<Content i:type="Box"><Content i:type="Mood">Calm</Content></Content>',
  }),
  ...echoes('EchoPayment', {
    'a string choice': '<Card>1234</Card><Memo>m</Memo>',
    'a decimal choice': '<Memo>m</Memo><Cash>1.50</Cash>',
    'a record choice': '<Token><Radius>1</Radius></Token>',
    'no choice': '<Memo>m</Memo>',
    'two choices': '<Cash>1</Cash><Card>2</Card>',
  }),
  ...echoes('EchoSteps', {
    'repeated choices': '<Say>a</Say><Move>1</Move><Move>2</Move><Draw/><Jump/><Say/>',
    'a subtype in a choice': '<Draw i:type="Cube"><Depth>1</Depth></Draw>',
    'no choices': '',
  }),
  ...echoes('EchoReach', {
    'the first of two choices of one type': '<Email>a@example.com</Email>',
    'the second of two choices of one type': '<Phone>1</Phone>',
    'a number choice': '<Pager>01</Pager>',
    'no choice': '',
  }),
  ...echoes('EchoReaches', {
    'repeated choices': '<Phone>1</Phone><Email>e</Email><Pager>2</Pager><Phone/>',
    'no choices': '',
  }),
];
