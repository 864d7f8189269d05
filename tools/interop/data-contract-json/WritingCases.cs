using System.Xml;
using Shop;

static partial class Program
{
    static void WritingCases()
    {
        Write("escapes", "\"\\/\b\f\n\r\t\0\u001f\u007f<>&'");
        Write("beyond ASCII", "é€\u0085\u2028\u2029😀\ufffd\ufffe\uffff");
        Write("half a surrogate pair", "\ud800");
        Write("null string", (string)null);
        Write("least int", int.MinValue);
        Write("least long", long.MinValue);
        Write("greatest ulong", ulong.MaxValue);
        Write("decimal with its scale", 1.500m);
        Write("greatest decimal", decimal.MaxValue);
        Write("smallest decimal", -0.0000000000000000000000000001m);
        // .NET 10 prints the shortest digits and .NET Framework 15 or 17. On these they agree.
        Write("doubles", new[] { 0.1, -0.0, 1e21, 1.5e-7, 0.1 + 0.2, double.NaN, double.PositiveInfinity, double.NegativeInfinity });
        Write("float", 0.1f);
        Write("char", '/');
        Write("null char", '\0');
        Write("guid", new Guid("0F8FAD5B-D9CB-469F-A165-70867728950E"));
        Write("bytes", new byte[] { 0, 127, 255 });
        Write("no bytes", new byte[0]);
        Write("qualified name", new XmlQualifiedName("a", "http://example.org/"));
        Write("empty qualified name", XmlQualifiedName.Empty);
        Write("time span", new TimeSpan(1, 2, 3, 4) + TimeSpan.FromTicks(5));
        Write("least time span", TimeSpan.MinValue);
        Write("UTC date", new DateTime(2024, 1, 2, 3, 4, 5, 678, DateTimeKind.Utc));
        Write("local date in summer", new DateTime(2024, 7, 2, 3, 4, 5, DateTimeKind.Local));
        Write("least UTC date", DateTime.SpecifyKind(DateTime.MinValue, DateTimeKind.Utc));
        Write("lossy: date with no kind", new DateTime(2024, 1, 2, 3, 4, 5));
        Write("lossy: date in the skipped hour", new DateTime(2024, 3, 10, 2, 30, 0));
        Write("lossy: date in the repeated hour", new DateTime(2024, 11, 3, 1, 30, 0));
        Write("lossy: ticks before 1970", new DateTime(1969, 12, 31, 23, 59, 59, DateTimeKind.Utc).AddTicks(1));
        Write("greatest date, west of UTC", DateTime.MaxValue);
        Write("date with an offset", new DateTimeOffset(2024, 1, 2, 3, 4, 5, new TimeSpan(5, 30, 0)));
        Write("negative enum", Color.Blue);
        Write("renamed enum member", Size.Large);
        Write("flags", Access.Read | Access.Top);
        Write("no flags", Access.None);
        Write("nullable items", new List<int?> { 1, null });
        Write("jagged array", new[] { new[] { 1, 2 }, [], null });
        Write("dictionary", new Dictionary<string, int> { ["b"] = 1, ["__proto__"] = 2 });
        Write("dictionary of subtypes", new Dictionary<int, Shape> { [1] = new Circle { Radius = 2 }, [2] = null });
        Write("dictionary with its own names", new Tally { ["a"] = 1 });
        Write("class", new Contact { Name = "Ann", Age = 3, Tags = ["a", null] });
        Write("empty class", new Contact());
        Write("member order", new Ordered { A = 1, Z = 2, Y = 3, b = 4, C = 5 });
        Write("odd member names", new Names { First = 1, Odd = 2, __proto__ = 3, constructor = "c" });
        Write("struct", new Point { X = 1, Y = 2 });
        Write("defaults left out", new Quiet());
        Write("values that only look like defaults", new Quiet { Text = "", Maybe = 0, Items = [], Point = new Point { Y = 1 } });
        Write("required null", new Required { Count = 1 });
        Write("required default", new Required());
        Write("base type", new Shape { Name = "s" });
        Write<Shape>("subtype", new Circle { Name = "c", Radius = 1 });
        Write<Shape>("subtype of a subtype", new Ring { Radius = 2, Hole = 1 });
        Write<Shape>("subtype in another namespace", new Square { Side = 3 });
        Write<Shape>("subtype in no namespace", new Bare());
        Write<Shape>("subtype in a namespace with #", new Hashed());
        Write("subtype as itself", new Circle { Radius = 1 });
        Write<Animal>("subtype with no members", new Dog());
        Write("recursive class", new Tree { Children = [new Tree { Children = [] }] });
        Write("reference type", new Linked());
        Write("null of a reference type", new Owner());
        Write("one name twice", new Twin());
        Hold("null object", null);
        Hold("int object", 1);
        Hold("long object", 1L << 40);
        Hold("decimal object", 1.50m);
        Hold("string object", "a");
        Hold("class object", new Contact { Name = "Ann" });
        Hold("subtype object", new Circle { Radius = 1 });
        Hold("generic object", new Page<Contact>());
        Hold("offset object", new DateTimeOffset(2024, 1, 2, 3, 4, 5, TimeSpan.FromHours(-8)));
        Hold("lossy: enum object", Color.Green);
        Hold("lossy: date object", new DateTime(2024, 1, 2, 0, 0, 0, DateTimeKind.Utc));
        Hold("lossy: bytes object", new byte[] { 1 });
        Hold("lossy: array object", new[] { 1, 2 });
        Hold("lossy: array of classes object", new[] { new Contact(), null });
        Hold("lossy: dictionary object", new Dictionary<string, int> { ["a"] = 1 });
        Write("new version", newPerson);
        Hint("new version", newPerson);
        Hint("struct", new Point { X = 1, Y = 2 });
        Hint("date with an offset", new DateTimeOffset(2024, 1, 2, 3, 4, 5, new TimeSpan(5, 30, 0)));
        Write("old version", new OldPerson { Name = "Ann", Age = 3 });
    }

    static void Hold(string name, object value) => Write(name, new Holder { Value = value });

    static readonly NewPerson newPerson = new()
    {
        Name = "Ann",
        Age = 3,
        Address = new Circle { Radius = 1 },
        Balance = 12345678901234567890.10m,
        Born = new DateTime(2020, 1, 2, 0, 0, 0, DateTimeKind.Utc),
        Scores = new() { ["a"] = long.MaxValue },
    };
}
