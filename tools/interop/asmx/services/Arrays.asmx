<%@ WebService Language="C#" Class="Arrays" %>
using System;
using System.Collections.Generic;
using System.Web.Services;
using System.Xml.Serialization;

public enum Size { Small, Large }

public class Item { public int Id; public string Name; public decimal Price; }

public class Lists
{
    public int[] Wrapped;
    [XmlElement("Tag")] public string[] Unwrapped;
    [XmlElement("Line", IsNullable = true)] public Item[] Lines;
    [XmlArray("Names"), XmlArrayItem("Name")] public string[] Renamed;
    [XmlArrayItem(IsNullable = false)] public Item[] Solid;
    [XmlArray(IsNullable = true)] public int[] Nillable;
    [XmlArrayItem("n", typeof(int)), XmlArrayItem("s", typeof(string)), XmlArrayItem("item", typeof(Item))]
    public object[] Several;
    [XmlArrayItem("Row"), XmlArrayItem("Cell", NestingLevel = 1)] public string[][] Grid;
    [XmlArrayItem("Day", DataType = "date")] public DateTime[] Days;
    [XmlArrayItem("Code", Namespace = "urn:example:codes")] public string[] Foreign;
}

[WebService(Namespace = "http://example.com/arrays/")]
public class Arrays
{
    [WebMethod] public int[] EchoInts(int[] value) => value;
    [WebMethod] public int?[] EchoNullableInts(int?[] value) => value;
    [WebMethod] public string[] EchoStrings(string[] value) => value;
    [WebMethod] public Size[] EchoSizes(Size[] value) => value;
    [WebMethod] public Guid[] EchoGuids(Guid[] value) => value;
    [WebMethod] public Item[] EchoItems(Item[] value) => value;
    [WebMethod] public List<Item> EchoItemList(List<Item> value) => value;
    [WebMethod] public int[][] EchoJagged(int[][] value) => value;
    [WebMethod] public byte[][] EchoBlobs(byte[][] value) => value;
    [WebMethod] public Lists EchoLists(Lists value) => value;

    [WebMethod]
    [return: XmlElement("number")]
    public int[] EchoUnwrapped([XmlElement("number")] int[] value) => value;
}
