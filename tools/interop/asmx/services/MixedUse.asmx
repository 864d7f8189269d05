<%@ WebService Language="C#" Class="MixedUse" %>
using System.Web.Services;
using System.Web.Services.Protocols;

public class Person { public string Name; public int Age; }

// One class is literal in one operation and encoded in the other, where it moves to ".../encodedTypes".
[WebService(Namespace = "http://example.com/mixed-use/")]
public class MixedUse
{
    [WebMethod] public Person EchoLiteral(Person value) => value;
    [WebMethod, SoapRpcMethod] public Person EchoEncoded(Person value) => value;
}
