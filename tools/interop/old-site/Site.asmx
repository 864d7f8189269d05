<%@ WebService Language="C#" Class="Site" %>
using System;
using System.Web;
using System.Web.Services;

[WebService(Namespace = "http://tempuri.org/")]
public class Site : WebService
{
    HttpResponse Response { get { return Context.Response; } }

    [WebMethod] public void Page() { Response.ContentType = "text/html"; Response.Write("<title>Old page</title>"); }

    // Mono's own tickets are not .NET Framework's, so the test supplies one that Microsoft's code wrote.
    [WebMethod] public void LogIn(string ticket) { Response.Cookies.Add(new HttpCookie(".ASPXAUTH", ticket) { HttpOnly = true }); }

    [WebMethod] public void Raw() { Response.ContentType = "application/json"; Response.Write("[1]"); }

    [WebMethod] public string Appended() { Response.ContentType = "application/json"; Response.Write("[1]"); return "x"; }

    [WebMethod] public string Ended() { Response.ContentType = "text/csv; charset=utf-8"; Response.Write("a,b"); Response.End(); return "x"; }

    [WebMethod] public string Denied() { Response.StatusCode = 403; return "no"; }

    [WebMethod] public string Moved() { Response.Redirect("/elsewhere?a=1"); return "x"; }

    [WebMethod]
    public string Upload()
    {
        var file = Context.Request.Files[0];
        return Context.Request.Form["NOTE"] + ":" + file.FileName + ":" + file.ContentType + ":" + file.ContentLength;
    }
}
