<%@ WebService Language="C#" Class="Script" %>
using System;
using System.Web.Script.Services;
using System.Web.Services;

public enum Color { Red, Green, Blue }

public class Person { public string Name; public int Age; public string[] Tags; }

[WebService(Namespace = "http://example.com/script/")]
[ScriptService]
public class Script
{
    [WebMethod] public string EchoString(string value) => value;
    [WebMethod] public int EchoInt(int value) => value;
    [WebMethod] public long EchoLong(long value) => value;
    [WebMethod] public bool EchoBoolean(bool value) => value;
    [WebMethod] public double EchoDouble(double value) => value;
    [WebMethod] public decimal EchoDecimal(decimal value) => value;
    [WebMethod] public DateTime EchoDateTime(DateTime value) => value;
    [WebMethod] public Guid EchoGuid(Guid value) => value;
    [WebMethod] public Color EchoColor(Color value) => value;
    [WebMethod] public int? EchoNullableInt(int? value) => value;
    [WebMethod] public int[] EchoInts(int[] value) => value;
    [WebMethod] public byte[] EchoBytes(byte[] value) => value;
    [WebMethod] public Person EchoPerson(Person value) => value;
    [WebMethod] public Person[] EchoPeople(Person[] value) => value;
    [WebMethod, ScriptMethod(UseHttpGet = true)] public string EchoByGet(string value) => value;
    [WebMethod] public int Add(int x, int y) => x + y;
    [WebMethod] public void Nothing() { }
    [WebMethod] public void FailPlain(string message) { throw new InvalidOperationException(message); }
}
