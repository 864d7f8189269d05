<%@ WebService Language="C#" Class="Markup" %>
using System;
using System.Web.Services;
using System.Xml;
using System.Xml.Schema;
using System.Xml.Serialization;

public enum Unit { Metre, Foot }
[Flags] public enum Style { Bold = 1, Italic = 2 }

public class Tagged
{
    [XmlAttribute("id")] public int Id;
    [XmlAttribute("title")] public string Title;
    [XmlAttribute("unit")] public Unit Unit;
    [XmlAttribute("on", DataType = "date")] public DateTime On;
    [XmlIgnore] public bool OnSpecified;
    [XmlAttribute("key")] public byte[] Key;
    [XmlAttribute("sizes")] public int[] Sizes;
    [XmlAttribute("words")] public string[] Words;
    [XmlAttribute("kind")] public XmlQualifiedName Kind;
    [XmlAttribute("own", Form = XmlSchemaForm.Qualified)] public string Own;
    [XmlAttribute("foreign", Namespace = "urn:example:meta")] public string Foreign;
    public string Child;
}

public class Label
{
    [XmlAttribute("xml:lang")] public string Language;
    [XmlText] public string Text;
}

public class Length
{
    [XmlAttribute("unit")] public Unit Unit;
    [XmlText] public decimal Amount;
}

public class Blob
{
    [XmlAttribute("style")] public Style Style;
    [XmlText] public byte[] Data;
}

public class Paragraph
{
    [XmlText(typeof(string)), XmlElement("n", typeof(int)), XmlElement("length", typeof(Length))]
    public object[] Items;
}

public class Note
{
    public string Subject;
    [XmlText] public string[] Text;
}

public class Unqualified
{
    [XmlElement(Form = XmlSchemaForm.Unqualified)] public string Plain;
    public string Qualified;
    [XmlElement(Form = XmlSchemaForm.Unqualified)] public Ordered Inner;
    [XmlArray(Form = XmlSchemaForm.Unqualified), XmlArrayItem("n", Form = XmlSchemaForm.Unqualified)]
    public int[] Numbers;
}

[XmlType(Namespace = "urn:example:billing")]
public class Invoice
{
    public string Number;
    public Party Buyer;
    [XmlElement(Namespace = "urn:example:meta")] public string Remark;
    public Party[] Others;
}

[XmlType(Namespace = "urn:example:parties")]
public class Party
{
    [XmlAttribute("code")] public string Code;
    public string Name;
}

public class Ordered
{
    [XmlElement(Order = 2)] public string Second;
    [XmlElement(Order = 1)] public string First;
    [XmlElement(Order = 3)] public string Third;
}

public class Outer { public Anonymous Inner; }

[XmlType(AnonymousType = true)]
public class Anonymous { public int Depth; }

[WebService(Namespace = "http://example.com/markup/")]
public class Markup
{
    [WebMethod] public Tagged EchoTagged(Tagged value) => value;
    [WebMethod] public Label EchoLabel(Label value) => value;
    [WebMethod] public Length EchoLength(Length value) => value;
    [WebMethod] public Blob EchoBlob(Blob value) => value;
    [WebMethod] public Paragraph EchoParagraph(Paragraph value) => value;
    [WebMethod] public Note EchoNote(Note value) => value;
    [WebMethod] public Unqualified EchoUnqualified(Unqualified value) => value;
    [WebMethod] public Invoice EchoInvoice(Invoice value) => value;
    [WebMethod] public Ordered EchoOrdered(Ordered value) => value;
    [WebMethod] public Outer EchoOuter(Outer value) => value;
}
