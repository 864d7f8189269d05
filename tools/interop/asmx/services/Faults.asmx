<%@ WebService Language="C#" Class="Faults" %>
using System;
using System.Web.Services;
using System.Web.Services.Protocols;
using System.Xml;

[WebService(Namespace = "http://example.com/faults/")]
public class Faults
{
    const string Codes = "urn:example:codes";

    [WebMethod] public void FailClient(string message) { throw new SoapException(message, SoapException.ClientFaultCode); }
    [WebMethod] public void FailServer(string message) { throw new SoapException(message, SoapException.ServerFaultCode); }
    [WebMethod] public void FailPlain(string message) { throw new InvalidOperationException(message); }

    // A fault with the code {urn:example:codes}OutOfStock.
    [WebMethod]
    public void FailCustom(string message) { throw new SoapException(message, new XmlQualifiedName("OutOfStock", Codes)); }

    // A client fault with the subcode {urn:example:codes}BadInput.
    [WebMethod]
    public void FailSubcode(string message)
    {
        throw new SoapException(message, SoapException.ClientFaultCode, new SoapFaultSubCode(new XmlQualifiedName("BadInput", Codes)));
    }

    // A server fault from the actor urn:example:actor, whose detail holds <reason xmlns="urn:example:codes">message</reason>.
    [WebMethod]
    public void FailDetail(string message)
    {
        var document = new XmlDocument();
        var name = SoapException.DetailElementName;
        var detail = document.CreateElement(name.Name, name.Namespace);
        detail.AppendChild(document.CreateElement("reason", Codes)).InnerText = message;
        throw new SoapException(message, SoapException.ServerFaultCode, "urn:example:actor", detail);
    }

    [WebMethod, SoapDocumentMethod(OneWay = true)]
    public void FailOneWay(string message) { throw new InvalidOperationException(message); }
}
