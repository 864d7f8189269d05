<%@ WebService Language="C#" Class="Records" %>
using System;
using System.ComponentModel;
using System.Web.Services;
using System.Xml.Serialization;

public enum Color { Red, Green, Blue }

public enum Status
{
    [XmlEnum("in progress")] InProgress,
    [XmlEnum("1")] One,
    [XmlEnum("a&b")] Both,
    [XmlEnum("")] Blank,
}

[Flags] public enum Access { Read = 1, Write = 2, Delete = 4 }
[Flags] public enum Sides { None = 0, Left = 1, Right = 2 }

public struct Point { public int X; public int Y; }

public class Contact
{
    public int Id;
    public string Name;
    [XmlElement(IsNullable = true)] public string Nickname;
    public int? Age;
    public decimal Balance;
    public DateTime Born;
    public bool Active;
    public Color Color;
    public Address Home;
    [XmlElement(IsNullable = true)] public Address Work;
}

public class Address { public string Street; public string City; }

public class Defaults
{
    [DefaultValue(5)] public int Count = 5;
    [DefaultValue("none")] public string Label = "none";
    [DefaultValue(true)] public bool Enabled = true;
    [DefaultValue(Color.Green)] public Color Color = Color.Green;
    [DefaultValue(1.5)] public double Ratio = 1.5;
    [DefaultValue(typeof(decimal), "2.5")] public decimal Price = 2.5m;
    [XmlAttribute, DefaultValue(7)] public int Level = 7;
}

public class Optionals
{
    public int Count;
    [XmlIgnore] public bool CountSpecified;
    public DateTime When;
    [XmlIgnore] public bool WhenSpecified;
    public Color Color;
    [XmlIgnore] public bool ColorSpecified;
    public int? Limit;
    [XmlIgnore] public bool LimitSpecified;
    [XmlAttribute] public int Rank;
    [XmlIgnore] public bool RankSpecified;
}

public class Zeros
{
    public long Long;
    public double Double;
    public char Char;
    public Guid Guid;
    public Point Point;
    public Access Access;
    public Sides Sides;
    [XmlElement(DataType = "date")] public DateTime Date;
    public byte[] Bytes;
}

public class Node { public string Name; public Node Next; public Node[] Children; }

public class Empty { }

[XmlType("odd-names.v1")]
public class OddNames
{
    [XmlElement("first-name")] public string Dashed;
    [XmlElement("first_name")] public string Underscored;
    [XmlElement("with space")] public string Spaced;
    [XmlElement("class")] public string Keyword;
    [XmlElement("__proto__")] public string Proto;
    [XmlElement("constructor")] public string Constructor;
    [XmlElement("toString")] public string Inherited;
    [XmlElement("größe")] public string Accented;
}

[WebService(Namespace = "http://example.com/records/")]
public class Records
{
    [WebMethod] public Contact EchoContact(Contact value) => value;
    [WebMethod] public Defaults EchoDefaults(Defaults value) => value;
    [WebMethod] public Optionals EchoOptionals(Optionals value) => value;
    [WebMethod] public Zeros EchoZeros(Zeros value) => value;
    [WebMethod] public Point EchoPoint(Point value) => value;
    [WebMethod] public Point? EchoNullablePoint(Point? value) => value;
    [WebMethod] public Color EchoColor(Color value) => value;
    [WebMethod] public Color? EchoNullableColor(Color? value) => value;
    [WebMethod] public Status EchoStatus(Status value) => value;
    [WebMethod] public Access EchoAccess(Access value) => value;
    [WebMethod] public Sides EchoSides(Sides value) => value;
    [WebMethod] public Node EchoNode(Node value) => value;
    [WebMethod] public Empty EchoEmpty(Empty value) => value;
    [WebMethod] public OddNames EchoOddNames(OddNames value) => value;
}
