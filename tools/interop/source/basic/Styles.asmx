<%@ WebService Language="VB" CodeBehind="Styles.asmx.vb" Class="Gallery.Styles" %>
