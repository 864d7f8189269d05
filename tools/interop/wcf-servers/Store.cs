// One service for both servers. tools/interop/src/client/store.ts is its contract in TypeScript.
using System;
using System.Collections.Generic;
using System.Linq;
using System.Runtime.Serialization;
using System.ServiceModel;
using System.Xml.Serialization;

[DataContract(Namespace = Store.Namespace), XmlType(Namespace = Store.Namespace)]
public class Line
{
    [DataMember] public string Item { get; set; }
    [DataMember] public long Count { get; set; }
    [DataMember] public decimal Price { get; set; }
    [DataMember] public DateTime Due { get; set; }
    [DataMember] public byte[] Photo { get; set; }
    [DataMember] public int? Shelf { get; set; }
}

[DataContract(Namespace = Store.Namespace), XmlType(Namespace = Store.Namespace)]
public class Shortage
{
    [DataMember] public string Item { get; set; }
    [DataMember] public int Left { get; set; }
}

[ServiceContract(Namespace = Store.Namespace)]
public interface IStore
{
    [OperationContract] int Add(int x, int y);
    [OperationContract] string Describe(Line line);
    [OperationContract] Line[] Repeat(Line line, int times);
    [OperationContract] string Join(string[] words);
    [OperationContract] int Divide(int x, int y, out int remainder);
    [OperationContract, FaultContract(typeof(Shortage))] void Reserve(string item);
    [OperationContract] void Refuse(string reason);
    [OperationContract(IsOneWay = true)] void Notify(string text);
    [OperationContract] string LastNotice();
}

// The XmlSerializer has no dictionaries.
[ServiceContract(Namespace = Store.Namespace)]
public interface IStock
{
    [OperationContract] Dictionary<string, int> Double(Dictionary<string, int> counts);
}

public class Store : IStore, IStock
{
    public const string Namespace = "urn:example:store";
    static volatile string notice;

    public int Add(int x, int y) => x + y;

    // Shows that each member was understood, and not only copied.
    public string Describe(Line line) => line == null ? null : FormattableString.Invariant(
        $"{line.Item}|{line.Count}|{line.Price}|{line.Due:o}|{BitConverter.ToString(line.Photo)}|{line.Shelf}");

    public Line[] Repeat(Line line, int times) => Enumerable.Repeat(line, times).ToArray();

    public string Join(string[] words) => string.Join("+", words.Select(word => word ?? "null"));

    public int Divide(int x, int y, out int remainder)
    {
        remainder = x % y;
        return x / y;
    }

    public void Reserve(string item) =>
        throw new FaultException<Shortage>(new Shortage { Item = item, Left = 2 }, new FaultReason("Too few."));

    public void Refuse(string reason) => throw new FaultException(reason);

    public void Notify(string text) => notice = text;

    public string LastNotice() => notice;

    public Dictionary<string, int> Double(Dictionary<string, int> counts) =>
        counts.ToDictionary(entry => entry.Key, entry => 2 * entry.Value);
}
