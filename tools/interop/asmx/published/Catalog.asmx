<%@ WebService Language="C#" Class="Catalog" %>
using System;
using System.ComponentModel;
using System.Data;
using System.Web.Services;
using System.Web.Services.Protocols;
using System.Xml;
using System.Xml.Serialization;

public enum Color { Red, [XmlEnum("light green")] Green }
[Flags] public enum Access { Read = 1, Write = 2 }
public struct Point { public int X; public int Y; }
[XmlInclude(typeof(Circle)), XmlInclude(typeof(Square))]
public abstract class Shape { public Color Color; }
public class Circle : Shape { public double Radius; }
public class Square : Shape { [XmlAttribute] public int Side; }
public class Price { [XmlAttribute] public string Currency; [XmlText] public decimal Amount; }
public class Note { [XmlText] public string Text; public string Author; }
[XmlType(Namespace = "urn:parties")] public class Party { public string Name; public Guid Id; }
[XmlType(AnonymousType = true)] public class Size { public int Width; }
public class Ticket : SoapHeader { public string Token; }
public class Item {
  public int? Count;
  public int Rank; [XmlIgnore] public bool RankSpecified;
  [DefaultValue(1.5)] public double Weight = 1.5;
  [XmlElement(IsNullable = true)] public string Title;
  [XmlElement(Form = System.Xml.Schema.XmlSchemaForm.Unqualified)] public string Plain;
  [XmlElement(Namespace = "urn:other")] public string Foreign;
  [XmlElement("Tag")] public string[] Tags;
  [XmlElement("Number", typeof(int)), XmlElement("Word", typeof(string))] public object Code;
  public Access Access;
  public char Initial;
  public Price Price;
  public Note Note;
  public Party Owner;
  public Size Size;
  public Item Next;
  public object Extra;
  [XmlAnyElement] public XmlElement[] Rest;
  [XmlAttribute] public int[] Marks;
  [XmlAttribute, DefaultValue(Color.Green)] public Color Tint = Color.Green;
  [XmlAttribute(Namespace = "urn:other")] public string Origin;
  [XmlAttribute("xml:lang")] public string Language;
  [XmlAnyAttribute] public XmlAttribute[] Others;
}

[WebService(Namespace = "urn:catalog", Description = "Items & <b>shapes</b>")]
[WebServiceBinding(ConformsTo = WsiProfiles.None)]
public class Catalog {
  public Ticket Ticket;
  [WebMethod(Description = "Adds \"two\" numbers")] public int Add(int x, int y) { return 0; }
  [WebMethod(MessageName = "AddMany")] public long Add(long[] values) { return 0; }
  [WebMethod, SoapHeader("Ticket", Direction = SoapHeaderDirection.InOut)] public Item Save(Item item) { return null; }
  [WebMethod] public Shape[] Shapes(Color color) { return null; }
  [WebMethod] public Point Origin() { return new Point(); }
  [WebMethod] public int? Maybe(DateTime when, char letter) { return null; }
  [WebMethod] public Guid NewId() { return Guid.Empty; }
  [WebMethod] public void Find(Guid id) { }
  [WebMethod] public void Limit(int? count) { }
  [WebMethod] public byte[] Pack(byte[] data) { return null; }
  [WebMethod] public void PackAll(byte[][] data) { }
  [WebMethod] public string[][] Grid() { return null; }
  [WebMethod] public Party Owner() { return null; }
  [WebMethod] public Party[] Owners() { return null; }
  [WebMethod] public Access Rights(Access access) { return access; }
  [WebMethod] public object Anything() { return null; }
  [WebMethod] public DataSet Tables() { return null; }
  [WebMethod] public DataTable Table() { return null; }
  [WebMethod] public XmlNode Node() { return null; }
  [WebMethod] public XmlElement Element() { return null; }
  [WebMethod] [return: XmlElement(DataType = "date")] public DateTime Today() { return DateTime.Today; }
  [WebMethod] public bool Split(string text, ref int count, out string rest) { rest = null; return true; }
  [WebMethod, SoapDocumentMethod(OneWay = true)] public void Notify(string text) { }
  [WebMethod, SoapDocumentMethod(ParameterStyle = SoapParameterStyle.Bare)] public string Bare(Point point, string label) { return null; }
}
