<%@ WebService Language="C#" Class="Primitives" %>
using System;
using System.Web.Services;
using System.Xml;
using System.Xml.Serialization;

[WebService(Namespace = "http://example.com/primitives/")]
public class Primitives
{
    [WebMethod] public string EchoString(string value) => value;
    [WebMethod] public bool EchoBoolean(bool value) => value;
    [WebMethod] public sbyte EchoSByte(sbyte value) => value;
    [WebMethod] public byte EchoByte(byte value) => value;
    [WebMethod] public short EchoShort(short value) => value;
    [WebMethod] public ushort EchoUShort(ushort value) => value;
    [WebMethod] public int EchoInt(int value) => value;
    [WebMethod] public uint EchoUInt(uint value) => value;
    [WebMethod] public long EchoLong(long value) => value;
    [WebMethod] public ulong EchoULong(ulong value) => value;
    [WebMethod] public float EchoFloat(float value) => value;
    [WebMethod] public double EchoDouble(double value) => value;
    [WebMethod] public decimal EchoDecimal(decimal value) => value;
    [WebMethod] public DateTime EchoDateTime(DateTime value) => value;
    [WebMethod] public char EchoChar(char value) => value;
    [WebMethod] public Guid EchoGuid(Guid value) => value;
    [WebMethod] public byte[] EchoBase64(byte[] value) => value;
    [WebMethod] public XmlQualifiedName EchoQName(XmlQualifiedName value) => value;
    [WebMethod] public int? EchoNullableInt(int? value) => value;
    [WebMethod] public DateTime? EchoNullableDateTime(DateTime? value) => value;
    [WebMethod] public decimal? EchoNullableDecimal(decimal? value) => value;
    [WebMethod] public Guid? EchoNullableGuid(Guid? value) => value;

    [WebMethod]
    [return: XmlElement(DataType = "date")]
    public DateTime EchoDate([XmlElement(DataType = "date")] DateTime value) => value;

    [WebMethod]
    [return: XmlElement(DataType = "time")]
    public DateTime EchoTime([XmlElement(DataType = "time")] DateTime value) => value;

    [WebMethod]
    [return: XmlElement(DataType = "hexBinary")]
    public byte[] EchoHex([XmlElement(DataType = "hexBinary")] byte[] value) => value;

    [WebMethod]
    [return: XmlElement(DataType = "anyURI")]
    public string EchoUri([XmlElement(DataType = "anyURI")] string value) => value;

    [WebMethod]
    [return: XmlElement(DataType = "integer")]
    public string EchoInteger([XmlElement(DataType = "integer")] string value) => value;

    [WebMethod]
    [return: XmlElement(DataType = "positiveInteger")]
    public string EchoPositiveInteger([XmlElement(DataType = "positiveInteger")] string value) => value;

    [WebMethod]
    [return: XmlElement(DataType = "duration")]
    public string EchoDuration([XmlElement(DataType = "duration")] string value) => value;

    [WebMethod]
    [return: XmlElement(DataType = "token")]
    public string EchoToken([XmlElement(DataType = "token")] string value) => value;

    [WebMethod]
    [return: XmlElement(DataType = "normalizedString")]
    public string EchoNormalizedString([XmlElement(DataType = "normalizedString")] string value) => value;

    [WebMethod]
    [return: XmlElement(DataType = "NCName")]
    public string EchoNCName([XmlElement(DataType = "NCName")] string value) => value;

    [WebMethod]
    [return: XmlElement(DataType = "language")]
    public string EchoLanguage([XmlElement(DataType = "language")] string value) => value;

    [WebMethod]
    [return: XmlElement(DataType = "gYear")]
    public string EchoYear([XmlElement(DataType = "gYear")] string value) => value;

    // Joins UTF-16 code units: the way to get text that no request can carry.
    [WebMethod] public string FromCodes(int[] codes) => new string(Array.ConvertAll(codes, code => (char)code));
}
