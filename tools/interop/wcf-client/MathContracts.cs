// The hosts' contracts, as a WCF client declares them.
using System.Runtime.Serialization;
using System.ServiceModel;

[ServiceContract(Namespace = "http://foo.bar.com/Service/Math")]
public interface IMathAddService
{
    [OperationContract(Action = "http://foo.bar.com/Service/Math/Add")]
    int Add(int x, int y);
}

[ServiceContract(Namespace = "http://foo.bar.com/Service/Math")]
public interface ICalculator : IMathAddService
{
    [OperationContract, FaultContract(typeof(MathFault))]
    int Divide(int x, int y);
}

[DataContract(Namespace = "http://foo.bar.com/Service/Math")]
public class MathFault
{
    [DataMember] public string Operation;
    [DataMember] public string Problem;
}
