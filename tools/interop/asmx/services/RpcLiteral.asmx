<%@ WebService Language="C#" Class="RpcLiteral" %>
using System.Web.Services;
using System.Web.Services.Description;
using System.Web.Services.Protocols;

public class Person { public string Name; public int Age; }

[WebService(Namespace = "http://example.com/rpc-literal/")]
[SoapRpcService(Use = SoapBindingUse.Literal)]
public class RpcLiteral
{
    [WebMethod] public string EchoString(string value) => value;
    [WebMethod] public int[] EchoInts(int[] value) => value;
    [WebMethod] public Person EchoPerson(Person value) => value;

    // Returns x / y, and sets remainder to x % y.
    [WebMethod]
    public int Divide(int x, int y, out int remainder)
    {
        remainder = x % y;
        return x / y;
    }
}
