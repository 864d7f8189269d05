// Serves the store from Mono's ServiceHost on a loopback port, until standard input ends.
using System;
using System.Net;
using System.Net.Sockets;
using System.ServiceModel;
using System.ServiceModel.Channels;
using System.Text;

[ServiceContract(Namespace = Store.Namespace)]
public interface IBidder
{
    [OperationContract(IsOneWay = true)] void Hear(int n);
    [OperationContract] decimal Bid(decimal least);
}

[ServiceContract(Namespace = Store.Namespace, SessionMode = SessionMode.Required, CallbackContract = typeof(IBidder))]
public interface IAuction
{
    [OperationContract] int Visits();
    [OperationContract] void Count(int to);
    [OperationContract] string Sell(decimal least);
}

[ServiceBehavior(InstanceContextMode = InstanceContextMode.PerSession, ConcurrencyMode = ConcurrencyMode.Multiple)]
public class Auction : IAuction
{
    int visits;

    static IBidder Bidder => OperationContext.Current.GetCallbackChannel<IBidder>();

    public int Visits() => ++visits;

    public void Count(int to)
    {
        var bidder = Bidder;
        for (var n = 1; n <= to; n++) bidder.Hear(n);
    }

    public string Sell(decimal least) => FormattableString.Invariant($"sold for {Bidder.Bid(least)}");
}

static class MonoHost
{
    static void Main(string[] args)
    {
        var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        var scheme = args[0];
        var origin = scheme + "://127.0.0.1:" + ((IPEndPoint)probe.LocalEndpoint).Port;
        probe.Stop();

        if (scheme == "http") OpenHttp(origin);
        else Open(args[1] == "Store" ? typeof(IStore) : typeof(IAuction), new NetTcpBinding(SecurityMode.None), origin + "/" + args[1]);
        Console.WriteLine("listening on " + origin);
        Console.In.ReadToEnd();
        Environment.Exit(0);
    }

    static void OpenHttp(string origin)
    {
        // This is what wsHttpBinding comes to with no security.
        var addressed = new CustomBinding(
            new TextMessageEncodingBindingElement(MessageVersion.Soap12WSAddressing10, Encoding.UTF8),
            new HttpTransportBindingElement());
        Open(typeof(IStore), new BasicHttpBinding(), origin + "/Store.svc");
        Open(typeof(IStore), addressed, origin + "/Ws.svc");
        Open(typeof(IStock), new BasicHttpBinding(), origin + "/Stock.svc");
        var binary = new CustomBinding(new BinaryMessageEncodingBindingElement(), new HttpTransportBindingElement());
        Open(typeof(IStore), binary, origin + "/Binary.svc");
    }

    static void Open(Type contract, Binding binding, string address)
    {
        var host = new ServiceHost(contract == typeof(IAuction) ? typeof(Auction) : typeof(Store));
        host.AddServiceEndpoint(contract, binding, address);
        host.Open();
    }
}
