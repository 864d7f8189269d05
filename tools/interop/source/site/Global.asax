<%@ Application Language="C#" %>
<script runat="server">
    void Application_BeginRequest(object sender, EventArgs e)
    {
        if (Request.Headers["X-Key"] == null) Response.End();
    }
</script>
