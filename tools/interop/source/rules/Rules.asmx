<%@ WebService Language="C#" Class="Rules" %>
<%@ Assembly Name="System.Runtime.Serialization, Version=4.0.0.0, Culture=neutral, PublicKeyToken=b77a5c561934e089" %>
<%@ Assembly Name="System.ServiceModel, Version=4.0.0.0, Culture=neutral, PublicKeyToken=b77a5c561934e089" %>
// .NET's rules for what has few attributes or none. ../../src/source/record-rules.ts has Mono run it.
using System;
using System.Collections;
using System.Collections.Generic;
using System.Collections.ObjectModel;
using System.IO;
using System.Runtime.Serialization;
using System.ServiceModel;
using System.Text;
using System.Web.Services;
using System.Web.Services.Protocols;
using System.Xml;
using System.Xml.Serialization;

public class Item { public int Id; }
public class Items : CollectionBase { public Item this[int at] { get { return (Item)List[at]; } } public void Add(Item item) { List.Add(item); } }
public class Pair<A, B> { public A First; public B Second; }
[XmlRoot("note", Namespace = "urn:notes")] public class Note { public string Text; }

public class Entity { public virtual string Name { get; set; } }

public class Basket : Entity
{
    readonly List<string> tags = new List<string>();
    public string Property { get; set; }
    public List<Item> List;
    public Item[] Array;
    public Items Old;
    public ArrayList Untyped;
    public List<string> Tags { get { return tags; } }
    public int Count { get { return 0; } }
    public readonly int Fixed = 1;
    [Obsolete] public int Retired;
    public override string Name { get; set; }
    public TimeSpan Wait;
    public Pair<int, string[]> Pair;
    public List<int?> Maybe;
}

[WebServiceBinding(Namespace = "urn:rules")]
public interface IDeclared { [WebMethod] int Declared(int value); }

public class Base
{
    [WebMethod] public int Inherited(int value) { return value; }
    [WebMethod] public virtual void Withdrawn() { }
}

[WebService(Namespace = "urn:rules")]
public class Rules : Base, IDeclared
{
    [WebMethod] public Basket EchoBasket(Basket value) { return value; }
    [WebMethod] public Note EchoNote(Note value) { return value; }
    [WebMethod] public List<Item> EchoList(List<Item> value) { return value; }
    [WebMethod] public void Optional(int count, [XmlIgnore] bool countSpecified) { }
    [WebMethod] public IAsyncResult BeginWait(int ms, AsyncCallback callback, object state) { return null; }
    [WebMethod] public string EndWait(IAsyncResult result) { return null; }
    public int Declared(int value) { return value; }
    public override void Withdrawn() { }

    // What the DataContractSerializer writes for each parameter of Data.Samples.Take.
    [WebMethod]
    public string[] Samples()
    {
        var plain = new Data.Plain { Field = 1, Property = "p", Ignored = 2, Any = 3 };
        plain.Filled.Add("f");
        return System.Array.ConvertAll(new object[] {
            plain, new Data.Stored("s") { Auto = 4 }, new Data.Outer.Inner<int> { Value = 5 },
            new Data.Page<Data.Plain>.Entry(), new Data.Tree { Parent = new Data.Tree() },
            new KeyValuePair<string, int>("k", 6), Tuple.Create(7, "t"), new Version(1, 2, 3),
            new ReadOnlyCollection<int>(new List<int> { 8 }), new Hashtable { { "h", 9 } },
            new HashSet<Data.Level> { Data.Level.High }, new MemoryStream(new byte[] { 1, 2 }) },
            value =>
            {
                var stream = new MemoryStream();
                new DataContractSerializer(value.GetType()).WriteObject(stream, value);
                return Encoding.UTF8.GetString(stream.ToArray());
            });
    }
}

namespace Data
{
    public enum Level : byte { Low = 1, High = 5 }

    public class Plain
    {
        readonly List<string> filled = new List<string>();
        public int Field;
        public readonly int Fixed;
        public string Property { get; set; }
        public int Computed { get { return 0; } }
        public List<string> Filled { get { return filled; } }
        [IgnoreDataMember] public int Ignored;
        public IComparable Any;
    }

    [Serializable]
    public class Stored
    {
        string secret;
        [NonSerialized] int cache;
        [OptionalField] public int Later;
        public int Auto { get; set; }
        public Stored(string secret) { this.secret = secret; }
    }

    public class Outer { [DataContract] public class Inner<T> { [DataMember] public T Value; } }
    public class Page<T> { [DataContract] public class Entry { } }
    [DataContract] public class Node<T> { [DataMember] public T Parent; }
    [DataContract] public class Tree : Node<Tree> { }

    [ServiceContract]
    public class Samples
    {
        [OperationContract]
        public void Take(
            Plain a, Stored b, Outer.Inner<int> c, Page<Plain>.Entry d, Tree e, KeyValuePair<string, int> f,
            Tuple<int, string> g, Version h, ReadOnlyCollection<int> i, Hashtable j, HashSet<Level> k, MemoryStream l) { }
    }
}
