// An old and a new ASMX service for each rule about operations. A result shows what arrived.
using System.Web.Services;
using System.Web.Services.Description;
using System.Web.Services.Protocols;
using System.Xml.Serialization;

namespace OperationAdded.Old
{
    [WebService(Namespace = "urn:a"), Case("operation-added")]
    public class Service
    {
        [WebMethod]
        public string Call(string a, string b) => a + b;
    }
}
namespace OperationAdded.New
{
    [WebService(Namespace = "urn:a")]
    public class Service
    {
        [WebMethod]
        public string Call(string a, string b) => a + b;
        [WebMethod]
        public string Other(string a, string b) => a + b;
    }
}

namespace OperationRemoved.Old
{
    [WebService(Namespace = "urn:a"), Case("operation-removed")]
    public class Service
    {
        [WebMethod]
        public string Call(string a, string b) => a + b;
        [WebMethod]
        public string Other(string a, string b) => a + b;
    }
}
namespace OperationRemoved.New
{
    [WebService(Namespace = "urn:a")]
    public class Service
    {
        [WebMethod]
        public string Call(string a, string b) => a + b;
    }
}

namespace OperationRenamed.Old
{
    [WebService(Namespace = "urn:a"), Case("route-changed")]
    public class Service
    {
        [WebMethod]
        public string Call(string a, string b) => a + b;
    }
}
namespace OperationRenamed.New
{
    [WebService(Namespace = "urn:a")]
    public class Service
    {
        [WebMethod]
        public string Other(string a, string b) => a + b;
    }
}

namespace OnlyMethodRenamed.Old
{
    [WebService(Namespace = "urn:a"), Case("operation-renamed")]
    public class Service
    {
        [WebMethod]
        public string Call(string a, string b) => a + b;
    }
}
namespace OnlyMethodRenamed.New
{
    [WebService(Namespace = "urn:a")]
    public class Service
    {
        [WebMethod(MessageName = "Call")]
        public string Other(string a, string b) => a + b;
    }
}

namespace ActionChanged.Old
{
    [WebService(Namespace = "urn:a"), Case("action-changed")]
    public class Service
    {
        [WebMethod]
        public string Call(string a, string b) => a + b;
    }
}
namespace ActionChanged.New
{
    [WebService(Namespace = "urn:a")]
    public class Service
    {
        [WebMethod, SoapDocumentMethod("urn:other")]
        public string Call(string a, string b) => a + b;
    }
}

namespace ActionChangedButUnused.Old
{
    [WebService(Namespace = "urn:a"), Case("action-changed")]
    public class Service
    {
        [WebMethod]
        public string Call(string a, string b) => a + b;
    }
}
namespace ActionChangedButUnused.New
{
    [WebService(Namespace = "urn:a")]
    [SoapDocumentService(RoutingStyle = SoapServiceRoutingStyle.RequestElement)]
    public class Service
    {
        [WebMethod, SoapDocumentMethod("urn:other")]
        public string Call(string a, string b) => a + b;
    }
}

namespace ServiceNamespaceChanged.Old
{
    [WebService(Namespace = "urn:a"), Case("namespace-changed")]
    public class Service
    {
        [WebMethod]
        public string Call(string a, string b) => a + b;
    }
}
namespace ServiceNamespaceChanged.New
{
    [WebService(Namespace = "urn:b")]
    public class Service
    {
        [WebMethod]
        public string Call(string a, string b) => a + b;
    }
}

namespace ServiceRenamed.Old
{
    [WebService(Namespace = "urn:a"), Case("contract-renamed")]
    public class Service
    {
        [WebMethod]
        public string Call(string a, string b) => a + b;
    }
}
namespace ServiceRenamed.New
{
    [WebService(Name = "Shop", Namespace = "urn:a")]
    public class Service
    {
        [WebMethod]
        public string Call(string a, string b) => a + b;
    }
}

namespace RequestElementRenamed.Old
{
    [WebService(Namespace = "urn:a"), Case("wrapper-renamed")]
    public class Service
    {
        [WebMethod]
        public string Call(string a, string b) => a + b;
    }
}
namespace RequestElementRenamed.New
{
    [WebService(Namespace = "urn:a")]
    public class Service
    {
        [WebMethod, SoapDocumentMethod(RequestElementName = "Other")]
        public string Call(string a, string b) => a + b;
    }
}

namespace ResponseElementRenamed.Old
{
    [WebService(Namespace = "urn:a"), Case("wrapper-renamed")]
    public class Service
    {
        [WebMethod]
        public string Call(string a, string b) => a + b;
    }
}
namespace ResponseElementRenamed.New
{
    [WebService(Namespace = "urn:a")]
    public class Service
    {
        [WebMethod, SoapDocumentMethod(ResponseElementName = "Other")]
        public string Call(string a, string b) => a + b;
    }
}

namespace ParameterAdded.Old
{
    [WebService(Namespace = "urn:a"), Case("parameter-added")]
    public class Service
    {
        [WebMethod]
        public string Call(string a, string b) => a + b;
    }
}
namespace ParameterAdded.New
{
    [WebService(Namespace = "urn:a")]
    public class Service
    {
        [WebMethod]
        public string Call(string a, string b, int c) => a + b;
    }
}

namespace ParameterRemoved.Old
{
    [WebService(Namespace = "urn:a"), Case("parameter-removed")]
    public class Service
    {
        [WebMethod]
        public string Call(string a, string b) => a + b;
    }
}
namespace ParameterRemoved.New
{
    [WebService(Namespace = "urn:a")]
    public class Service
    {
        [WebMethod]
        public string Call(string a) => a;
    }
}

namespace ParameterRenamed.Old
{
    [WebService(Namespace = "urn:a"), Case("parameter-renamed")]
    public class Service
    {
        [WebMethod]
        public string Call(string a, string b) => a + b;
    }
}
namespace ParameterRenamed.New
{
    [WebService(Namespace = "urn:a")]
    public class Service
    {
        [WebMethod]
        public string Call(string a, string c) => a + c;
    }
}

namespace ParametersReordered.Old
{
    [WebService(Namespace = "urn:a"), Case("parameter-reordered")]
    public class Service
    {
        [WebMethod]
        public string Call(string a, string b) => a + b;
    }
}
namespace ParametersReordered.New
{
    [WebService(Namespace = "urn:a")]
    public class Service
    {
        [WebMethod]
        public string Call(string b, string a) => a + b;
    }
}

namespace ResultRenamed.Old
{
    [WebService(Namespace = "urn:a"), Case("parameter-renamed")]
    public class Service
    {
        [WebMethod]
        public string Call(string a, string b) => a + b;
    }
}
namespace ResultRenamed.New
{
    [WebService(Namespace = "urn:a")]
    public class Service
    {
        [return: XmlElement("Other")]
        [WebMethod]
        public string Call(string a, string b) => a + b;
    }
}

namespace OutAdded.Old
{
    [WebService(Namespace = "urn:a"), Case("parameter-added")]
    public class Service
    {
        [WebMethod]
        public string Call(string a, string b) => a + b;
    }
}
namespace OutAdded.New
{
    [WebService(Namespace = "urn:a")]
    public class Service
    {
        [WebMethod]
        public string Call(string a, string b, out string c) => c = a + b;
    }
}

namespace NowRpc.Old
{
    [WebService(Namespace = "urn:a"), Case("style-changed")]
    public class Service
    {
        [WebMethod]
        public string Call(string a, string b) => a + b;
    }
}
namespace NowRpc.New
{
    [WebService(Namespace = "urn:a")]
    public class Service
    {
        [WebMethod, SoapRpcMethod(Use = SoapBindingUse.Literal)]
        public string Call(string a, string b) => a + b;
    }
}

namespace NowEncoded.Old
{
    [WebService(Namespace = "urn:a"), Case("style-changed")]
    public class Service
    {
        [WebMethod]
        public string Call(string a, string b) => a + b;
    }
}
namespace NowEncoded.New
{
    [WebService(Namespace = "urn:a")]
    public class Service
    {
        [WebMethod, SoapRpcMethod]
        public string Call(string a, string b) => a + b;
    }
}

namespace NowBare.Old
{
    [WebService(Namespace = "urn:a"), Case("style-changed")]
    public class Service
    {
        [WebMethod]
        public string Call(string a, string b) => a + b;
    }
}
namespace NowBare.New
{
    [WebService(Namespace = "urn:a")]
    public class Service
    {
        [WebMethod, SoapDocumentMethod(ParameterStyle = SoapParameterStyle.Bare)]
        public string Call(string a, string b) => a + b;
    }
}

namespace EncodedTypeRenamed.Old
{
    [WebService(Namespace = "urn:a"), Case("type-renamed")]
    public class Service
    {
        public class Part { public string Text; }
        [WebMethod, SoapRpcMethod]
        public Part Call(string a, string b) => new Part { Text = a + b };
    }
}
namespace EncodedTypeRenamed.New
{
    [WebService(Namespace = "urn:a")]
    public class Service
    {
        [SoapType("Piece")] public class Part { public string Text; }
        [WebMethod, SoapRpcMethod]
        public Part Call(string a, string b) => new Part { Text = a + b };
    }
}

namespace NowOneWay.Old
{
    [WebService(Namespace = "urn:a"), Case("one-way-changed")]
    public class Service
    {
        [WebMethod]
        public void Call(string a, string b) { }
    }
}
namespace NowOneWay.New
{
    [WebService(Namespace = "urn:a")]
    public class Service
    {
        [WebMethod, SoapDocumentMethod(OneWay = true)]
        public void Call(string a, string b) { }
    }
}

namespace NoLongerOneWay.Old
{
    [WebService(Namespace = "urn:a"), Case("one-way-changed")]
    public class Service
    {
        [WebMethod, SoapDocumentMethod(OneWay = true)]
        public void Call(string a, string b) { }
    }
}
namespace NoLongerOneWay.New
{
    [WebService(Namespace = "urn:a")]
    public class Service
    {
        [WebMethod]
        public void Call(string a, string b) { }
    }
}

namespace RequestHeaderAdded.Old
{
    [WebService(Namespace = "urn:a"), Case("header-added")]
    public class Service
    {
        [WebMethod]
        public string Call(string a, string b) => a + b;
    }
}
namespace RequestHeaderAdded.New
{
    [WebService(Namespace = "urn:a")]
    public class Service
    {
        public class Ticket : SoapHeader { public string Text; }
        public Ticket Header;
        [WebMethod, SoapHeader("Header")]
        public string Call(string a, string b) => a + b + Header?.Text;
    }
}

namespace RequestHeaderRemoved.Old
{
    [WebService(Namespace = "urn:a"), Case("header-removed")]
    public class Service
    {
        public class Ticket : SoapHeader { public string Text; }
        public Ticket Header;
        [WebMethod, SoapHeader("Header")]
        public string Call(string a, string b) => a + b + Header?.Text;
    }
}
namespace RequestHeaderRemoved.New
{
    [WebService(Namespace = "urn:a")]
    public class Service
    {
        [WebMethod]
        public string Call(string a, string b) => a + b;
    }
}

namespace RequestHeaderRenamed.Old
{
    [WebService(Namespace = "urn:a"), Case("header-renamed")]
    public class Service
    {
        public class Ticket : SoapHeader { public string Text; }
        public Ticket Header;
        [WebMethod, SoapHeader("Header")]
        public string Call(string a, string b) => a + b + Header?.Text;
    }
}
namespace RequestHeaderRenamed.New
{
    [WebService(Namespace = "urn:a")]
    public class Service
    {
        [XmlRoot("Pass")] public class Ticket : SoapHeader { public string Text; }
        public Ticket Header;
        [WebMethod, SoapHeader("Header")]
        public string Call(string a, string b) => a + b + Header?.Text;
    }
}

namespace ResponseHeaderAdded.Old
{
    [WebService(Namespace = "urn:a"), Case("header-added")]
    public class Service
    {
        [WebMethod]
        public string Call(string a, string b) => a;
    }
}
namespace ResponseHeaderAdded.New
{
    [WebService(Namespace = "urn:a")]
    public class Service
    {
        public class Ticket : SoapHeader { public string Text; }
        public Ticket Header;
        [WebMethod, SoapHeader("Header", Direction = SoapHeaderDirection.Out)]
        public string Call(string a, string b) => (Header = new Ticket { Text = a }).Text;
    }
}

namespace ResponseHeaderRemoved.Old
{
    [WebService(Namespace = "urn:a"), Case("header-removed")]
    public class Service
    {
        public class Ticket : SoapHeader { public string Text; }
        public Ticket Header;
        [WebMethod, SoapHeader("Header", Direction = SoapHeaderDirection.Out)]
        public string Call(string a, string b) => (Header = new Ticket { Text = a }).Text;
    }
}
namespace ResponseHeaderRemoved.New
{
    [WebService(Namespace = "urn:a")]
    public class Service
    {
        [WebMethod]
        public string Call(string a, string b) => a;
    }
}
