using System;
using System.Configuration;
using System.ServiceModel;
using System.ServiceModel.Channels;
using System.ServiceModel.Description;
using Shop.Contracts;

class InConfig : Status { }
class Constant : Status { }
class Variable : Status { }
class Inspected : Status { }
class Escaped : Status { } class Handed : Status { } class Unlisted : Status { }

static class Program
{
    const string Origin = "http://localhost:8731/";

    static void Main(string[] args)
    {
        new ServiceHost(typeof(InConfig)).Open();
        OpenConstant(Create<Constant>("constant"));
        OpenVariable(Create<Variable>("variable"), args.Length > 0);

        var inspected = Create<Inspected>("inspected");
        inspected.AddServiceEndpoint(typeof(IStatus), new BasicHttpBinding(), "");
        foreach (var endpoint in inspected.Description.Endpoints) endpoint.Name = "one";
        inspected.Description.Behaviors.Add(new ServiceAuthorizationBehavior());

        var escaped = Create<Escaped>("escaped");
        Vendor.Security.Apply(escaped);
    }

    static ServiceHost Create<T>(string path) => new ServiceHost(typeof(T), new Uri(Origin + path));

    static void OpenConstant(ServiceHost host)
    {
        var metadata = host.Description.Behaviors.Find<ServiceMetadataBehavior>();
        if (metadata == null) host.Description.Behaviors.Add(new ServiceMetadataBehavior { HttpGetEnabled = true });

        var basic = new BasicHttpBinding(BasicHttpSecurityMode.TransportCredentialOnly) { MaxReceivedMessageSize = 1 << 20 };
        basic.Security.Transport.ClientCredentialType = HttpClientCredentialType.Basic;
        basic.SendTimeout = TimeSpan.Parse(ConfigurationManager.AppSettings["timeout"]);
        host.AddServiceEndpoint(typeof(IStatus), basic, "basic");
        host.AddServiceEndpoint(typeof(IStatus), new NetTcpBinding(SecurityMode.None), $"net.tcp://{Environment.MachineName}/status");
        host.AddServiceEndpoint(typeof(IStatus), new CustomBinding(new BinaryMessageEncodingBindingElement(), new HttpTransportBindingElement()), "binary");
        host.AddServiceEndpoint(typeof(IStatus), new WSHttpBinding(), "ws");
        host.Open();
    }

    static void OpenVariable(ServiceHost host, bool secure)
    {
        var chosen = new BasicHttpBinding();
        if (secure) chosen.Security.Mode = BasicHttpSecurityMode.Transport;
        host.AddServiceEndpoint(typeof(IStatus), chosen, "chosen");
        host.AddServiceEndpoint(typeof(IStatus), Early(secure), "early");

        var parsed = BasicHttpSecurityMode.None;
        Enum.TryParse(ConfigurationManager.AppSettings["mode"], out parsed);
        host.AddServiceEndpoint(typeof(IStatus), new BasicHttpBinding(parsed), "parsed");
        if (!secure) host.AddServiceEndpoint(typeof(IStatus), new BasicHttpBinding(), "debug");
        host.AddServiceEndpoint(typeof(IStatus), new BasicHttpBinding(), "plain");
        host.Open();
    }

    public static ServiceHost ForPlugIn() => Create<Handed>("handed");

    static void OpenUnlisted() => new ServiceHost(typeof(Unlisted)).Open();

    static Binding Early(bool secure)
    {
        var binding = new BasicHttpBinding(BasicHttpSecurityMode.Transport);
        if (secure) return binding;
        binding.Security.Mode = BasicHttpSecurityMode.None;
        return binding;
    }
}
