<%@ WebService Language="C#" Class="Pairs" %>
using System;
using System.Web.Services;
using System.Web.Services.Protocols;
public class Pair { public string Key; }
[WebService(Namespace = "http://example.org/pairs"), SoapRpcService]
public class Pairs {
  [WebMethod] public Pair[] List(int count) { return null; }
  [WebMethod] public string Name(object o) { return null; }
  [WebMethod] public int Num() { return 1; }
}
