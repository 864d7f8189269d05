using System;
using System.Runtime.Serialization;
using System.ServiceModel;

[Serializable]
public class StockException : InvalidOperationException
{
    protected StockException(SerializationInfo info, StreamingContext context) : base(info, context) { }
}

[MessageContract]
public class Tagged
{
    [MessageHeaderArray] public string[] Tag;
    [MessageBodyMember] public int Count;
}

[ServiceContract, ServiceBehavior(AddressFilterMode = AddressFilterMode.Prefix)]
public class Extras
{
    [OperationContract, FaultContract(typeof(ArgumentException)), FaultContract(typeof(StockException))]
    public void Refuse() { }

    [OperationContract]
    public Tagged Tags(Tagged request) => request;
}
