using System;
using System.Collections.Generic;
using System.Data;
using System.Linq;
using System.Xml;
using Shop;

/// <summary>src/data-contract/values.ts has the same values, under the same names.</summary>
static class WriteCases
{
    const int Root = 1, Part = 2, Member = 4, Header = 8;

    static readonly Contact Ann = new Contact { Name = "Ann", Age = 30 };
    static readonly Circle Disc = new Circle { Name = "c", Area = 3 };
    static readonly Node Loop = Cycle();
    static readonly Leaf Sprout = new Leaf { Name = "s", Weight = 1 };
    static readonly SharedList Numbers = new SharedList { 1 };

    public static void Run()
    {
        // Primitives
        Case<string>("a string", "string", "plain", Root | Part | Member | Header);
        Case<string>("an empty string", "string", "", Root | Part | Member);
        Case<string>("a null string", "string", null, Root | Part | Member | Header);
        Case<string>("markup in a string", "string", "<a b=\"c\">&'</a>]]>");
        Case<string>("line ends", "string", " a\r\nb\tc\rd ");
        Case<string>("white space alone", "string", "  ", Member);
        Case<string>("control characters", "string", "\u0001\u001f\u007f\u0085");
        Case<string>("text beyond ASCII", "string", "é中\U0001F600\u2028");
        Case<string>("half a surrogate pair", "string", "\ud800");
        Case<bool>("a boolean", "boolean", true, Root | Part);
        Case<sbyte>("the limit of sbyte", "sbyte", sbyte.MinValue);
        Case<byte>("the limit of byte", "byte", 255);
        Case<short>("the limit of short", "short", short.MinValue);
        Case<ushort>("the limit of ushort", "ushort", 65535);
        Case<int>("the limit of int", "int", int.MinValue);
        Case<uint>("the limit of uint", "uint", uint.MaxValue);
        Case<long>("the limit of long", "long", long.MinValue);
        Case<ulong>("the limit of ulong", "ulong", ulong.MaxValue);
        Case<double>("a double: a fraction", "double", 0.1);
        Case<double>("a double: a third", "double", 1.0 / 3);
        Case<double>("a double: 1e15", "double", 1e15);
        Case<double>("a double: 1e21", "double", 1e21);
        Case<double>("a double: 1e-7", "double", 1e-7);
        Case<double>("a double: negative zero", "double", -1 / double.PositiveInfinity);
        Case<double>("a double: NaN", "double", double.NaN);
        Case<double>("a double: negative infinity", "double", double.NegativeInfinity);
        Case<double>("a double: the largest", "double", double.MaxValue);
        Case<float>("a float", "float", 0.1f);
        Case<float>("a float of nine digits", "float", 1f / 3);
        Case<decimal>("a decimal with its scale", "decimal", 1.500m);
        Case<decimal>("the largest decimal", "decimal", decimal.MaxValue);
        Case<char>("a char", "char", 'A', Root | Member);
        Case<Guid>("a guid", "guid", new Guid("0f8fad5b-d9cb-469f-a165-70867728950e"), Root | Part);
        Case<byte[]>("bytes", "bytes", new byte[] { 0, 251, 255, 1 }, Root | Member);
        Case<byte[]>("no bytes", "bytes", new byte[0], Member);
        Case<Uri>("a Uri", "uri", new Uri("http://example.com/a?b=1&c=2"), Root | Member);
        Case<XmlQualifiedName>("a QName", "qname", new XmlQualifiedName("x", "urn:x"), Root | Part | Member | Header);
        Case<XmlQualifiedName>("a QName in no namespace", "qname", new XmlQualifiedName("x"), Part | Member);
        Case<XmlQualifiedName>("an empty QName", "qname", XmlQualifiedName.Empty, Member);
        Case<XmlQualifiedName>("a null QName", "qname", null, Part | Member);
        Case<int?>("an int? with a value", "int?", 5, Root | Part | Member);
        Case<int?>("an int? with none", "int?", null, Root | Part | Member);

        // Times
        Case<DateTime>("a DateTime of kind Unspecified", "dateTime", new DateTime(2024, 7, 1, 12, 30, 0, DateTimeKind.Unspecified).AddTicks(1234500));
        Case<DateTime>("a DateTime of kind Utc", "dateTime", new DateTime(2024, 7, 1, 12, 30, 0, DateTimeKind.Utc).AddTicks(1234500));
        Case<DateTime>("a DateTime of kind Local", "dateTime", new DateTime(2024, 7, 1, 12, 30, 0, DateTimeKind.Local).AddTicks(1234500));
        Case<DateTime>("the first DateTime", "dateTime", DateTime.MinValue);
        Case<DateTime>("the last DateTime", "dateTime", DateTime.MaxValue);
        Case<DateTimeOffset>("a DateTimeOffset", "dateTimeOffset", new DateTimeOffset(2024, 1, 1, 3, 0, 0, TimeSpan.FromMinutes(330)), Root | Part | Member | Header);
        Case<DateTimeOffset?>("a null DateTimeOffset?", "dateTimeOffset?", null, Part | Member);
        Case<TimeSpan>("a TimeSpan", "timeSpan", new TimeSpan(1, 2, 3, 4, 500), Root | Member);
        Case<TimeSpan>("no TimeSpan", "timeSpan", TimeSpan.Zero);
        Case<TimeSpan>("the least TimeSpan", "timeSpan", TimeSpan.MinValue);

        // Classes
        Case<Contact>("a class", "Contact", Ann, Root | Part | Member | Header);
        Case<Contact>("a null class", "Contact", null, Root | Part | Member);
        Case<Contact>("a null member", "Contact", new Contact(), Root | Part);
        Case<Empty>("a class with no members", "Empty", new Empty(), Root | Part);
        Case<Point>("a struct", "Point", new Point { X = 1, Y = 2 }, Root | Part);
        Case<Point?>("a Point?", "Point?", new Point(), Part | Member);
        Case<Bare>("a class in no namespace", "Bare", new Bare { Text = "t", Owner = Ann }, Root | Part | Member);
        Case<Renamed>("names that need encoding", "Renamed", new Renamed { Price = 2m }, Root | Member);
        Case<Mapped.Address>("a mapped CLR namespace", "Address", new Mapped.Address { City = "Oslo" }, Root | Member);
        Case<Café.Menu.Dish>("a CLR namespace beyond ASCII", "Dish", new Café.Menu.Dish());
        Case<Ordered>("the order of members", "Ordered", new Ordered { Alpha = 1, Zulu = 2, Mike = 3, Zero = 4, apple = 5, Pear = 6, _under = 7 });
        Case<Needed>("a required member that is null", "Needed", new Needed());
        Case<NeededQuiet>("a required member that would be left out", "NeededQuiet", new NeededQuiet());
        Case<Quiet>("defaults left out", "Quiet", new Quiet());
        Case<Quiet>("zeroes of another scale, sign or kind", "Quiet", new Quiet { Decimal = 0.00m, Double = -1 / double.PositiveInfinity, Date = new DateTime(0, DateTimeKind.Utc) });
        Case<Quiet>("empty values that are not defaults", "Quiet", new Quiet { Text = "", Maybe = 0, List = new int[0] });
        Case<Quiet>("values that are not defaults", "Quiet", new Quiet { Bool = true, Char = '0', Color = Color.Green, Date = new DateTime(1), Decimal = 0.01m, Double = double.NaN, Flags = Access.Read, Guid = new Guid("0f8fad5b-d9cb-469f-a165-70867728950e"), Long = 10, Offset = new DateTimeOffset(2024, 1, 1, 3, 0, 0, TimeSpan.FromMinutes(330)), Point = new Point { Y = 1 }, Span = new TimeSpan(1) });
        Case<Invoice>("a surrogate", "Invoice", new Invoice { Total = new Money { Cents = 1234 } }, Root | Part);

        // Enums
        Case<Color>("an enum", "Color", Color.Blue, Root | Part | Member);
        Case<Color?>("a Color?", "Color?", null, Member);
        Case<Color>("an enum with no such member", "Color", (Color)9);
        Case<Status>("a renamed member", "Status", Status.Busy, Root | Member);
        Case<Status>("a member whose name is markup", "Status", Status.Done);
        Case<Access>("flags", "Access", Access.Read | Access.Share, Root | Member);
        Case<Access>("flags with a name of their own", "Access", Access.ReadWrite);
        Case<Access>("flags that include a named set", "Access", Access.ReadWrite | Access.Delete);
        Case<Access>("no flags, with a name", "Access", Access.None);
        Case<Days>("no flags, with no name", "Days", 0);

        // Collections
        Case<int[]>("ints", "int[]", new[] { 1, 2 }, Root | Part | Member | Header);
        Case<List<int>>("no ints", "int[]", new List<int>(), Root | Part | Member);
        Case<int[]>("null ints", "int[]", null, Root | Part | Member);
        Case<string[]>("strings", "string[]", new[] { "a", null, "" }, Root | Part);
        Case<int?[]>("nullable ints", "int?[]", new int?[] { 1, null }, Root | Member);
        Case<Guid[]>("guids", "guid[]", new[] { new Guid("0f8fad5b-d9cb-469f-a165-70867728950e") });
        Case<byte[][]>("arrays of bytes", "bytes[]", new[] { new byte[] { 1 }, null });
        Case<XmlQualifiedName[]>("QNames", "qname[]", new[] { new XmlQualifiedName("x", "urn:x"), null }, Root | Part);
        Case<DateTimeOffset[]>("DateTimeOffsets", "dateTimeOffset[]", new[] { new DateTimeOffset(2024, 1, 1, 3, 0, 0, TimeSpan.FromMinutes(330)) }, Root | Part);
        Case<Status[]>("enums", "Status[]", new[] { Status.Idle }, Root | Member);
        Case<Color?[]>("nullable enums", "Color?[]", new Color?[] { Color.Red, null });
        Case<Point?[]>("nullable structs", "Point?[]", new Point?[] { new Point(), null }, Part);
        Case<Contact[]>("classes", "Contact[]", new[] { Ann, null, Ann }, Root | Part | Member);
        Case<Bare[]>("classes in no namespace", "Bare[]", new[] { new Bare() }, Part);
        Case<int[][]>("nested arrays", "int[][]", new[] { new[] { 1 }, new int[0], null }, Root | Part);
        Case<Tags>("a collection with an item name", "Tags", new Tags { "x" }, Root | Part | Member);
        Case<People>("a named collection", "People", new People { Ann });
        Case<Crew>("a collection in another namespace than its items", "Crew", new Crew { Ann, null }, Root | Part | Member);
        Case<Dictionary<string, int>>("a dictionary", "Dictionary<string,int>", new Dictionary<string, int> { { "a", 1 }, { "b", 2 } }, Root | Part | Member);
        Case<Dictionary<string, int>>("an empty dictionary", "Dictionary<string,int>", new Dictionary<string, int>());
        Case<Dictionary<int, Contact>>("a dictionary of classes", "Dictionary<int,Contact>", new Dictionary<int, Contact> { { 1, Ann }, { 2, null } }, Root | Part);
        Case<Dictionary<Color, int[]>>("a dictionary of arrays", "Dictionary<Color,int[]>", new Dictionary<Color, int[]> { { Color.Red, new[] { 1 } } });
        Case<Dictionary<Guid, int?>>("a dictionary of nullables", "Dictionary<guid,int?>", new Dictionary<Guid, int?> { { new Guid("0f8fad5b-d9cb-469f-a165-70867728950e"), null } });
        Case<Dictionary<string, object>>("a dictionary of objects", "Dictionary<string,object>", new Dictionary<string, object> { { "a", 1 } }, Root | Part);
        Case<Scores>("a named dictionary", "Scores", new Scores { { "a", 1 } });
        Case<PhoneBook>("a dictionary with its own names", "PhoneBook", new PhoneBook { { "a", Ann } }, Root | Part);

        // Generics
        Case<Pair<int, string>>("a generic of primitives", "Pair<int,string>", new Pair<int, string>());
        Case<Pair<Contact, Mapped.Address>>("a generic of classes", "Pair<Contact,Address>", new Pair<Contact, Mapped.Address>());
        Case<Box<Box<Tags>>>("a generic of generics", "Box<Box<Tags>>", new Box<Box<Tags>> { Value = new Box<Tags>() });
        Case<Swapped<int, Contact>>("a name pattern", "Swapped<int,Contact>", new Swapped<int, Contact>());
        Case<Page<Contact>>("a name pattern with the hash", "Page<Contact>", new Page<Contact>());
        Case<Page<Guid>>("a name pattern that needs no hash", "Page<guid>", new Page<Guid>());
        Case<Listing<int>>("a generic collection", "Listing<int>", new Listing<int> { 1 });
        Case<Page<Renamed>>("a generic of an encoded name", "Page<Renamed>", new Page<Renamed>());

        // Known types
        Case<Shape>("a subtype", "Shape", Disc, Root | Part | Member | Header);
        Case<Circle>("a subtype as itself", "Circle", Disc);
        Case<Shape>("a subtype in another namespace", "Shape", new Ring { Name = "r", Hole = 1, Maker = Ann }, Root | Part | Member);
        Case<Shape[]>("subtypes", "Shape[]", new Shape[] { Disc, new Blob(), null }, Part);
        Case<object>("an object holding an int", "object", 5, Root | Part | Member | Header);
        Case<object>("an object holding a string", "object", "s", Member);
        Case<object>("an object holding an empty string", "object", "", Member);
        Case<object>("an object holding a long", "object", 5L, Member);
        Case<object>("an object holding an sbyte", "object", (sbyte)5, Member);
        Case<object>("an object holding a decimal", "object", 1.0m, Member);
        Case<object>("an object holding a guid", "object", new Guid("0f8fad5b-d9cb-469f-a165-70867728950e"), Root | Member);
        Case<object>("an object holding a char", "object", 'A', Member);
        Case<object>("an object holding bytes", "object", new byte[] { 1 }, Member);
        Case<object>("an object holding a DateTime", "object", DateTime.MinValue, Member);
        Case<object>("an object holding a TimeSpan", "object", TimeSpan.Zero, Member);
        Case<object>("an object holding a Uri", "object", new Uri("urn:x"), Member);
        Case<object>("an object holding a QName", "object", new XmlQualifiedName("x", "urn:x"), Part | Member);
        Case<object>("an object holding a DateTimeOffset", "object", new DateTimeOffset(2024, 1, 1, 3, 0, 0, TimeSpan.FromMinutes(330)), Part | Member);
        Case<object>("an object holding an enum", "object", Color.Red, Part | Member);
        Case<object>("an object holding flags", "object", Access.Share, Member);
        Case<object>("an object holding a class", "object", Ann, Root | Part | Member);
        Case<object>("an object holding a subtype", "object", Disc, Member);
        Case<object>("an object holding an array", "object", new[] { 1 }, Part | Member);
        Case<object>("an object holding a named collection", "object", new Tags { "x" }, Member);
        Case<object>("an object holding a dictionary", "object", new Dictionary<string, int> { { "a", 1 }, { "b", 2 } }, Member);
        Case<object>("an object holding nothing", "object", new object(), Root | Part | Member);
        Case<object>("an object holding an XmlElement", "object", Element("<a/>"), Member);
        Case<object>("an object holding XML nodes", "object", new XmlNode[] { Element("<a/>") }, Member);
        Case<object>("a null object", "object", null, Root | Part | Member);
        Case<object>("an object holding an unknown type", "object", new Empty(), Member);
        Case<object[]>("objects", "object[]", new object[] { 1, Ann, null }, Root | Part);

        // References
        Case<Node>("a reference type", "Node", new Node { Name = "n" }, Root | Part | Member | Header);
        Case<Node>("a cycle", "Node", Cycle(), Root | Part);
        Case<Node[]>("shared values", "Node[]", new[] { Loop, Loop.Next, Loop }, Root | Part);
        Case<Node[]>("a shared subtype", "Node[]", new Node[] { Sprout, Sprout });
        Case<Node>("a reference subtype", "Node", Sprout, Root | Part);
        Case<object[]>("references in objects", "object[]", new object[] { Loop, Loop });
        Case<object>("an object holding a cycle", "object", Loop, Part);
        Case<SharedList[]>("a shared collection", "SharedList[]", new[] { Numbers, Numbers });
        Case<Player>("a cycle through a plain class", "Player", Captain());
        Case<Link>("a cycle with no references", "Link", Knot());

        // Raw XML
        Case<XmlElement>("an XmlElement", "xmlElement", Element("<p:a x='1&#9;\"&#xA;' xmlns:p='urn:p' p:y='2'><b xmlns='urn:b'>t&lt;<![CDATA[<c>]]><!--n--></b><c></c><d/></p:a>"), Part | Member);
        Case<XmlElement>("an XmlElement in no namespace", "xmlElement", Element("<a><b/></a>"), Part | Member | Header);
        Case<XmlElement>("a null XmlElement", "xmlElement", null, Part | Member);
        Case<XmlElement[]>("XmlElements", "xmlElement[]", new[] { Element("<a/>"), null }, Part);
        Case<XmlNode[]>("XML nodes", "xmlNode[]", Nodes("<r k='v'>text<a/><!--c--></r>"), Root | Part | Member);
        Case<DataSet>("a DataSet", "dataSet", Stock(), Root | Part | Member);
        Case<DataSet>("a null DataSet", "dataSet", null, Member);
        Case<DataTable>("a DataTable", "dataTable", Stock().Tables[0].Copy(), Root | Part);
    }

    static void Case<T>(string name, string type, T value, int places = Root)
    {
        if ((places & Root) != 0) Recorder.Write(name, type, value);
        if ((places & Part) != 0) Recorder.Write(name + ", as a parameter", type, value, Recorder.Place.Part);
        if ((places & Header) != 0) Recorder.Write(name + ", as a header", type, value, Recorder.Place.Header);
        if ((places & Member) != 0) Recorder.Write(name + ", as a member", "Box<" + type + ">", new Box<T> { Value = value });
    }

    public static Node Cycle()
    {
        var first = new Node { Name = "a" };
        first.Next = new Node { Name = "b", Next = first };
        return first;
    }

    static Player Captain()
    {
        var player = new Player { Team = new Team() };
        player.Team.Players = new[] { player };
        return player;
    }

    static Link Knot()
    {
        var link = new Link();
        return link.Next = link;
    }

    static XmlElement Element(string xml)
    {
        var document = new XmlDocument();
        document.LoadXml(xml);
        return document.DocumentElement;
    }

    static XmlNode[] Nodes(string xml)
    {
        var element = Element(xml);
        return element.Attributes.Cast<XmlNode>().Concat(element.ChildNodes.Cast<XmlNode>()).ToArray();
    }

    static DataSet Stock()
    {
        var set = new DataSet("Stock");
        var table = set.Tables.Add("Item");
        table.Columns.Add("Id", typeof(int));
        table.Columns.Add("Name", typeof(string));
        table.Rows.Add(1, "a\r\nb");
        table.Rows.Add(2, null);
        set.AcceptChanges();
        table.Rows[1]["Name"] = "";
        return set;
    }
}
