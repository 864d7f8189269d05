using System;
using System.Collections.Generic;
using System.Xml;
using Shop;

/// <summary>XML goes in. What the serializer writes for the value, or its refusal, comes out.</summary>
static class ReadCases
{
    const string Prefixes =
        " xmlns='http://schemas.datacontract.org/2004/07/Shop'" +
        " xmlns:i='http://www.w3.org/2001/XMLSchema-instance'" +
        " xmlns:x='http://www.w3.org/2001/XMLSchema'" +
        " xmlns:z='http://schemas.microsoft.com/2003/10/Serialization/'" +
        " xmlns:a='http://schemas.microsoft.com/2003/10/Serialization/Arrays'";

    public static void Run()
    {
        Members();
        Texts();
        Collections();
        Types();
        References();
        Versions();
    }

    static void Members()
    {
        Action<string, string> contact = (name, xml) => Case<Contact>(name, "Contact", xml);
        contact("members in order", "<Age>1</Age><Name>n</Name>");
        contact("members out of order", "<Name>n</Name><Age>1</Age>");
        contact("no members", "");
        contact("an unknown member", "<Age>1</Age><Extra><Name>x</Name></Extra><Name>n</Name>");
        contact("a member twice", "<Age>1</Age><Age>2</Age><Name>n</Name>");
        contact("a member in the wrong namespace", "<Age xmlns='urn:other'>1</Age><Name>n</Name>");
        contact("a member in the wrong case", "<age>1</age><Name>n</Name>");
        contact("a member whose prefix is bound elsewhere", "<a:Age>1</a:Age><Name>n</Name>");
        contact("indented members", "\r\n  <Age>1</Age>\r\n  <!-- c -->\r\n  <Name> n\r\n</Name>\r\n");
        contact("text between members", "<Age>1</Age>text<Name>n</Name>");
        contact("unknown attributes", "<Age k='v'>1</Age>");
        contact("nil for a value type", "<Age i:nil='true'/>");
        contact("nil as 1, with content", "<Name i:nil='1'>n</Name>");
        contact("nil that is false", "<Name i:nil='false'>n</Name>");
        contact("nil that is no boolean", "<Name i:nil='yes'/>");
        contact("nil in no namespace", "<Name nil='true'/>");
        contact("a comment and CDATA in text", "<Name>a<!--c-->b<![CDATA[<c>]]></Name>");
        contact("an element in text", "<Name>a<b/></Name>");
        contact("a wrong i:type on a primitive", "<Age i:type='x:string'>1</Age>");
        Case<Needed>("a required member alone", "Needed", "<B>b</B>");
        Case<Needed>("a required member that is nil", "Needed", "<B i:nil='true'/>");
        Case<Needed>("a required member missing at the end", "Needed", "<A>1</A>");
        Case<Needed>("a required member passed over", "Needed", "<A>1</A><C>1</C><B>b</B>");
        Case<Circle>("a base member after those of its subtype", "Circle", "<Area>1</Area><Name>n</Name>");
        Case<Box<Point>>("nil for a struct", "Box<Point>", "<Value i:nil='true'/>");
        Case<Box<Point>>("an absent struct", "Box<Point>", "");
        Case<Invoice>("a surrogate read", "Invoice", "<Tip><Value>0.50</Value></Tip>");
    }

    static void Texts()
    {
        Texts<int>("int", " +007 ", "", "1.0", "2147483648", "0x10", "-");
        Texts<ulong>("ulong", " 1 ", "-1");
        Texts<byte>("byte", "+1", "-0", "-1", "256");
        Texts<ushort>("ushort", "+1");
        Texts<uint>("uint", "+1", "4294967296");
        Texts<bool>("boolean", " 1 ", "True", "");
        Texts<double>("double", "1e3", " -INF ", ".5", "1,5", "1e999", "");
        Texts<decimal>("decimal", "+.50", "1e3", "0.12345678901234567890123456789012");
        Texts<char>("char", "65", "+65", "A", "65536");
        Texts<Guid>("guid", "{0F8FAD5B-D9CB-469F-A165-70867728950E}", "0f8fad5bd9cb469fa16570867728950e", "");
        Texts<byte[]>("bytes", "AQ\nID", "", "A", "AQ", "AQ=", "!!!!");
        Texts<TimeSpan>("timeSpan", "PT36H", "P1Y1M", "01:00:00");
        Texts<DateTime>("dateTime", "2024-01-01T12:00:00+01:00", "2024-01-01", "2024-01-01T12:00:00.123456789Z",
            " 2024-01-01T12:00:00 ", "2024-02-30T00:00:00", "01/02/2024", "");
        Texts<XmlQualifiedName>("qname", "x:int", "local", "");
        Texts<Color>("Color", "Blue", "blue", " Blue", "2", "", "Red Blue");
        Texts<Status>("Status", "in progress", "Busy");
        Texts<Access>("Access", "  Share  Read Read ", "Read Write", "", "Read,Write", "Read\nWrite", "<Access>Read</Access>");
        Action<string, string> offset = (name, xml) => Case<Box<DateTimeOffset>>("a DateTimeOffset " + name, "Box<dateTimeOffset>",
            "<Value xmlns:s='http://schemas.datacontract.org/2004/07/System'>" + xml + "</Value>");
        Func<string, int, string> parts = (time, minutes) =>
            "<s:DateTime>" + time + "</s:DateTime><s:OffsetMinutes>" + minutes + "</s:OffsetMinutes>";
        offset("with no zone", parts("2024-01-01T12:00:00", 60));
        offset("with another zone", parts("2024-01-01T12:00:00+03:00", -60));
        offset("too far from UTC", parts("2024-01-01T12:00:00Z", 900));
        offset("before the year 1", parts("0001-01-01T00:00:00Z", -60));
        offset("with no offset", "<s:DateTime>2024-01-01T12:00:00Z</s:DateTime>");
        offset("as text", "2024-01-01T12:00:00Z");
        Case<Box<XmlElement>>("an XmlElement and more", "Box<xmlElement>", "<Value> <a:one i:type='x:int'> </a:one><two/></Value>");
        Case<Box<XmlElement>>("text for an XmlElement", "Box<xmlElement>", "<Value>text</Value>");
        Case<Box<XmlElement>>("nothing for an XmlElement", "Box<xmlElement>", "<Value></Value>");
        Case<Box<XmlNode[]>>("mixed XML nodes", "Box<xmlNode[]>", "<Value k='v' i:nil='false'> t <b/> <![CDATA[c]]></Value>");
    }

    static void Collections()
    {
        Case<string[]>("items in no namespace", "string[]", "<string xmlns=''>a</string><a:string>b</a:string>");
        Case<List<int>>("items of another name", "int[]", "<a:item>1</a:item><a:int>2</a:int>");
        Case<int[]>("a nil item of a value type", "int[]", "<a:int i:nil='true'/>");
        Case<int[]>("text among items", "int[]", "<a:int>1</a:int>2");
        Case<Box<int[]>>("an array that names its own type", "Box<int[]>", "<Value i:type='a:ArrayOfint'><a:int>1</a:int></Value>");
        Case<Box<int[]>>("an array that names an unknown type", "Box<int[]>", "<Value i:type='x:Array'/>");
        Action<string, string> entries = (name, xml) => Case<Dictionary<string, int>>(name, "Dictionary<string,int>",
            xml.Replace("[", "<a:KeyValueOfstringint>").Replace("]", "</a:KeyValueOfstringint>"));
        entries("a key twice", "[<a:Key>k</a:Key><a:Value>1</a:Value>][<a:Key>k</a:Key><a:Value>2</a:Value>]");
        entries("a nil key", "[<a:Key i:nil='true'/><a:Value>1</a:Value>]");
        entries("an entry with no value", "[<a:Key>k</a:Key>]");
        entries("a value before its key", "[<a:Value>1</a:Value><a:Key>k</a:Key>]");
        entries("keys that JavaScript knows", "[<a:Key>__proto__</a:Key><a:Value>1</a:Value>][<a:Key>1</a:Key><a:Value>2</a:Value>]");
    }

    static void Types()
    {
        Action<string, string> shape = (name, xml) => Case<Box<Shape>>(name, "Box<Shape>", xml);
        shape("a subtype by another prefix", "<Value i:type='r:Ring' xmlns:r='urn:rings'><r:Hole>1</r:Hole></Value>");
        shape("an abstract type", "<Value><Name>n</Name></Value>");
        shape("an unknown subtype", "<Value i:type='Square'/>");
        shape("a known type that is no subtype", "<Value i:type='Contact'/>");
        shape("a subtype with an undeclared prefix", "<Value i:type='no:Circle'/>");
        shape("nil with an unknown subtype", "<Value i:type='Square' i:nil='true'/>");
        Case<Box<Contact>>("an empty i:type", "Box<Contact>", "<Value i:type=''><Age>1</Age></Value>");
        Action<string, string> held = (name, xml) => Case<Box<object>>("an object read with " + name, "Box<object>", xml);
        held("text and no type", "<Value>text</Value>");
        held("white space and no type", "<Value> </Value>");
        held("anyType", "<Value i:type='x:anyType'/>");
        held("an unknown type", "<Value i:type='x:nothing'>1</Value>");
        held("a bad int", "<Value i:type='x:int'>one</Value>");
        held("xs:date", "<Value i:type='x:date'>2024-01-01</Value>");
        held("xs:integer", "<Value i:type='x:integer'>12</Value>");
        held("xs:hexBinary", "<Value i:type='x:hexBinary'>AB</Value>");
        held("xs:duration", "<Value i:type='x:duration'>PT60M</Value>");
        held("the guid of ASMX", "<Value i:type='m:guid' xmlns:m='http://microsoft.com/wsdl/types/'>0f8fad5b-d9cb-469f-a165-70867728950e</Value>");
    }

    static void References()
    {
        Action<string, string> nodes = (name, xml) => Case<Node[]>(name, "Node[]", xml);
        nodes("ids of any form", "<Node z:Id='first'><Next z:Ref='first'/></Node><Node z:Ref='first' i:nil='true'/>");
        nodes("reference types with no ids", "<Node/><Node/>");
        nodes("a reference with content", "<Node z:Id='1'/><Node z:Ref='1'><Name>n</Name></Node>");
        nodes("a reference forward", "<Node z:Ref='1'/><Node z:Id='1'/>");
        nodes("an id twice", "<Node z:Id='1'/><Node z:Id='1'/>");
        nodes("an empty id", "<Node z:Id=''/>");
        nodes("a reference to another type", "<Node><Name z:Id='1'>n</Name><Next z:Ref='1'/></Node>");
        nodes("a reference into a dropped member", "<Other z:Id='1'/><Node z:Ref='1'/>");
        Case<Contact[]>("preserved references to plain values", "Contact[]",
            "<Contact z:Id='1'><Name z:Id='2'>n</Name></Contact><Contact z:Ref='1' i:nil='true'/><Contact><Name z:Ref='2' i:nil='true'/></Contact>");
        Case<object[]>("a reference to a boxed int", "object[]", "<a:anyType z:Id='1' i:type='x:int'>1</a:anyType><a:anyType z:Ref='1'/>");
        Case<Contact>("a reference for a value type", "Contact", "<Age z:Ref='1'/>");
    }

    static void Versions()
    {
        var loop = WriteCases.Cycle();
        var node = new Node { Name = "n", Next = new Node { Name = "m" } };
        Version("members before and between", new PersonV2 { Age = 5, Name = "n", Nickname = "<k>" });
        Version("a control character", new PersonV2 { Nickname = "\u0001\r" });
        Version("a nil member", new PersonV2 { Name = "n" });
        Version("an empty string", new PersonV2 { Nickname = "" });
        Version("a class in another namespace", new PersonV2 { Home = new Mapped.Address { City = "Oslo" } });
        Version("an array", new PersonV2 { Skills = new[] { "a", null, "b" } });
        Version("a dictionary", new PersonV2 { Marks = new Dictionary<string, int> { { "a", 1 } } });
        Version("a subtype", new PersonV2 { Shape = new Ring { Hole = 1, Maker = new Contact() } });
        Version("a boxed int", new PersonV2 { Extra = 7 });
        Version("a boxed enum", new PersonV2 { Extra = Color.Blue });
        Version("a boxed QName", new PersonV2 { Extra = new XmlQualifiedName("x", "urn:x") });
        Version("a boxed array", new PersonV2 { Extra = new[] { 1, 2 } });
        Version("a reference to a known member", new PersonV2 { Root = loop, Twig = loop.Next });
        Version("a reference between new members", new PersonV2 { Branch = node, Twig = node });
        Version("a known member that refers to a new one", new PersonV2 { Branch = node, Root = node });
        Version("a known member that refers into a cycle", new PersonV2 { Branch = loop, Root = loop.Next });
        Version("a cycle in a new member", new PersonV2 { Branch = loop });
        Recorder.Read<PersonV2>("new reads old", "PersonV2", Recorder.ToXml(new PersonV0 { Name = "n" }));
        Recorder.Read<PersonV0>("old with no extension data reads new", "PersonV0",
            Recorder.ToXml(new PersonV2 { Age = 5, Name = "n", Skills = new[] { "a" } }));
        Case<PersonV1>("extension data with attributes", "PersonV1", "<Odd k='v' xmlns:p='urn:p'>t<p:b/></Odd><Name>n</Name>");
        Case<PersonV1>("extension data with mixed content", "PersonV1", "<Odd><b xmlns='urn:b'/>t</Odd>");
        Case<PersonV1>("extension data that is indented", "PersonV1", "<Odd>\n <A>1</A>\n <B/>\n</Odd>");
        Case<PersonV1>("a late member as extension data", "PersonV1", "<Root i:nil='true'/><Name>n</Name>");
    }

    /// <summary>The old version passes on the new one's value, and the new one reads it back.</summary>
    static void Version(string name, PersonV2 value)
    {
        var sent = Recorder.ToXml(value);
        Recorder.Read<PersonV1>("old reads new: " + name, "PersonV1", sent);
        string returned;
        try { returned = Recorder.ToXml(Recorder.FromXml<PersonV1>(sent)); }
        catch (Exception) { return; } // The case above has recorded the refusal.
        Recorder.Read<PersonV2>("new reads it back: " + name, "PersonV2", returned);
    }

    static void Texts<T>(string type, params string[] texts)
    {
        foreach (var text in texts) Case<Box<T>>(type + " from [" + text + "]", "Box<" + type + ">", "<Value>" + text + "</Value>");
    }

    static void Case<T>(string name, string type, string content)
    {
        Recorder.Read<T>(name, type, "<Root" + Prefixes + ">" + content + "</Root>");
    }
}
