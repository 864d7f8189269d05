<%@ WebService Language="C#" Class="Encoded" %>
using System;
using System.Web.Services;
using System.Web.Services.Protocols;
using System.Xml.Serialization;

public enum Color { Red, Green, Blue }
[Flags] public enum Access { Read = 1, Write = 2 }

[SoapInclude(typeof(Employee))]
public class Person
{
    public string Name;
    public int Age;
    public Person Friend;
    public string[] Tags;
}

public class Employee : Person { public decimal Salary; }

public struct Point { public int X; public int Y; }

[SoapType(Namespace = "urn:example:stock")]
public class Stock
{
    [SoapElement(IsNullable = true)] public string Symbol;
    [SoapElement(DataType = "date")] public DateTime Day;
    public int? Volume;
    public Color Color;
    public object Extra;
}

public class Ticket : SoapHeader { public string Code; }

[WebService(Namespace = "http://example.com/encoded/")]
[SoapRpcService]
public class Encoded
{
    public Ticket Ticket;

    [WebMethod] public string EchoString(string value) => value;
    [WebMethod] public int EchoInt(int value) => value;
    [WebMethod] public double EchoDouble(double value) => value;
    [WebMethod] public DateTime EchoDateTime(DateTime value) => value;
    [WebMethod] public Guid EchoGuid(Guid value) => value;
    [WebMethod] public byte[] EchoBase64(byte[] value) => value;
    [WebMethod] public Color EchoColor(Color value) => value;
    [WebMethod] public Access EchoAccess(Access value) => value;
    [WebMethod] public Point EchoPoint(Point value) => value;
    [WebMethod] public Person EchoPerson(Person value) => value;
    [WebMethod] public Stock EchoStock(Stock value) => value;
    [WebMethod] public int[] EchoInts(int[] value) => value;
    [WebMethod] public string[] EchoStrings(string[] value) => value;
    [WebMethod] public Color[] EchoColors(Color[] value) => value;
    [WebMethod] public int[][] EchoJagged(int[][] value) => value;
    [WebMethod] public Person[] EchoPeople(Person[] value) => value;
    [WebMethod] public object EchoObject(object value) => value;
    [WebMethod] public object[] EchoObjects(object[] value) => value;
    [WebMethod] public void Nothing() { }

    // Returns x / y, sets remainder to x % y, and adds one to calls.
    [WebMethod]
    public int Divide(int x, int y, ref int calls, out int remainder)
    {
        calls++;
        remainder = x % y;
        return x / y;
    }

    // Returns the Ticket header's code, or null; the header goes back as it came.
    [WebMethod, SoapHeader("Ticket", Direction = SoapHeaderDirection.InOut)]
    public string ReadTicket() => Ticket?.Code;
}
