// Reads each text as a parameter of each type, writes the value back, and prints the outcomes.
using System;
using System.Collections.Generic;
using System.Linq;
using System.Web.Script.Serialization;

namespace Shop
{
    public enum Color { Red, Green, Blue }
    [Flags] public enum Access { Read = 1, Write = 2, Run = 4 }
    public struct Size { public int Width; }
    public class Address { public string City; }
    public class Animal { public string Name; public int Legs; }
    public class Dog : Animal { public bool Barks; }

    public class Person
    {
        public string Name;
        public int Age;
        public bool AgeSpecified;
        public Address Home;
        public Animal Pet;
        public Size Size;
        public string[] Tags;
    }
}

// Stands for a service whose parameters have these types.
class Resolver : JavaScriptTypeResolver
{
    static readonly Type[] shown = { typeof(Shop.Person), typeof(Shop.Animal), typeof(Shop.Dog), typeof(TimeSpan) };
    public override Type ResolveType(string id) => shown.FirstOrDefault(type => type.FullName == id);
    public override string ResolveTypeId(Type type) => shown.Contains(type) ? type.FullName : null;
}

static class Cases
{
    static readonly JavaScriptSerializer serializer = new JavaScriptSerializer(new Resolver());
    static readonly List<string> lines = new List<string>();

    static string Quote(string text) => text == null ? "null" : "\"" + text.Replace("\\", "\\\\").Replace("\"", "\\\"") + "\"";

    // Texts are separated by "|", and "`" stands for a double quote.
    static void Run<T>(string name, string texts)
    {
        foreach (var text in texts.Replace('`', '"').Split('|'))
        {
            string written;
            try { written = serializer.Serialize(serializer.Deserialize(text, typeof(T))); }
            catch (Exception) { written = null; }
            lines.Add($"  [{Quote(name)}, {Quote(text)}, {Quote(written)}]");
        }
    }

    static void Main()
    {
        const string any = "null|true|0|-0|7|+007|1.0|1.50|5-|1e2|1e21|NaN|``|` 7 `|`x`|[]|[1]|{}|";
        const string date = @"`\/Date(1700000000123)\/`";
        Run<string>("string", any + date + @"|`/Date(0)/`|'a`b'|`\u00e9\/\b`|`\x`|`a|12345678901234567890123456789012|.5|x|1 2");
        Run<bool>("boolean", any + "`FALSE`|` true `|`1`|True");
        Run<int>("int", any + "2147483647|2147483648|`0x1F`|`#ffffffff`|`&h10`|`0x1ffffffff`|`1,000`|{`a`:1}");
        Run<int?>("int?", "null|``|` `|7|`7`|[]");
        Run<byte>("byte", "255|256|-1|`+1`|`-0`|`0xff`");
        Run<sbyte>("sbyte", "-128|`0xff`");
        Run<long>("long", "9007199254740993|-9223372036854775808|9223372036854775808|`9007199254740993`|1e3|1e18");
        Run<ulong>("ulong", "18446744073709551615|18446744073709551616");
        Run<double>("double", any + "0.1|0.30000000000000004|1e-7|-Infinity|`Infinity`|`INF`|`1,5`|1e999");
        Run<float>("float", "0.1|16777217|1e39|Infinity");
        Run<decimal>("decimal", any + "79228162514264337593543950335|79228162514264337593543950336|1e-7|`1.500`|`1e2`|`1,5`");
        Run<char>("char", any + "`ab`|` `");
        Run<Guid>("guid", "null|``|{}|`{0F8FAD5B-D9CB-469F-A165-70867728950E}`|`0f8fad5bd9cb469fa16570867728950e`");
        Run<DateTime>("dateTime", "null|true|7|`x`|" + date + @"|`\/Date(-1+0200)\/`|`\/Date(1Z)\/`|`/Date(0)/`|`\/Date(x)\/`|`\/Date(253402300800000)\/`|`2024-07-01`|`2024-07-01T12:00:00.000Z`|`7/1/2024 1:02 PM`|`1969-12-31T23:59:59.9985Z`");
        Run<DateTimeOffset>("dateTimeOffset", @"null|``|`\/Date(1700000000000)\/`|`2024-07-01T12:00:00+02:00`|`2024-07-01T12:00:00`");
        Run<TimeSpan>("timeSpan", "null|``|{}|7|`1.02:03:04.5678901`|`-0:30`|`PT1H`");
        Run<Shop.Color>("Color", "null|1|`2`|`green`|` Blue `|`Red,Green`|`Pink`|``|true|1.0|{}");
        Run<Shop.Access>("Access", "0|5|`run, READ`|[1]");
        Run<byte[]>("bytes", "null|[]|[1,`255`]|[256]|[null]|`AQ==`|{}");
        Run<int[]>("int[]", "null|[]|[1,`2`]|[1,]|[,1]|[1|[null]|[[1]]|1|``|{}");
        Run<Shop.Person>("Person", "null|{}|[]|``|1|{name:'a',AGE:3,AgeSpecified:true,other:[1]}|{Name:1,Name:2}|{Name:'a',}|{:1}|{Name}"
            + "|{Age:null}|{Size:null}|{Size:{width:`2`},Home:{City:'b'},Tags:['c',null]}|{Pet:{Name:'a'}}"
            + "|{Pet:{Barks:true,__type:'Shop.Dog',Legs:4}}|{__type:'Shop.Person'}|{__type:null}|{__type:'Person'}"
            + "|{__type:'Shop.Dog'}|{Home:{__type:'Shop.Address'}}|{__proto__:{Name:'a'},constructor:1}");
        Run<Shop.Animal[]>("Animal[]", "[{},null,{__type:'Shop.Dog'}]");
        Run<object>("object", any + date + "|3000000000|{b:[1.50,null," + date + "],a:{},__proto__:1}|{__type:'Shop.Dog',Name:'a'}|{__type:'Nope'}");
        Console.WriteLine("[\n" + string.Join(",\n", lines) + "\n]");
    }
}
