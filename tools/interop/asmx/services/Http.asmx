<%@ WebService Language="C#" Class="Http" %>
using System;
using System.Collections.Generic;
using System.Web.Services;
using System.Xml;
using System.Xml.Serialization;

public enum Color { Red, Green, Blue }

[Flags] public enum Access { Read = 1, Write = 2, Run = 4 }

public class Person
{
    public string Name;
    public int Age;
    [XmlElement(IsNullable = true)] public string Nickname;
    public string[] Tags;
}

[XmlRoot("invoice", Namespace = "urn:example:invoice", IsNullable = false)]
public class Invoice { public string Number; }

[XmlRoot("receipt")] public class Receipt { public string Number; }

[XmlRoot("crowd")] public class Crowd : List<Person> { }

[WebService(Namespace = "http://example.com/http/")]
public class Http
{
    [WebMethod] public string EchoString(string value) => value;
    [WebMethod] public int EchoInt(int value) => value;
    [WebMethod] public long EchoLong(long value) => value;
    [WebMethod] public bool EchoBoolean(bool value) => value;
    [WebMethod] public double EchoDouble(double value) => value;
    [WebMethod] public decimal EchoDecimal(decimal value) => value;
    [WebMethod] public DateTime EchoDateTime(DateTime value) => value;
    [WebMethod] public char EchoChar(char value) => value;
    [WebMethod] public Guid EchoGuid(Guid value) => value;
    [WebMethod] public Color EchoColor(Color value) => value;
    [WebMethod] public Access EchoAccess(Access value) => value;
    [WebMethod] public uint EchoUInt(uint value) => value;
    [WebMethod] public float EchoFloat(float value) => value;
    [WebMethod] public int[] EchoInts(int[] value) => value;
    [WebMethod] public string[] EchoStrings(string[] value) => value;
    [WebMethod] public byte[] EchoBytes(byte[] value) => value;
    [WebMethod] public Person EchoPerson(Person value) => value;
    [WebMethod] public int Add(int x, int y) => x + y;
    [WebMethod] public void Nothing() { }
    [WebMethod] public string ReturnNull() => null;
    [WebMethod] public void FailPlain(string message) { throw new InvalidOperationException(message); }

    // Each of these gives null for an empty text.
    [WebMethod] public int? MeasureText(string text) => text == "" ? (int?)null : text.Length;
    [WebMethod] public object BoxText(string text) => text == "" ? null : text;
    [WebMethod] public string[] SplitText(string text) => text == "" ? null : text.Split(' ');
    [WebMethod] public Invoice MakeInvoice(string text) => text == "" ? null : new Invoice { Number = text };
    [WebMethod] public Receipt MakeReceipt(string text) => text == "" ? null : new Receipt { Number = text };
    [WebMethod] public Crowd MakeCrowd(string text) => text == "" ? null : new Crowd { MakePerson(text, 1) };

    // A "(" stands for "<", which request validation would refuse.
    [WebMethod]
    public XmlElement ParseXml(string text)
    {
        var document = new XmlDocument();
        if (text != "") document.LoadXml(text.Replace('(', '<'));
        return document.DocumentElement;
    }

    // A person with the tags "a" and "b", and no nickname.
    [WebMethod]
    public Person MakePerson(string name, int age) => new Person { Name = name, Age = age, Tags = new[] { "a", "b" } };

    // One MakePerson(name, 1) for each name.
    [WebMethod] public Person[] MakePeople(string[] names) => Array.ConvertAll(names, name => MakePerson(name, 1));
}
