// The benchmark's data, for both .NET peers. It matches src/contract.ts.
using System;
using System.Runtime.Serialization;

[DataContract(Namespace = Names.Data)]
public class Row
{
    [DataMember] public bool Active { get; set; }
    [DataMember] public string City { get; set; }
    [DataMember] public int Id { get; set; }
    [DataMember] public string Name { get; set; }
    [DataMember] public double Price { get; set; }
}

[DataContract(Namespace = Names.Data)]
public class Address
{
    [DataMember] public string City { get; set; }
    [DataMember] public string PostalCode { get; set; }
    [DataMember] public string Street { get; set; }
}

[DataContract(Namespace = Names.Data)]
public class Customer
{
    [DataMember] public Address Address { get; set; }
    [DataMember] public Guid Id { get; set; }
    [DataMember] public string Name { get; set; }
}

[DataContract(Namespace = Names.Data)]
public class Line
{
    [DataMember] public string Description { get; set; }
    [DataMember] public DateTime Due { get; set; }
    [DataMember] public Guid Product { get; set; }
    [DataMember] public int Quantity { get; set; }
    [DataMember] public decimal UnitPrice { get; set; }
}

[DataContract(Namespace = Names.Data)]
public class Order
{
    [DataMember] public Customer Customer { get; set; }
    [DataMember] public Guid Id { get; set; }
    [DataMember] public Line[] Lines { get; set; }
    [DataMember] public DateTime Placed { get; set; }
    [DataMember] public decimal Total { get; set; }
}

public static class Names
{
    public const string Service = "http://example.com/bench";
    public const string Data = "http://schemas.datacontract.org/2004/07/Bench";
}
