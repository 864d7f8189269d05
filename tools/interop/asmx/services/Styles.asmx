<%@ WebService Language="C#" Class="Styles" %>
using System.Web.Services;
using System.Web.Services.Protocols;
using System.Xml.Serialization;

public class Order { public int Id; public string Note; }

[WebService(Name = "StyleGallery", Namespace = "http://example.com/styles", Description = "Every <b>style</b> of operation & more.")]
[WebServiceBinding(ConformsTo = WsiProfiles.None)]
public class Styles
{
    [WebMethod(Description = "Adds x & y.")] public int Add(int x, int y) => x + y;
    [WebMethod(MessageName = "AddThree")] public int Add(int x, int y, int z) => x + y + z;
    [WebMethod] public void Nothing() { }
    [WebMethod, SoapDocumentMethod(OneWay = true)] public void Notify(int code) { }

    // Returns x / y, and sets remainder to x % y.
    [WebMethod]
    public int Divide(int x, int y, out int remainder)
    {
        remainder = x % y;
        return x / y;
    }

    [WebMethod]
    public void Swap(ref string left, ref string right)
    {
        var kept = left;
        left = right;
        right = kept;
    }

    [WebMethod, SoapDocumentMethod(ParameterStyle = SoapParameterStyle.Bare)]
    public Order EchoBare([XmlElement("order")] Order value) => value;

    [WebMethod, SoapDocumentMethod(ParameterStyle = SoapParameterStyle.Bare)]
    public string[] EchoBareArray(string[] lines) => lines;

    // Returns first + second.
    [WebMethod, SoapDocumentMethod(ParameterStyle = SoapParameterStyle.Bare)]
    [return: XmlElement("sum", Namespace = "urn:example:sums")]
    public int BareAdd(int first, int second) => first + second;

    [WebMethod, SoapDocumentMethod(ParameterStyle = SoapParameterStyle.Bare)]
    public void BareNothing() { }

    [WebMethod]
    [SoapDocumentMethod("urn:example:custom-action", RequestElementName = "Ask", RequestNamespace = "urn:example:in",
        ResponseElementName = "Reply", ResponseNamespace = "urn:example:out")]
    [return: XmlElement("answer")]
    public string EchoRenamed([XmlElement("question")] string value) => value;

    [WebMethod]
    [return: XmlElement(IsNullable = true)]
    public string EchoNillable([XmlElement(IsNullable = true)] string value) => value;
}
