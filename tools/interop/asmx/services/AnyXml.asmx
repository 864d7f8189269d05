<%@ WebService Language="C#" Class="AnyXml" %>
using System.Web.Services;
using System.Xml;
using System.Xml.Serialization;

public class Extensible
{
    [XmlAttribute("id")] public string Id;
    public string Name;
    [XmlAnyElement] public XmlElement[] Any;
    [XmlAnyAttribute] public XmlAttribute[] AnyAttributes;
}

public class Slot { [XmlAnyElement] public XmlElement Any; }

public class Fragment { [XmlText, XmlAnyElement] public XmlNode[] Any; }

public class Parcel { public XmlElement Payload; public XmlNode Extra; public string After; }

[WebService(Namespace = "http://example.com/any/")]
public class AnyXml
{
    [WebMethod] public XmlNode EchoNode(XmlNode value) => value;
    [WebMethod] public XmlElement EchoElement(XmlElement value) => value;
    [WebMethod] public XmlElement[] EchoElements(XmlElement[] value) => value;
    [WebMethod] public Extensible EchoExtensible(Extensible value) => value;
    [WebMethod] public Slot EchoSlot(Slot value) => value;
    [WebMethod] public Fragment EchoFragment(Fragment value) => value;
    [WebMethod] public Parcel EchoParcel(Parcel value) => value;
}
