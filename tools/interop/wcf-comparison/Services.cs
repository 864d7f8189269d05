// The services whose answers are in recorded.json. src/wcf-comparison/services.ts has their ports.
// Probe: basicHttp at /Probe.svc, and wsHttp with no security at /Exact.svc/ws.
// PrefixProbe and AnyProbe: the same wsHttp at /Prefix.svc/ws and /Any.svc/ws.
// Web: webHttp at /Web.svc.
using System;
using System.Collections.Generic;
using System.Net;
using System.Runtime.Serialization;
using CoreWCF;
using CoreWCF.Web;
using static CoreWCF.Web.WebMessageFormat;

[DataContract(Namespace = "urn:probe")]
public enum Color { [EnumMember] Red, [EnumMember] Green }

[DataContract(Namespace = "urn:probe"), Flags]
public enum Sides { [EnumMember] Left = 1, [EnumMember] Right = 2 }

[DataContract(Namespace = "urn:probe"), KnownType(typeof(Pupil))]
public class Person
{
    [DataMember] public int Age;
    [DataMember] public string Name;
    [DataMember] public string[] Tags;
}

[DataContract(Namespace = "urn:probe")]
public class Pupil : Person { [DataMember] public string School; }

[DataContract(Namespace = "urn:probe")]
public class Ticket { [DataMember(IsRequired = true)] public int Id; }

[ServiceContract(Namespace = "urn:probe")]
public interface IProbe
{
    [OperationContract] int Int(int value);
    [OperationContract] long Long(long value);
    [OperationContract] byte Byte(byte value);
    [OperationContract] double Double(double value);
    [OperationContract] decimal Decimal(decimal value);
    [OperationContract] bool Bool(bool value);
    [OperationContract] string Text(string value);
    [OperationContract] char Char(char value);
    [OperationContract] DateTime Date(DateTime value);
    [OperationContract] TimeSpan Span(TimeSpan value);
    [OperationContract] Guid Guid(Guid value);
    [OperationContract] byte[] Bytes(byte[] value);
    [OperationContract] Color Color(Color value);
    [OperationContract] Sides Sides(Sides value);
    [OperationContract] int? Maybe(int? value);
    [OperationContract] int[] Ints(int[] value);
    [OperationContract] Dictionary<string, int> Map(Dictionary<string, int> value);
    [OperationContract] Person Person(Person value);
    [OperationContract] Ticket Ticket(Ticket value);
    [OperationContract] string Two(int a, string b);
    [OperationContract] void Nothing();
    [OperationContract(IsOneWay = true)] void Note(int value);
    [OperationContract] void Fail();
    [OperationContract] void Crash();
}

[ServiceContract(Namespace = "urn:probe")]
public interface IWeb
{
    [OperationContract, WebInvoke(ResponseFormat = Json)] int Int(int value);
    [OperationContract, WebInvoke(ResponseFormat = Json)] long Long(long value);
    [OperationContract, WebInvoke(ResponseFormat = Json)] double Double(double value);
    [OperationContract, WebInvoke(ResponseFormat = Json)] decimal Decimal(decimal value);
    [OperationContract, WebInvoke(ResponseFormat = Json)] bool Bool(bool value);
    [OperationContract, WebInvoke(ResponseFormat = Json)] string Text(string value);
    [OperationContract, WebInvoke(ResponseFormat = Json)] DateTime Date(DateTime value);
    [OperationContract, WebInvoke(ResponseFormat = Json)] Guid Guid(Guid value);
    [OperationContract, WebInvoke(ResponseFormat = Json)] byte[] Bytes(byte[] value);
    [OperationContract, WebInvoke(ResponseFormat = Json)] Color Color(Color value);
    [OperationContract, WebInvoke(ResponseFormat = Json)] int? Maybe(int? value);
    [OperationContract, WebInvoke(ResponseFormat = Json)] int[] Ints(int[] value);
    [OperationContract, WebInvoke(ResponseFormat = Json)] Dictionary<string, int> Map(Dictionary<string, int> value);
    [OperationContract, WebInvoke(ResponseFormat = Json)] Person Person(Person value);
    [OperationContract, WebInvoke(ResponseFormat = Json)] Ticket Ticket(Ticket value);
    [OperationContract, WebInvoke(ResponseFormat = Json, BodyStyle = WebMessageBodyStyle.Wrapped)] string Two(int a, string b);
    [OperationContract, WebInvoke(BodyStyle = WebMessageBodyStyle.Wrapped)] string TwoXml(int a, string b);
    [OperationContract, WebInvoke(BodyStyle = WebMessageBodyStyle.Wrapped, ResponseFormat = Json)] void WrappedNothing();
    [OperationContract, WebInvoke] string TextXml(string value);
    [OperationContract, WebInvoke] Person PersonXml(Person value);
    [OperationContract, WebInvoke] void Nothing();
    [OperationContract(IsOneWay = true), WebInvoke] void Note(int value);
    [OperationContract, WebGet(ResponseFormat = Json)] void Fail();
    [OperationContract, WebGet(ResponseFormat = Json)] void Missing();
    [OperationContract, WebGet(ResponseFormat = Json)] void Crash();
    [OperationContract, WebGet(ResponseFormat = Json)] int QueryInt(int value);
    [OperationContract, WebGet(ResponseFormat = Json)] double QueryDouble(double value);
    [OperationContract, WebGet(ResponseFormat = Json)] bool QueryBool(bool value);
    [OperationContract, WebGet(ResponseFormat = Json)] string QueryText(string value);
    [OperationContract, WebGet(ResponseFormat = Json)] Color QueryColor(Color value);
    [OperationContract, WebGet(ResponseFormat = Json)] Guid QueryGuid(Guid value);
    [OperationContract, WebGet(ResponseFormat = Json)] DateTime QueryDate(DateTime value);
    [OperationContract, WebGet(ResponseFormat = Json, UriTemplate = "item/{value}")] string Item(string value);
    [OperationContract, WebGet(ResponseFormat = Json, UriTemplate = "rest/{*value}")] string Rest(string value);
    [OperationContract, WebGet(ResponseFormat = Json, UriTemplate = "any/*")] string Any();
    [OperationContract, WebGet(ResponseFormat = Json, UriTemplate = "file/{a}.{b}")] string File(string a, string b);
    [OperationContract, WebGet(ResponseFormat = Json, UriTemplate = "usual/{value=x}")] string Usual(string value);
    [OperationContract, WebGet(ResponseFormat = Json, UriTemplate = "folder/")] string Folder();
    [OperationContract, WebInvoke(Method = "*", ResponseFormat = Json, UriTemplate = "verb")] string Verb();
    [OperationContract, WebInvoke(Method = "PUT", ResponseFormat = Json, UriTemplate = "item/{b}")] string Put(int a, string b);
}

public class Echoes
{
    public int Int(int value) => value;
    public long Long(long value) => value;
    public byte Byte(byte value) => value;
    public double Double(double value) => value;
    public decimal Decimal(decimal value) => value;
    public bool Bool(bool value) => value;
    public string Text(string value) => value;
    public char Char(char value) => value;
    public DateTime Date(DateTime value) => value;
    public TimeSpan Span(TimeSpan value) => value;
    public Guid Guid(Guid value) => value;
    public byte[] Bytes(byte[] value) => value;
    public Color Color(Color value) => value;
    public Sides Sides(Sides value) => value;
    public int? Maybe(int? value) => value;
    public int[] Ints(int[] value) => value;
    public Dictionary<string, int> Map(Dictionary<string, int> value) => value;
    public Person Person(Person value) => value;
    public Ticket Ticket(Ticket value) => value;
    public string Two(int a, string b) => $"{a}|{b ?? "null"}";
    public void Nothing() { }
    public void Note(int value) { }
    public void Crash() => throw new InvalidOperationException("Broken.");
}

public class Probe : Echoes, IProbe
{
    public void Fail() => throw new FaultException("As asked.");
}

[ServiceBehavior(AddressFilterMode = AddressFilterMode.Prefix)]
public class PrefixProbe : Probe { }

[ServiceBehavior(AddressFilterMode = AddressFilterMode.Any)]
public class AnyProbe : Probe { }

public class Web : Echoes, IWeb
{
    public string TwoXml(int a, string b) => Two(a, b);
    public void WrappedNothing() { }
    public string TextXml(string value) => value;
    public Person PersonXml(Person value) => value;
    public void Fail() => throw new WebFaultException<string>("As asked.", HttpStatusCode.Conflict);
    public void Missing() => throw new WebFaultException(HttpStatusCode.NotFound);
    public int QueryInt(int value) => value;
    public double QueryDouble(double value) => value;
    public bool QueryBool(bool value) => value;
    public string QueryText(string value) => value;
    public Color QueryColor(Color value) => value;
    public Guid QueryGuid(Guid value) => value;
    public DateTime QueryDate(DateTime value) => value;
    public string Item(string value) => value;
    public string Rest(string value) => $"[{value ?? "null"}]";
    public string Any() => "any";
    public string File(string a, string b) => $"{a}|{b}";
    public string Usual(string value) => value;
    public string Folder() => "folder";
    public string Verb() => "verb";
    public string Put(int a, string b) => Two(a, b);
}
