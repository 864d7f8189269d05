<%@ WebService Language="C#" Class="Remote" %>
using System;
using System.Web.Services;
using System.Web.Services.Protocols;
using System.Xml.Serialization;

public enum Level { Low, High }
[SoapInclude(typeof(Manager))]
public class Person { public string Name; public int Age; public int? Floor; public Level Level; public Guid Id; public int[] Scores; public object Extra; }
public class Manager : Person { public Person[] Reports; }
public class Pair { public string Key; }
public class Login : SoapHeader { public string User; }

[WebService(Namespace = "http://example.org/remote")]
[WebServiceBinding(Name = "Plain"), WebServiceBinding(Name = "RemoteSoap")]
public class Remote {
  public Login Login;
  [WebMethod, SoapRpcMethod, SoapHeader("Login")] public Person Promote(Person person, ref int steps, out string[] notes) { notes = null; return null; }
  [WebMethod, SoapDocumentMethod(Use = System.Web.Services.Description.SoapBindingUse.Encoded)] public string Wrapped(int[][] grid, string label) { return null; }
  [WebMethod, SoapRpcMethod(Use = System.Web.Services.Description.SoapBindingUse.Literal, Binding = "Plain")] public Pair Lookup(Pair pair, int[] ids) { return null; }
}
