<%@ WebService Language="C#" Class="Http" %>
using System;
using System.Web.Services;
using System.Xml.Serialization;

public enum Color { Red, Green, Blue }

public class Person
{
    public string Name;
    public int Age;
    [XmlElement(IsNullable = true)] public string Nickname;
    public string[] Tags;
}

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
    [WebMethod] public int[] EchoInts(int[] value) => value;
    [WebMethod] public string[] EchoStrings(string[] value) => value;
    [WebMethod] public byte[] EchoBytes(byte[] value) => value;
    [WebMethod] public Person EchoPerson(Person value) => value;
    [WebMethod] public int Add(int x, int y) => x + y;
    [WebMethod] public void Nothing() { }
    [WebMethod] public string ReturnNull() => null;
    [WebMethod] public void FailPlain(string message) { throw new InvalidOperationException(message); }

    // A person with the tags "a" and "b", and no nickname.
    [WebMethod]
    public Person MakePerson(string name, int age) => new Person { Name = name, Age = age, Tags = new[] { "a", "b" } };

    // One MakePerson(name, 1) for each name.
    [WebMethod] public Person[] MakePeople(string[] names) => Array.ConvertAll(names, name => MakePerson(name, 1));
}
