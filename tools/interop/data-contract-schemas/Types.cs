// The same types are in src/published-wsdl/data-contracts.ts.
using System.Data;
using System.Runtime.Serialization;
using System.Xml;

namespace Shop;

[DataContract]
public class Everything
{
    [DataMember] public Primitives A;
    [DataMember] public Options B;
    [DataMember] public Enums C;
    [DataMember] public Collections D;
    [DataMember] public Generics E;
    [DataMember] public Shape F;
    [DataMember] public Person G;
    [DataMember] public Markup H;
    [DataMember] public Homeless I;
}

[DataContract]
public class Primitives
{
    [DataMember] public string String;
    [DataMember] public bool Boolean;
    [DataMember] public sbyte SByte;
    [DataMember] public byte Byte;
    [DataMember] public short Short;
    [DataMember] public ushort UShort;
    [DataMember] public int Int;
    [DataMember] public uint UInt;
    [DataMember] public long Long;
    [DataMember] public ulong ULong;
    [DataMember] public float Float;
    [DataMember] public double Double;
    [DataMember] public decimal Decimal;
    [DataMember] public DateTime DateTime;
    [DataMember] public DateTimeOffset Offset;
    [DataMember] public TimeSpan TimeSpan;
    [DataMember] public Guid Guid;
    [DataMember] public char Char;
    [DataMember] public byte[] Bytes;
    [DataMember] public XmlQualifiedName QName;
    [DataMember] public Uri Uri;
    [DataMember] public object Object;
    [DataMember] public int? MaybeInt;
}

[DataContract(Name = "Member Options", Namespace = "urn:options")]
public class Options
{
    [DataMember(Order = 2)] public int Last;
    [DataMember(Order = 1, IsRequired = true)] public string Needed;
    [DataMember(EmitDefaultValue = false)] public int Quiet;
    [DataMember(Name = "other name")] public Point Renamed;
}

[DataContract]
public struct Point
{
    [DataMember] public int X;
}

public enum Color { Red, Green }
public enum Level : byte { Low = 1, High = 10 }
public enum Huge : long { Small = -1, Large = 5000000000 }
[Flags] public enum Access { Read = 1, Write = 2 }
[Flags] public enum Days { None = 0, Monday = 1, Sunday = 64 }

[DataContract(Namespace = "urn:states")]
public enum State { [EnumMember(Value = "in stock")] InStock, [EnumMember] Gone }

[DataContract]
public class Enums
{
    [DataMember] public Color Color;
    [DataMember] public Level? Level;
    [DataMember] public Huge Huge;
    [DataMember] public Access Access;
    [DataMember] public Days Days;
    [DataMember] public State State;
}

[CollectionDataContract(ItemName = "Tag", IsReference = true)]
public class Tags : List<string>;

[CollectionDataContract(ItemName = "Entry", KeyName = "Sku", ValueName = "Count")]
public class Stock : Dictionary<string, int>;

[DataContract]
public class Collections
{
    [DataMember] public int[] Ints;
    [DataMember] public List<int> IntList;
    [DataMember] public int?[] MaybeInts;
    [DataMember] public string[][] Jagged;
    [DataMember] public Guid[] Guids;
    [DataMember] public object[] Objects;
    [DataMember] public Point[] Points;
    [DataMember] public Dictionary<string, int> Counts;
    [DataMember] public Dictionary<Color, Person> Owners;
    [DataMember] public Dictionary<int, string[]> Lists;
    [DataMember] public Tags Tags;
    [DataMember] public Stock Stock;
}

[DataContract]
public class Box<T>
{
    [DataMember] public T Value;
}

[DataContract(Name = "Pair_{1}_{0}")]
public struct Pair<A, B>
{
    [DataMember] public A First;
    [DataMember] public B Second;
}

[CollectionDataContract(Name = "PageOf{0}")]
public class Page<T> : List<T>;

[DataContract]
public class Generics
{
    [DataMember] public Box<int> A;
    [DataMember] public Box<Color> B;
    [DataMember] public Box<int?> C;
    [DataMember] public Box<List<string>> D;
    [DataMember] public Box<Dictionary<string, int>> E;
    [DataMember] public Box<Box<int>[]> F;
    [DataMember] public Pair<string, Guid> G;
    [DataMember] public Page<Point> H;
    [DataMember] public Box<Tags> I;
}

[DataContract, KnownType(typeof(Circle)), KnownType(typeof(Square))]
public abstract class Shape
{
    [DataMember] public string Name;
}

[DataContract]
public class Circle : Shape
{
    [DataMember] public double Radius;
}

[DataContract(Namespace = "urn:squares")]
public class Square : Shape;

[DataContract(IsReference = true), KnownType(typeof(Employee))]
public class Person
{
    [DataMember] public Person[] Friends;
}

[DataContract(IsReference = true)]
public class Employee : Person
{
    [DataMember] public Person Boss;
}

[DataContract]
public class Markup
{
    [DataMember] public XmlElement Element;
    [DataMember] public XmlElement[] Elements;
    [DataMember] public XmlNode[] Nodes;
    [DataMember] public DataSet Set;
    [DataMember] public DataTable Table;
}

[DataContract(Namespace = "")]
public class Homeless
{
    [DataMember] public Color Color;
}
