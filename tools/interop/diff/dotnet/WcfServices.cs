// An old and a new WCF service for each rule. Mono hosts them, and Microsoft's client calls them.
using System.Runtime.Serialization;
using System.ServiceModel;

namespace ContractRenamed.Old
{
    [ServiceContract(Namespace = "urn:a")]
    public interface IShop
    {
        [OperationContract]
        string Call(string a, string b);
    }
    [WcfCase]
    public class Service : IShop { public string Call(string a, string b) => a + b; }
}
namespace ContractRenamed.New
{
    [ServiceContract(Namespace = "urn:a", Name = "IStore")]
    public interface IShop
    {
        [OperationContract]
        string Call(string a, string b);
    }
    public class Service : IShop { public string Call(string a, string b) => a + b; }
}

namespace ReplyActionChanged.Old
{
    [ServiceContract(Namespace = "urn:a")]
    public interface IShop
    {
        [OperationContract]
        string Call(string a, string b);
    }
    [WcfCase]
    public class Service : IShop { public string Call(string a, string b) => a + b; }
}
namespace ReplyActionChanged.New
{
    [ServiceContract(Namespace = "urn:a")]
    public interface IShop
    {
        [OperationContract(ReplyAction = "urn:other")]
        string Call(string a, string b);
    }
    public class Service : IShop { public string Call(string a, string b) => a + b; }
}

namespace ReplyActionChangedWithAddressing.Old
{
    [ServiceContract(Namespace = "urn:a")]
    public interface IShop
    {
        [OperationContract]
        string Call(string a, string b);
    }
    [WcfCase(Addressing = true)]
    public class Service : IShop { public string Call(string a, string b) => a + b; }
}
namespace ReplyActionChangedWithAddressing.New
{
    [ServiceContract(Namespace = "urn:a")]
    public interface IShop
    {
        [OperationContract(ReplyAction = "urn:other")]
        string Call(string a, string b);
    }
    public class Service : IShop { public string Call(string a, string b) => a + b; }
}

namespace WcfParameterAdded.Old
{
    [ServiceContract(Namespace = "urn:a")]
    public interface IShop
    {
        [OperationContract]
        string Call(string a, string b);
    }
    [WcfCase]
    public class Service : IShop { public string Call(string a, string b) => a + b; }
}
namespace WcfParameterAdded.New
{
    [ServiceContract(Namespace = "urn:a")]
    public interface IShop
    {
        [OperationContract]
        string Call(string a, string c, string b);
    }
    public class Service : IShop { public string Call(string a, string c, string b) => a + b; }
}

namespace WcfNowOneWay.Old
{
    [ServiceContract(Namespace = "urn:a")]
    public interface IShop
    {
        [OperationContract]
        void Call(string a);
    }
    [WcfCase]
    public class Service : IShop { public void Call(string a) { } }
}
namespace WcfNowOneWay.New
{
    [ServiceContract(Namespace = "urn:a")]
    public interface IShop
    {
        [OperationContract(IsOneWay = true)]
        void Call(string a);
    }
    public class Service : IShop { public void Call(string a) { } }
}

namespace WcfNoLongerOneWay.Old
{
    [ServiceContract(Namespace = "urn:a")]
    public interface IShop
    {
        [OperationContract(IsOneWay = true)]
        void Call(string a);
    }
    [WcfCase]
    public class Service : IShop { public void Call(string a) { } }
}
namespace WcfNoLongerOneWay.New
{
    [ServiceContract(Namespace = "urn:a")]
    public interface IShop
    {
        [OperationContract]
        void Call(string a);
    }
    public class Service : IShop { public void Call(string a) { } }
}

namespace FaultAdded.Old
{
    [ServiceContract(Namespace = "urn:a")]
    public interface IShop
    {
        [OperationContract]
        string Call(string a, string b);
    }
    [WcfCase(Addressing = true)]
    public class Service : IShop { public string Call(string a, string b) => throw new FaultException("No"); }
}
namespace FaultAdded.New
{
    [DataContract(Name = "Detail", Namespace = "urn:a")]
    public class Detail { }
    [ServiceContract(Namespace = "urn:a")]
    public interface IShop
    {
        [OperationContract, FaultContract(typeof(Detail), Action = "urn:fault")]
        string Call(string a, string b);
    }
    public class Service : IShop { public string Call(string a, string b) => throw WcfCaseAttribute.Fault(new Detail(), "urn:fault"); }
}

namespace FaultRenamed.Old
{
    [DataContract(Name = "Detail", Namespace = "urn:a")]
    public class Detail { }
    [ServiceContract(Namespace = "urn:a")]
    public interface IShop
    {
        [OperationContract, FaultContract(typeof(Detail), Action = "urn:fault")]
        string Call(string a, string b);
    }
    [WcfCase(Addressing = true)]
    public class Service : IShop { public string Call(string a, string b) => throw WcfCaseAttribute.Fault(new Detail(), "urn:fault"); }
}
namespace FaultRenamed.New
{
    [DataContract(Name = "Problem", Namespace = "urn:a")]
    public class Detail { }
    [ServiceContract(Namespace = "urn:a")]
    public interface IShop
    {
        [OperationContract, FaultContract(typeof(Detail), Action = "urn:fault")]
        string Call(string a, string b);
    }
    public class Service : IShop { public string Call(string a, string b) => throw WcfCaseAttribute.Fault(new Detail(), "urn:fault"); }
}

namespace FaultActionChanged.Old
{
    [DataContract(Name = "Detail", Namespace = "urn:a")]
    public class Detail { }
    [ServiceContract(Namespace = "urn:a")]
    public interface IShop
    {
        [OperationContract, FaultContract(typeof(Detail), Action = "urn:fault")]
        string Call(string a, string b);
    }
    [WcfCase(Addressing = true)]
    public class Service : IShop { public string Call(string a, string b) => throw WcfCaseAttribute.Fault(new Detail(), "urn:fault"); }
}
namespace FaultActionChanged.New
{
    [DataContract(Name = "Detail", Namespace = "urn:a")]
    public class Detail { }
    [ServiceContract(Namespace = "urn:a")]
    public interface IShop
    {
        [OperationContract, FaultContract(typeof(Detail), Action = "urn:other")]
        string Call(string a, string b);
    }
    public class Service : IShop { public string Call(string a, string b) => throw WcfCaseAttribute.Fault(new Detail(), "urn:other"); }
}

namespace WcfParametersReordered.Old
{
    [ServiceContract(Namespace = "urn:a")]
    public interface IShop
    {
        [OperationContract]
        void Call(out string a, out string b);
    }
    [WcfCase]
    public class Service : IShop { public void Call(out string a, out string b) { a = "a"; b = "b"; } }
}
namespace WcfParametersReordered.New
{
    [ServiceContract(Namespace = "urn:a")]
    public interface IShop
    {
        [OperationContract]
        void Call(out string b, out string a);
    }
    public class Service : IShop { public void Call(out string b, out string a) { a = "a"; b = "b"; } }
}

namespace MustUnderstandHeaderAdded.Old
{
    [ServiceContract(Namespace = "urn:a")]
    public interface IShop
    {
        [OperationContract]
        void Call();
    }
    [WcfCase]
    public class Service : IShop { public void Call() { } }
}
namespace MustUnderstandHeaderAdded.New
{
    [MessageContract(WrapperName = "Call")]
    public class Request { }
    [MessageContract(WrapperName = "CallResponse")]
    public class Answer { [MessageHeader(MustUnderstand = true)] public string Ticket = "t"; }
    [ServiceContract(Namespace = "urn:a")]
    public interface IShop
    {
        [OperationContract]
        Answer Call(Request request);
    }
    public class Service : IShop { public Answer Call(Request request) => new Answer(); }
}

namespace BindingChanged.Old
{
    [ServiceContract(Namespace = "urn:a")]
    public interface IShop
    {
        [OperationContract]
        string Call(string a, string b);
    }
    [WcfCase(NewAddressing = true)]
    public class Service : IShop { public string Call(string a, string b) => a + b; }
}
namespace BindingChanged.New
{
    [ServiceContract(Namespace = "urn:a")]
    public interface IShop
    {
        [OperationContract]
        string Call(string a, string b);
    }
    public class Service : IShop { public string Call(string a, string b) => a + b; }
}

namespace AddressChanged.Old
{
    [ServiceContract(Namespace = "urn:a")]
    public interface IShop
    {
        [OperationContract]
        string Call(string a, string b);
    }
    [WcfCase(NewPath = "/v2")]
    public class Service : IShop { public string Call(string a, string b) => a + b; }
}
namespace AddressChanged.New
{
    [ServiceContract(Namespace = "urn:a")]
    public interface IShop
    {
        [OperationContract]
        string Call(string a, string b);
    }
    public class Service : IShop { public string Call(string a, string b) => a + b; }
}

namespace EndpointRemoved.Old
{
    [ServiceContract(Namespace = "urn:a")]
    public interface IShop
    {
        [OperationContract]
        string Call(string a, string b);
    }
    [WcfCase]
    public class Service : IShop { public string Call(string a, string b) => a + b; }
}
