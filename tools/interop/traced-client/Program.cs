// usage: TracedClient HTTP_ORIGIN TCP_ORIGIN
// Calls with Microsoft's WCF client inside an Activity, through an inspector that stamps each
// request. For each binding it prints the trace's id, the result, and the stamp of the reply.
using System.Diagnostics;
using System.ServiceModel;
using System.ServiceModel.Channels;
using System.ServiceModel.Description;
using System.ServiceModel.Dispatcher;
using System.Text.Json;

var mtom = new BasicHttpBinding { MessageEncoding = WSMessageEncoding.Mtom };
Console.Write(JsonSerializer.Serialize(new Dictionary<string, object>
{
    ["basicHttp"] = Call(new BasicHttpBinding(), $"{args[0]}/Desk.svc"),
    ["wsHttp"] = Call(new WSHttpBinding(SecurityMode.None), $"{args[0]}/Desk.svc/ws"),
    ["mtom"] = Call(mtom, $"{args[0]}/Desk.svc/mtom"),
    ["netTcp"] = Call(new NetTcpBinding(SecurityMode.None), $"{args[1]}/Desk"),
}));

object Call(Binding binding, string address)
{
    using var activity = new Activity("call") { ActivityTraceFlags = ActivityTraceFlags.Recorded }.Start();
    var stamps = new Stamps();
    var factory = new ChannelFactory<IDesk>(binding, new EndpointAddress(address));
    factory.Endpoint.EndpointBehaviors.Add(stamps);
    var desk = factory.CreateChannel();
    var result = desk.Echo("old");
    string fault = null;
    try { desk.Echo("fault"); }
    catch (FaultException error) { fault = error.Message; }
    factory.Close();
    return new { traceId = activity.TraceId.ToString(), result, fault, stamps = stamps.Seen };
}

[ServiceContract(Namespace = "urn:desk")]
interface IDesk
{
    [OperationContract] string Echo(string text);
}

class Stamps : IEndpointBehavior, IClientMessageInspector
{
    public readonly List<string> Seen = [];

    public object BeforeSendRequest(ref Message request, IClientChannel channel)
    {
        request.Headers.Add(MessageHeader.CreateHeader("Stamp", "urn:stamps", $"n{Seen.Count}"));
        return null;
    }

    public void AfterReceiveReply(ref Message reply, object state) =>
        Seen.Add(reply.Headers.GetHeader<string>("Stamp", "urn:stamps"));

    public void ApplyClientBehavior(ServiceEndpoint endpoint, ClientRuntime runtime) =>
        runtime.ClientMessageInspectors.Add(this);

    public void AddBindingParameters(ServiceEndpoint endpoint, BindingParameterCollection parameters) { }
    public void ApplyDispatchBehavior(ServiceEndpoint endpoint, EndpointDispatcher dispatcher) { }
    public void Validate(ServiceEndpoint endpoint) { }
}
