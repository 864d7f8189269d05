<%@ WebService Language="C#" Class="MathAddService" %>
using System.Web.Script.Services;
using System.Web.Services;
using System.Web.Services.Protocols;

// The service that apps/legacy-host replaces.
[WebService(Namespace = "http://foo.bar.com/Service/Math")]
[ScriptService]
public class MathAddService
{
    [WebMethod]
    [SoapDocumentMethod(Action = "http://foo.bar.com/Service/Math/Add")]
    public int Add(int x, int y)
    {
        return x + y;
    }
}
