<%@ WebService Language="C#" Class="Polymorphism" %>
using System;
using System.Web.Services;
using System.Xml.Serialization;

// With no namespace of its own, Star would derive from a second Shape in Star's namespace.
[XmlType(Namespace = "http://example.com/polymorphism/")]
[XmlInclude(typeof(Circle)), XmlInclude(typeof(Square)), XmlInclude(typeof(Star))]
public abstract class Shape
{
    [XmlAttribute("id")] public string Id;
    public string Name;
}

public class Circle : Shape { public double Radius; }

[XmlInclude(typeof(Cube))]
public class Square : Shape { public int Side; }

public class Cube : Square { public int Depth; }

[XmlType(Namespace = "urn:example:stars")]
public class Star : Shape { public int Points; }

public enum Mood { Calm, Angry }

public class Box { public object Content; public Mood Mood; public int[] Numbers; }

public class Payment
{
    [XmlElement("Card", typeof(string)), XmlElement("Cash", typeof(decimal)), XmlElement("Token", typeof(Circle))]
    public object Item;
    public string Memo;
}

public class Steps
{
    [XmlElement("Move", typeof(int)), XmlElement("Say", typeof(string)), XmlElement("Draw", typeof(Square))]
    public object[] Items;
}

[XmlType(IncludeInSchema = false)]
public enum Channel { Email, Phone, Pager }

public class Reach
{
    [XmlElement("Email", typeof(string)), XmlElement("Phone", typeof(string)), XmlElement("Pager", typeof(int))]
    [XmlChoiceIdentifier("ItemElementName")]
    public object Item;
    [XmlIgnore] public Channel ItemElementName;
}

public class Reaches
{
    [XmlElement("Email", typeof(string)), XmlElement("Phone", typeof(string)), XmlElement("Pager", typeof(int))]
    [XmlChoiceIdentifier("ItemsElementName")]
    public object[] Items;
    [XmlIgnore] public Channel[] ItemsElementName;
}

[WebService(Namespace = "http://example.com/polymorphism/")]
public class Polymorphism
{
    [WebMethod] public Shape EchoShape(Shape value) => value;
    [WebMethod] public Square EchoSquare(Square value) => value;
    [WebMethod] public Shape[] EchoShapes(Shape[] value) => value;
    [WebMethod] public object EchoObject(object value) => value;
    [WebMethod] public object[] EchoObjects(object[] value) => value;
    [WebMethod] public Box EchoBox(Box value) => value;
    [WebMethod] public Payment EchoPayment(Payment value) => value;
    [WebMethod] public Steps EchoSteps(Steps value) => value;
    [WebMethod] public Reach EchoReach(Reach value) => value;
    [WebMethod] public Reaches EchoReaches(Reaches value) => value;
}
