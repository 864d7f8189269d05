using System.ServiceModel;

[ServiceContract]
public interface IEverything
{
    [OperationContract] void Take(Shop.Everything value);
}
