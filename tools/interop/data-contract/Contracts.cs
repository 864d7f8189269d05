// src/data-contract/contracts.ts declares the same types.
using System;
using System.Collections.Generic;
using System.Data;
using System.Runtime.Serialization;
using System.Xml;

[assembly: ContractNamespace("urn:mapped", ClrNamespace = "Mapped")]

namespace Mapped
{
    [DataContract] public class Address { [DataMember] public string City; }
}

namespace Café.Menu
{
    [DataContract] public class Dish { [DataMember] public string Name; }
}

namespace Shop
{
    [DataContract] public class Contact { [DataMember] public string Name; [DataMember] public int Age; }
    [DataContract] public class Empty { }
    [DataContract] public struct Point { [DataMember] public int X; [DataMember] public int Y; }
    [DataContract(Namespace = "")] public class Bare { [DataMember] public string Text; [DataMember] public Contact Owner; }

    [DataContract(Name = "Order Line", Namespace = "urn:orders")]
    public class Renamed { [DataMember(Name = "unit price")] public decimal Price; [DataMember(Name = "1st")] public bool First; }

    [DataContract]
    public class Ordered
    {
        [DataMember(Order = 2)] public int Alpha;
        [DataMember(Order = 1)] public int Zulu;
        [DataMember(Order = 1)] public int Mike;
        [DataMember(Order = 0)] public int Zero;
        [DataMember] public int apple;
        [DataMember] public int Pear;
        [DataMember] public int _under;
    }

    [DataContract]
    public class Needed
    {
        [DataMember] public int A;
        [DataMember(IsRequired = true)] public string B;
        [DataMember] public int C;
    }

    [DataContract] public class NeededQuiet { [DataMember(IsRequired = true, EmitDefaultValue = false)] public int A; }

    [DataContract]
    public class Quiet
    {
        [DataMember(EmitDefaultValue = false)] public bool Bool;
        [DataMember(EmitDefaultValue = false)] public char Char;
        [DataMember(EmitDefaultValue = false)] public Color Color;
        [DataMember(EmitDefaultValue = false)] public DateTime Date;
        [DataMember(EmitDefaultValue = false)] public decimal Decimal;
        [DataMember(EmitDefaultValue = false)] public double Double;
        [DataMember(EmitDefaultValue = false)] public Access Flags;
        [DataMember(EmitDefaultValue = false)] public Guid Guid;
        [DataMember(EmitDefaultValue = false)] public int[] List;
        [DataMember(EmitDefaultValue = false)] public long Long;
        [DataMember(EmitDefaultValue = false)] public int? Maybe;
        [DataMember(EmitDefaultValue = false)] public DateTimeOffset Offset;
        [DataMember(EmitDefaultValue = false)] public Point Point;
        [DataMember(EmitDefaultValue = false)] public TimeSpan Span;
        [DataMember(EmitDefaultValue = false)] public string Text;
    }

    public enum Color { Red, Green, Blue }
    [Flags] public enum Access { None = 0, Read = 1, Write = 2, ReadWrite = 3, Delete = 4, Share = 8 }
    [Flags] public enum Days { Mon = 1, Tue = 2 }

    [DataContract(Name = "State", Namespace = "urn:states")]
    public enum Status { [EnumMember(Value = "in progress")] Busy, [EnumMember(Value = "<done>")] Done, [EnumMember] Idle }

    [CollectionDataContract(ItemName = "Tag", Namespace = "urn:tags")] public class Tags : List<string> { }
    [CollectionDataContract] public class People : List<Contact> { }
    [CollectionDataContract(Namespace = "urn:crew", ItemName = "Hand")] public class Crew : List<Contact> { }
    [CollectionDataContract(IsReference = true)] public class SharedList : List<int> { }
    [CollectionDataContract] public class Scores : Dictionary<string, int> { }

    [CollectionDataContract(Name = "Phones", Namespace = "urn:phones", ItemName = "Entry", KeyName = "Who", ValueName = "Card")]
    public class PhoneBook : Dictionary<string, Contact> { }

    [DataContract] public class Box<T> { [DataMember] public T Value; }
    [DataContract] public class Pair<A, B> { [DataMember] public A First; [DataMember] public B Second; }
    [DataContract(Name = "{1}_and_{0}")] public class Swapped<A, B> { }
    [DataContract(Name = "Page{0}{#}")] public class Page<T> { }
    [CollectionDataContract(Name = "ListOf{0}")] public class Listing<T> : List<T> { }

    [DataContract, KnownType(typeof(Circle)), KnownType(typeof(Ring)), KnownType(typeof(Blob))]
    public abstract class Shape { [DataMember] public string Name; }
    [DataContract] public class Circle : Shape { [DataMember] public int Area; }
    [DataContract(Namespace = "urn:rings")] public class Ring : Circle { [DataMember] public int Hole; [DataMember] public Contact Maker; }
    [DataContract(Namespace = "")] public class Blob : Shape { [DataMember] public int Size; }

    [DataContract(IsReference = true), KnownType(typeof(Leaf))]
    public class Node { [DataMember] public string Name; [DataMember] public Node Next; }
    [DataContract(Namespace = "urn:leaves")] public class Leaf : Node { [DataMember] public int Weight; }
    [DataContract] public class Link { [DataMember] public Link Next; }
    [DataContract(IsReference = true)] public class Team { [DataMember] public Player[] Players; }
    [DataContract] public class Player { [DataMember] public Team Team; }

    public class Money { public long Cents; }
    [DataContract(Name = "Amount")] public class MoneyContract { [DataMember] public decimal Value; }
    [DataContract] public class Invoice { [DataMember] public Money Total; [DataMember] public Money Tip; }

    public class MoneySurrogate : ISerializationSurrogateProvider
    {
        public Type GetSurrogateType(Type type) => type == typeof(Money) ? typeof(MoneyContract) : type;

        public object GetObjectToSerialize(object value, Type type) =>
            value is Money ? new MoneyContract { Value = ((Money)value).Cents / 100m } : value;

        public object GetDeserializedObject(object value, Type type) =>
            value is MoneyContract ? new Money { Cents = (long)(((MoneyContract)value).Value * 100) } : value;
    }

    [DataContract(Name = "Person")] public class PersonV0 { [DataMember] public string Name; }

    [DataContract(Name = "Person")]
    public class PersonV1 : IExtensibleDataObject
    {
        [DataMember] public string Name;
        [DataMember] public Node Root;
        public ExtensionDataObject ExtensionData { get; set; }
    }

    [DataContract(Name = "Person")]
    public class PersonV2 : IExtensibleDataObject
    {
        [DataMember(EmitDefaultValue = false)] public int Age;
        [DataMember(EmitDefaultValue = false)] public Node Branch;
        [DataMember(EmitDefaultValue = false)] public Mapped.Address Home;
        [DataMember] public string Name;
        [DataMember] public string Nickname;
        [DataMember] public Node Root;
        [DataMember(EmitDefaultValue = false, Order = 2)] public object Extra;
        [DataMember(EmitDefaultValue = false, Order = 2)] public Dictionary<string, int> Marks;
        [DataMember(EmitDefaultValue = false, Order = 2)] public Shape Shape;
        [DataMember(EmitDefaultValue = false, Order = 2)] public string[] Skills;
        [DataMember(EmitDefaultValue = false, Order = 2)] public Node Twig;
        public ExtensionDataObject ExtensionData { get; set; }
    }
}
