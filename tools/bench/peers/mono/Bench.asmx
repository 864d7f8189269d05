<%@ WebService Language="C#" Class="Service, Service" %>
