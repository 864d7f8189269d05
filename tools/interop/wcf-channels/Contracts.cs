// The contracts of src/wcf-channels/channel-services.ts, as a WCF client declares them.
using System.Collections.Concurrent;
using System.Runtime.Serialization;
using System.ServiceModel;

[DataContract(Namespace = "urn:till")]
public class Item
{
    [DataMember] public string Name;
    [DataMember] public decimal Price;
    [DataMember] public long Code;
    [DataMember] public byte[] Picture;
}

[DataContract(Namespace = "urn:till")]
public class Refusal
{
    [DataMember] public string Why;
}

[ServiceContract(Name = "ITill", Namespace = "urn:till")]
public interface ITill
{
    [OperationContract] Item Echo(Item item);
    [OperationContract] Task<int> TwiceAsync(int n);
    [OperationContract, FaultContract(typeof(Refusal))] void Refuse(string why);
    [OperationContract] void Crash();
    [OperationContract] void Unknown();
    [OperationContract(IsOneWay = true)] void Note(string text);
}

[ServiceContract(Name = "ITill", Namespace = "urn:till"), XmlSerializerFormat]
public interface IXmlTill
{
    [OperationContract] Item Echo(Item item);
}

[ServiceContract(Namespace = "urn:till", SessionMode = SessionMode.Required)]
public interface IBasket
{
    [OperationContract] void Begin();
    [OperationContract(IsInitiating = false, IsOneWay = true)] void Put(int n);
    [OperationContract(IsInitiating = false, IsTerminating = true)] int[] Finish();
}

/// A client that does not know that Finish cannot begin a session.
[ServiceContract(Name = "IBasket", Namespace = "urn:till")]
public interface ICarelessBasket
{
    [OperationContract] int[] Finish();
}

/// A client that does not know that Finish ends a session.
[ServiceContract(Name = "IBasket", Namespace = "urn:till")]
public interface IHeedlessBasket
{
    [OperationContract] void Begin();
    [OperationContract] int[] Finish();
}

[ServiceContract(Namespace = "urn:till", CallbackContract = typeof(IListener))]
public interface IAuction
{
    [OperationContract] void Count(int to);
    [OperationContract] string Ask(string question);
}

[ServiceContract(Namespace = "urn:ignored")]
public interface IListener
{
    [OperationContract(IsOneWay = true)] void OnTick(int n);
    [OperationContract, FaultContract(typeof(Refusal))] string Answer(string question);
}

[CallbackBehavior(UseSynchronizationContext = false)]
public class Listener : IListener
{
    public readonly BlockingCollection<int> Ticks = new();

    public void OnTick(int n) => Ticks.Add(n);

    public string Answer(string question) =>
        question == "secret"
            ? throw new FaultException<Refusal>(new Refusal { Why = "private" }, "No.")
            : question.ToUpperInvariant();
}

[ServiceContract(Namespace = "http://foo.bar.com/Service/Math")]
public interface IMathAddService
{
    [OperationContract(Action = "http://foo.bar.com/Service/Math/Add")]
    int Add(int x, int y);
}

[ServiceContract(Name = "IMetadataExchange", Namespace = "http://schemas.microsoft.com/2006/04/mex")]
public interface IMex
{
    [OperationContract(
        Action = "http://schemas.xmlsoap.org/ws/2004/09/transfer/Get",
        ReplyAction = "http://schemas.xmlsoap.org/ws/2004/09/transfer/GetResponse")]
    System.ServiceModel.Channels.Message Get(System.ServiceModel.Channels.Message request);
}
