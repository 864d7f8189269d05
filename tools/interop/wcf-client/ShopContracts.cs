// The twin of ../src/wcf-client/shop.ts.
using System.Runtime.Serialization;
using System.ServiceModel;
using System.ServiceModel.Channels;

[DataContract(Namespace = "urn:shop:types")]
public enum State { [EnumMember] Open, [EnumMember] Shipped }

[DataContract(Namespace = "urn:shop:types")]
public class Line
{
    [DataMember] public string Sku;
    [DataMember] public decimal Price;
}

[DataContract(Namespace = "urn:shop:types")]
public class Order
{
    [DataMember] public long Id;
    [DataMember] public string Note;
    [DataMember] public State State;
    [DataMember] public DateTime Placed;
    [DataMember] public Line[] Lines;
}

[DataContract(Namespace = "urn:shop:types")]
public class Session
{
    [DataMember] public string User;
}

[DataContract(Namespace = "urn:shop:types")]
public class OutOfStock
{
    [DataMember] public string Sku;
    [DataMember] public int Left;
}

[MessageContract(WrapperName = "Shipping", WrapperNamespace = "urn:shop")]
public class ShipRequest
{
    [MessageHeader(MustUnderstand = true)] public Session Session;
    [MessageHeader] public string Trace;
    [MessageBodyMember(Order = 1)] public long Id;
    [MessageBodyMember(Order = 2)] public string Carrier;
}

[MessageContract]
public class Receipt
{
    [MessageHeader(MustUnderstand = true)] public Session Session;
    [MessageBodyMember] public string Number;
}

[MessageContract(IsWrapped = false)]
public class BareLine
{
    [MessageBodyMember] public Line Line;
}

[ServiceContract(Namespace = "urn:base")]
public interface IStatus
{
    [OperationContract] string Ping();
}

[ServiceContract(Namespace = "urn:shop")]
public interface IShop : IStatus
{
    [OperationContract] Order Echo(Order order);
    [OperationContract] string[] Reverse(string[] words);
    [OperationContract] int Split(int total, ref int parts, out int rest);
    [OperationContract(Name = "FindBySku")] string Find(string sku);
    [OperationContract] Receipt Ship(ShipRequest request);
    [OperationContract] BareLine Reprice(BareLine request);
    [OperationContract(IsOneWay = true)] void Notify(string text);
    [OperationContract] void Crash();

    [OperationContract]
    [FaultContract(typeof(OutOfStock)), FaultContract(typeof(string), Action = "urn:closed")]
    void Reserve(string sku);

    [OperationContract, FaultContract(typeof(OutOfStock)), XmlSerializerFormat(SupportFaults = true)]
    void Hold(string sku);

    [OperationContract, DataContractFormat(Style = OperationFormatStyle.Rpc)]
    int Twice(int number);

    [OperationContract]
    [XmlSerializerFormat(Style = OperationFormatStyle.Rpc, Use = OperationFormatUse.Encoded)]
    string Repeat(string text, int times);
}

[ServiceContract]
public interface IAnything
{
    [OperationContract(Action = "*", ReplyAction = "*")]
    Message Take(Message request);
}

[ServiceContract(Namespace = "urn:shop"), XmlSerializerFormat(SupportFaults = true)]
public interface IAsmxShop
{
    [OperationContract(Action = "urn:shop/Hold", ReplyAction = "*"), FaultContract(typeof(OutOfStock))]
    void Hold(string sku);
}
