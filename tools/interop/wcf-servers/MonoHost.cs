// Serves the store from Mono's ServiceHost on a loopback port, until standard input ends.
using System;
using System.Net;
using System.Net.Sockets;
using System.ServiceModel;
using System.ServiceModel.Channels;
using System.Text;

static class MonoHost
{
    static void Main()
    {
        var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        var origin = "http://127.0.0.1:" + ((IPEndPoint)probe.LocalEndpoint).Port;
        probe.Stop();

        // This is what wsHttpBinding comes to with no security.
        var addressed = new CustomBinding(
            new TextMessageEncodingBindingElement(MessageVersion.Soap12WSAddressing10, Encoding.UTF8),
            new HttpTransportBindingElement());
        Open(typeof(IStore), new BasicHttpBinding(), origin + "/Store.svc");
        Open(typeof(IStore), addressed, origin + "/Ws.svc");
        Open(typeof(IStock), new BasicHttpBinding(), origin + "/Stock.svc");
        Console.WriteLine("listening on " + origin);
        Console.In.ReadToEnd();
        Environment.Exit(0);
    }

    static void Open(Type contract, Binding binding, string address)
    {
        var host = new ServiceHost(typeof(Store));
        host.AddServiceEndpoint(contract, binding, address);
        host.Open();
    }
}
