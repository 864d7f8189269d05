<%@ WebService Language="C#" Class="DocumentEncoded" %>
using System.Web.Services;
using System.Web.Services.Description;
using System.Web.Services.Protocols;

public class Person { public string Name; public int Age; public Person Friend; }

[WebService(Namespace = "http://example.com/document-encoded/")]
[SoapDocumentService(SoapBindingUse.Encoded)]
public class DocumentEncoded
{
    [WebMethod] public string EchoString(string value) => value;
    [WebMethod] public int[] EchoInts(int[] value) => value;
    [WebMethod] public Person EchoPerson(Person value) => value;
}
