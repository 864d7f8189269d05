using System.Xml;
using Shop;

static partial class Program
{
    static void ReadingCases()
    {
        Echo<int>("\"12\"", "\" 12 \"", "\"+12\"", "1.0", "1e2", "1200e-2", "-0", "012", "1.5", "1e-1", "2147483648",
            "\"\"", "\"0x1\"", "\"1,000\"", "true", "null", "[1]", "{}");
        Echo<long>("9007199254740993", "\"-9223372036854775808\"", "9.007199254740993e15", "9223372036854775808", "1e400");
        Echo<ulong>("\"18446744073709551615\"", "\"+1\"", "-1");
        Echo<byte>("2.55e2", "256");
        Echo<decimal>("\"1.10\"", "1e2", "1.50E-3", "0.12345678901234567890123456789012", "1e29", "\"1,5\"");
        Echo<double>("\"1.5\"", "1E3", "\"NaN\"", "NaN", "INF", "-INF", "\"-INF\"", "\"abc\"");
        Echo<bool>("true", "\"false\"", "1", "\"0\"", "\"True\"", "2");
        Echo<string>("12.50", "true", "\"\\u0041/\\/\"", "{}", "[]", "[1]", "{\"a\":1}", "'a'");
        Echo<char>("\"a\"", "7", "\"ab\"", "\"\"");
        Echo<Guid>("\"{0F8FAD5B-D9CB-469F-A165-70867728950E}\"", "\"0f8fad5bd9cb469fa16570867728950e\"", "\"x\"");
        Echo<TimeSpan>("\"PT36H\"", "\"-P1DT0.0000001S\"", "\"01:00:00\"");
        Echo<XmlQualifiedName>("\"a\"", "\"a:urn:b\"");
        Echo<DateTime>("\"/Date(0)/\"", "\"\\/Date(-1000)\\/\"", "\"\\/Date(1720000000000+0900)\\/\"", "\" /Date(1-x)/ \"",
            "\"2024-01-02T03:04:05Z\"", "\"/Date()/\"", "\"/Date(253402300800000)/\"", "0");
        Echo<DateTimeOffset>("""{"OffsetMinutes":"-90","DateTime":"/Date(0)/"}""", """{"DateTime":"/Date(0+0100)/","OffsetMinutes":60,"x":1}""",
            """{"DateTime":"/Date(0)/"}""", """{"DateTime":"/Date(0)/","OffsetMinutes":900}""", "\"/Date(0)/\"");
        Echo<Color>("\"5\"", "5.0", "\"Green\"");
        Echo<Access>("3", "9223372036854775808");
        Echo<byte[]>("[\"1\",2.0]", "[256]", "[null]", "\"AQI=\"");
        Echo<List<int?>>("[\"1\",null]", "{}", "{\"a\":1}", "{\"item\":1}", "\"\"", "1", "[\"\"]");
        Echo<Dictionary<string, int>>("""[{"Value":"1","Key":2,"x":0}]""", """{"a":1}""", """[{"Key":"a"}]""", """[{"key":"a","value":1}]""",
            """[{"Key":null,"Value":1}]""", """[{"Key":"a","Value":1},{"Key":"a","Value":2}]""");
        Echo<Contact>(""" { "Tags" : [ ] , "Name" : "Ann", "Age" : "3" } """, """{"name":"Ann"}""", """{"Extra":{"a":[1,{}]},"Age":1}""",
            """{"Age":1,"Age":2}""", """{"x":1,"x":2}""", """{"Age":null}""", "[]", "[1]", "\"\"", "\"a\"", "null", "{Age:1}",
            """{"__type":"Contact:#Shop","Age":1}""", """{"__type":"Circle:#Shop"}""");
        Echo<Point>("{}", "null");
        Echo<Names>("""{"first name":1,"first_x0020_name":2,"__proto__":3}""");
        Echo<Quiet>("""{"Price":0.00,"Count":0,"Letter":"\u0000","Span":"PT0S","Color":0,"Point":{},"Flag":false}""",
            """{"Price":0.01,"Count":1,"Letter":"0","Span":"PT1S","Color":5,"Flag":true,"When":"/Date(0)/"}""");
        Echo<Required>("""{"Name":null,"Count":1}""", """{"Count":1}""", "{}");
        Echo<Shape>("""{"__type":"Circle:http://schemas.datacontract.org/2004/07/Shop","Radius":1}""", """{"Radius":1,"__type":"Circle:#Shop"}""",
            """{"__type":"Circle"}""", """{"__type":"Bare:"}""", """{"__type":"Nothing:#Shop"}""", """{"__type":1}""", """{"__type":null}""",
            """{"__type":"Hashed:\\#own"}""");
        Echo<Animal>("{}", """{"__type":"Dog:#Shop"}""");
        Echo<Note>("""{"Body":"<a xmlns='urn:a' b='1'>x<c/></a>"}""", """{"Body":"<a>"}""",
            """{"Body":"<XmlElement xmlns='http://schemas.datacontract.org/2004/07/System.Xml'><a xmlns='urn:a' b='1'>x<c/></a></XmlElement>"}""",
            """{"Parts":"<ArrayOfXmlNode xmlns='http://schemas.datacontract.org/2004/07/System.Xml'>x<b xmlns=''/></ArrayOfXmlNode>"}""");
        Echo<Report>("{}", """{"Data":"<Other/>"}""",
            """{"Data":"<DataSet><xs:schema id='Shop' xmlns:xs='http://www.w3.org/2001/XMLSchema' xmlns:msdata='urn:schemas-microsoft-com:xml-msdata'><xs:element name='Shop' msdata:IsDataSet='true' msdata:UseCurrentLocale='true'><xs:complexType><xs:choice minOccurs='0' maxOccurs='unbounded'><xs:element name='Line'><xs:complexType><xs:sequence><xs:element name='Item' type='xs:string' minOccurs='0'/><xs:element name='Price' type='xs:decimal' minOccurs='0'/></xs:sequence></xs:complexType></xs:element></xs:choice></xs:complexType></xs:element></xs:schema><diffgr:diffgram xmlns:diffgr='urn:schemas-microsoft-com:xml-diffgram-v1' xmlns:msdata='urn:schemas-microsoft-com:xml-msdata'><Shop><Line diffgr:id='Line1' msdata:rowOrder='0' diffgr:hasChanges='inserted'><Item>a/b &amp; c</Item><Price>1.50</Price></Line><Line diffgr:id='Line2' msdata:rowOrder='1'/></Shop></diffgr:diffgram></DataSet>"}""");
        Echo<Linked>("{}");
        Echo<Owner>("""{"Link":null}""", """{"Link":{}}""");
        Echo<Holder>("""{"Value":1e2}""", """{"Value":1.10}""", """{"Value":1e-40}""", """{"Value":1e40}""", """{"Value":18446744073709551616}""",
            """{"Value":true}""", """{"Value":"/Date(0)/"}""", """{"Value":{}}""", """{"Value":[1,"a",[null,2.50]]}""",
            """{"Value":[{"__type":"Circle:#Shop","Name":null,"Radius":1}]}""", """{"Value":{"__type":"Ring:#Shop"}}""",
            """{"Value":{"__type":"Nothing:#Shop"}}""");

        var fromNew = Text(newPerson);
        Echo<OldPerson>(fromNew, """{"Name":"Ann","x":1e2,"y":[],"Age":1,"z":{"b":null,"c":"\u0041/"}}""", """{"x":1,"x":true}""");
        Echo<ForgetfulPerson>(fromNew);
        Echo<NewPerson>(Again<OldPerson>(fromNew), Again<ForgetfulPerson>(fromNew), Text(new OldPerson { Name = "Bo" }));
    }
}
