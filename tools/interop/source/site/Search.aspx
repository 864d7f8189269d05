<%@ Page Language="VB" %>
<%@ Import Namespace="System.Web.Services" %>
<script runat="server">
    <WebMethod(EnableSession:=False)>
    Public Shared Function Suggest(prefix As String) As String()
        Return Nothing
    End Function
</script>
<html></html>
