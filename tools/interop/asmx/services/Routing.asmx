<%@ WebService Language="C#" Class="Routing" %>
using System.Web.Services;
using System.Web.Services.Protocols;

[WebService(Namespace = "http://example.com/routing/")]
[SoapDocumentService(RoutingStyle = SoapServiceRoutingStyle.RequestElement)]
public class Routing
{
    [WebMethod, SoapDocumentMethod(Action = "")] public int EchoInt(int value) => value;
    [WebMethod, SoapDocumentMethod(Action = "")] public string EchoString(string value) => value;
}
