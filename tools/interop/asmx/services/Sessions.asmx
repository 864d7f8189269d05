<%@ WebService Language="C#" Class="Sessions" %>
using System.Web.Services;

[WebService(Namespace = "http://example.com/sessions/")]
public class Sessions : WebService
{
    // Adds one to the session's counter, and returns it.
    [WebMethod(EnableSession = true)]
    public int Increment()
    {
        var count = Peek() + 1;
        Session["count"] = count;
        return count;
    }

    // Returns the session's counter, or 0.
    [WebMethod(EnableSession = true)] public int Peek() => (int?)Session["count"] ?? 0;

    [WebMethod(EnableSession = true)] public void Abandon() => Session.Abandon();

    // Sessions are not enabled here, so this is always false.
    [WebMethod] public bool HasSession() => Context.Session != null;
}
