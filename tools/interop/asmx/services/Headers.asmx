<%@ WebService Language="C#" Class="Headers" %>
using System.Linq;
using System.Web.Services;
using System.Web.Services.Protocols;
using System.Xml.Serialization;

public class Credentials : SoapHeader { public string User; public int Pin; }

public class Receipt : SoapHeader { public int Number; }

[XmlRoot("Trace", Namespace = "urn:example:trace"), XmlType(Namespace = "urn:example:trace")]
public class Trace : SoapHeader { public int Hops; }

[WebService(Namespace = "http://example.com/headers/")]
public class Headers
{
    public Credentials Credentials;
    public Receipt Receipt;
    public Trace Trace;
    public SoapUnknownHeader[] Unknown;

    [WebMethod] public string EchoString(string value) => value;

    // Returns "User:Pin" from the Credentials header, or null without one.
    [WebMethod, SoapHeader("Credentials")]
    public string WhoAmI() => Credentials == null ? null : Credentials.User + ":" + Credentials.Pin;

    // Sends a Receipt header with the number, or none for 0.
    [WebMethod, SoapHeader("Receipt", Direction = SoapHeaderDirection.Out)]
    public void Issue(int number, bool mustUnderstand, string actor)
    {
        if (number != 0) Receipt = new Receipt { Number = number, MustUnderstand = mustUnderstand, Actor = actor };
    }

    // Answers a Trace header with a new one that has one more hop.
    [WebMethod, SoapHeader("Trace", Direction = SoapHeaderDirection.InOut)]
    public void Hop()
    {
        if (Trace != null) Trace = new Trace { Hops = Trace.Hops + 1 };
    }

    // Leaves the Trace header alone, so that it goes back as it came.
    [WebMethod, SoapHeader("Trace", Direction = SoapHeaderDirection.InOut)]
    public void Pass() { }

    // Lists the headers that have no type as "{namespace}name".
    [WebMethod, SoapHeader("Unknown")]
    public string[] ListUnknown() =>
        Unknown.Select(header => "{" + header.Element.NamespaceURI + "}" + header.Element.LocalName).ToArray();
}
