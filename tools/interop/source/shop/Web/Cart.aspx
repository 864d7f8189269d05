<%@ Page Language="C#" CodeBehind="Cart.aspx.cs" Inherits="Shop.Web.Cart" %>
