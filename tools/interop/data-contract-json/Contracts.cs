// packages/codecs/src/data-contract-json/recorded-contracts.ts describes the same types.
using System.Runtime.Serialization;
using System.Xml;

namespace Shop;

public enum Color { Red, Green = 5, Blue = -2 }
[Flags] public enum Access : ulong { None = 0, Read = 1, Write = 2, Top = 1UL << 63 }
[DataContract] public enum Size { [EnumMember(Value = "s")] Small, [EnumMember(Value = "l")] Large }

[DataContract]
public class Contact
{
    [DataMember] public string Name;
    [DataMember] public int Age;
    [DataMember] public List<string> Tags;
}

[DataContract]
public class Ordered
{
    [DataMember(Order = 2)] public int A;
    [DataMember(Order = 1)] public int Z;
    [DataMember(Order = 1)] public int Y;
    [DataMember] public int b;
    [DataMember] public int C;
}

[DataContract]
public class Names
{
    [DataMember(Name = "first name")] public int First;
    [DataMember(Name = "1/\"é")] public int Odd;
    [DataMember] public int __proto__;
    [DataMember] public string constructor;
}

[DataContract] public struct Point { [DataMember] public int X; [DataMember] public int Y; }

[DataContract]
public class Quiet
{
    [DataMember(EmitDefaultValue = false)] public string Text;
    [DataMember(EmitDefaultValue = false)] public int Count;
    [DataMember(EmitDefaultValue = false)] public int? Maybe;
    [DataMember(EmitDefaultValue = false)] public bool Flag;
    [DataMember(EmitDefaultValue = false)] public decimal Price;
    [DataMember(EmitDefaultValue = false)] public DateTime When;
    [DataMember(EmitDefaultValue = false)] public DateTimeOffset Stamp;
    [DataMember(EmitDefaultValue = false)] public TimeSpan Span;
    [DataMember(EmitDefaultValue = false)] public Guid Id;
    [DataMember(EmitDefaultValue = false)] public char Letter;
    [DataMember(EmitDefaultValue = false)] public Color Color;
    [DataMember(EmitDefaultValue = false)] public Point Point;
    [DataMember(EmitDefaultValue = false)] public int[] Items;
}

[DataContract]
public class Required
{
    [DataMember(IsRequired = true)] public string Name;
    [DataMember(IsRequired = true, EmitDefaultValue = false)] public int Count;
}

[DataContract, KnownType(typeof(Circle)), KnownType(typeof(Ring)), KnownType(typeof(Square))]
[KnownType(typeof(Bare)), KnownType(typeof(Hashed))]
public class Shape { [DataMember] public string Name; }
[DataContract] public class Circle : Shape { [DataMember] public int Radius; }
[DataContract] public class Ring : Circle { [DataMember] public int Hole; }
[DataContract(Name = "Box", Namespace = "http://example.org/shapes")]
public class Square : Shape { [DataMember] public int Side; }
[DataContract(Namespace = "")] public class Bare : Shape { }
[DataContract(Namespace = "#own")] public class Hashed : Shape { }

[DataContract, KnownType(typeof(Dog))] public abstract class Animal { }
[DataContract] public class Dog : Animal { }

[DataContract] public class Page<T> { [DataMember] public T Item; }

[DataContract, KnownType(typeof(Contact)), KnownType(typeof(Color)), KnownType(typeof(Shape))]
[KnownType(typeof(int[])), KnownType(typeof(Contact[])), KnownType(typeof(Page<Contact>))]
[KnownType(typeof(Dictionary<string, int>)), KnownType(typeof(DateTimeOffset))]
public class Holder { [DataMember] public object Value; }

[CollectionDataContract(ItemName = "Entry", KeyName = "Word", ValueName = "Count")]
public class Tally : Dictionary<string, int> { }

[DataContract(IsReference = true)] public class Linked { [DataMember] public int Id; }
[DataContract] public class Owner { [DataMember] public Linked Link; }

[DataContract] public class Parent { [DataMember(Name = "Id")] public int ParentId; }
[DataContract] public class Twin : Parent { [DataMember] public int Id; }

[DataContract] public class Note { [DataMember] public XmlElement Body; [DataMember] public XmlNode[] Parts; }
[DataContract] public class Report { [DataMember] public System.Data.DataSet Data; }

[DataContract] public class Tree { [DataMember] public Tree[] Children; }

[DataContract(Name = "Person")]
public class OldPerson : IExtensibleDataObject
{
    [DataMember] public string Name;
    [DataMember] public int Age;
    public ExtensionDataObject ExtensionData { get; set; }
}

[DataContract(Name = "Person")]
public class ForgetfulPerson
{
    [DataMember] public string Name;
    [DataMember] public int Age;
}

[DataContract(Name = "Person")]
public class NewPerson
{
    [DataMember] public string Name;
    [DataMember] public int Age;
    [DataMember] public Shape Address;
    [DataMember] public decimal Balance;
    [DataMember] public DateTime? Born;
    [DataMember(Order = 2)] public Dictionary<string, long> Scores;
}
