<%@ WebService Language="C#" CodeBehind="~/App_Code/Notes.cs" Class="Notes" %>
