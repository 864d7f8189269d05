<%@ WebService Language="C#" CodeBehind="Users.asmx.cs" Class="Shop.Web.Admin.Users" %>
