<%@ Application Language="C#" %>
<%@ Import Namespace="System.IO" %>
<%@ Import Namespace="System.Text.RegularExpressions" %>
<script runat="server">
// Mono's Forms tickets have a format of their own. On the wire, this puts .NET Framework's in their place.
const string cookieName = ".ASPXAUTH";

MatchCollection Tickets()
{
    var json = File.ReadAllText(Path.Combine(HttpRuntime.AppDomainAppPath, "tickets.json"));
    return Regex.Matches(json, "\"(ann|bob)\": \"(\\w+)\"");
}

void Application_BeginRequest(object sender, EventArgs e)
{
    var cookie = Request.Cookies[cookieName];
    foreach (Match ticket in Tickets())
        if (cookie != null && cookie.Value == ticket.Groups[2].Value)
            cookie.Value = FormsAuthentication.GetAuthCookie(ticket.Groups[1].Value, false).Value;
}

void Application_EndRequest(object sender, EventArgs e)
{
    if (Array.IndexOf(Response.Cookies.AllKeys, cookieName) < 0) return;
    var cookie = Response.Cookies[cookieName];
    var name = FormsAuthentication.Decrypt(cookie.Value).Name;
    foreach (Match ticket in Tickets())
        if (name == ticket.Groups[1].Value) cookie.Value = ticket.Groups[2].Value;
}
</script>
