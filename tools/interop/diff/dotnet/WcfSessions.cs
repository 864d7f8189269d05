// Old and new WCF services that differ in their sessions or their callbacks.
using System.ServiceModel;

namespace NowNeedsSession.Old
{
    [ServiceContract(Namespace = "urn:a")]
    public interface IShop
    {
        [OperationContract]
        string Call(string a, string b);
    }
    [WcfCase(AsksBinding = true)]
    public class Service : IShop { public string Call(string a, string b) => a + b; }
}
namespace NowNeedsSession.New
{
    [ServiceContract(Namespace = "urn:a", SessionMode = SessionMode.Required)]
    public interface IShop
    {
        [OperationContract]
        string Call(string a, string b);
    }
}

namespace NowDuplex.Old
{
    [ServiceContract(Namespace = "urn:a")]
    public interface IShop
    {
        [OperationContract]
        string Call(string a, string b);
    }
    [WcfCase(AsksBinding = true)]
    public class Service : IShop { public string Call(string a, string b) => a + b; }
}
namespace NowDuplex.New
{
    [ServiceContract(Namespace = "urn:a", CallbackContract = typeof(IEvents))]
    public interface IShop
    {
        [OperationContract]
        string Call(string a, string b);
    }
    public interface IEvents
    {
        [OperationContract(IsOneWay = true)]
        void Changed();
    }
    public class Listener : IEvents { public void Changed() { } }
}

namespace CallbackAdded.Old
{
    [ServiceContract(Namespace = "urn:a", CallbackContract = typeof(IEvents))]
    public interface IShop
    {
        [OperationContract]
        string Call(string a, string b);
    }
    public interface IEvents
    {
        [OperationContract(IsOneWay = true)]
        void Changed();
    }
    public class Listener : IEvents { public void Changed() { } }
    [WcfCase(Tcp = true)]
    public class Service : IShop
    {
        public string Call(string a, string b)
        {
            OperationContext.Current.GetCallbackChannel<IEvents>().Changed();
            return a + b;
        }
    }
}
namespace CallbackAdded.New
{
    [ServiceContract(Namespace = "urn:a", CallbackContract = typeof(IEvents))]
    public interface IShop
    {
        [OperationContract]
        string Call(string a, string b);
    }
    public interface IEvents
    {
        [OperationContract(IsOneWay = true)]
        void Changed();
        [OperationContract(IsOneWay = true)]
        void Ended();
    }
    public class Service : IShop
    {
        public string Call(string a, string b)
        {
            OperationContext.Current.GetCallbackChannel<IEvents>().Ended();
            // The client ends the session on another thread, which a prompt reply could overtake.
            System.Threading.Thread.Sleep(30000);
            return a + b;
        }
    }
}
