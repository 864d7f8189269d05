<%@ WebService Language="C#" Class="Bindings" %>
using System.Web.Services;
using System.Web.Services.Protocols;

[WebService(Namespace = "http://example.com/bindings/")]
[WebServiceBinding("Numbers", "http://example.com/bindings/")]
[WebServiceBinding("Texts", "http://example.com/bindings/")]
public class Bindings
{
    [WebMethod, SoapDocumentMethod(Binding = "Numbers")] public int EchoInt(int value) => value;
    [WebMethod, SoapDocumentMethod(Binding = "Texts")] public string EchoString(string value) => value;
    [WebMethod] public bool EchoBoolean(bool value) => value;
}
