// Calls guarded net.tcp and WebSocket endpoints, as a JSON file of scenarios says. The host's
// authority is trusted through SSL_CERT_FILE.
using System.Security.Cryptography.X509Certificates;
using System.ServiceModel;
using System.ServiceModel.Channels;
using System.ServiceModel.Security;
using System.Text.Json;

static class Guarded
{
    public static Dictionary<string, string> Run(string file)
    {
        var plan = JsonSerializer.Deserialize<Dictionary<string, Scenario>>(File.ReadAllText(file), JsonSerializerOptions.Web);
        return plan.ToDictionary(each => each.Key, each =>
        {
            try { return Call(each.Value); }
            catch (Exception error) { return Describe(error); }
        });
    }

    static string Describe(Exception error) =>
        $"{error.GetType().Name}: {error.Message}{(error.InnerException is { } inner ? $" < {Describe(inner)}" : "")}";

    static string Call(Scenario scenario)
    {
        var address = new EndpointAddress(new Uri(scenario.Url), new DnsEndpointIdentity(scenario.Dns ?? "server"));
        if (!scenario.Url.StartsWith("net.tcp:")) address = new EndpointAddress(scenario.Url);
        if (scenario.Call == "Ask")
        {
            var listener = new Listener();
            var duplex = new DuplexChannelFactory<IAuction>(new InstanceContext(listener), BindingOf(scenario), address);
            return Using(duplex, scenario, auction =>
            {
                auction.Count(1);
                return $"{auction.Ask("hello")} {(listener.Ticks.TryTake(out var n, 20_000) ? n : -1)}";
            });
        }
        var factory = new ChannelFactory<IVault>(BindingOf(scenario), address);
        string Work(IVault vault)
        {
            if (scenario.Call == "Open") return vault.Open();
            if (scenario.Call == "Alarm") for (var n = 0; n < 3; n++) vault.Alarm();
            return vault.WhoAmI();
        }
        return Using(factory, scenario, Work);
    }

    /// A second channel meets the connection that the first left in the pool.
    static string Using<T>(ChannelFactory<T> factory, Scenario scenario, Func<T, string> work)
    {
        var credentials = factory.Credentials;
        credentials.ServiceCertificate.SslCertificateAuthentication = new()
        {
            CertificateValidationMode = X509CertificateValidationMode.ChainTrust,
            RevocationMode = X509RevocationMode.NoCheck,
        };
        (credentials.UserName.UserName, credentials.UserName.Password) = (scenario.User, scenario.Password);
        if (scenario.Cert != null)
            credentials.ClientCertificate.Certificate = X509Certificate2.CreateFromPem(scenario.Cert, scenario.Key);
        try
        {
            return string.Join(",", Enumerable.Range(0, 2).Select(_ =>
            {
                var client = factory.CreateChannel();
                ((IClientChannel)client).Open();
                var result = work(client);
                ((IClientChannel)client).Close();
                return result;
            }).Distinct());
        }
        finally { factory.Abort(); }
    }

    static Binding BindingOf(Scenario scenario)
    {
        var binding = scenario.Url.StartsWith("net.tcp:") ? Tcp(scenario) : WebSocket(scenario);
        binding.OpenTimeout = binding.SendTimeout = binding.CloseTimeout = TimeSpan.FromSeconds(20);
        return binding;
    }

    static Binding Tcp(Scenario scenario)
    {
        var mode = scenario.Streamed ? TransferMode.Streamed : TransferMode.Buffered;
        switch (scenario.Credential)
        {
            case "Default": return new NetTcpBinding();
            case "Plain": return new NetTcpBinding(SecurityMode.None);
            case "UserName":
                return new CustomBinding(
                    SecurityBindingElement.CreateUserNameOverTransportBindingElement(),
                    new BinaryMessageEncodingBindingElement(),
                    new SslStreamSecurityBindingElement(),
                    new TcpTransportBindingElement { TransferMode = mode });
            case "Conversation":
                var standard = new NetTcpBinding(SecurityMode.TransportWithMessageCredential);
                standard.Security.Message.ClientCredentialType = MessageCredentialType.UserName;
                return standard;
        }
        var binding = new NetTcpBinding(SecurityMode.Transport) { TransferMode = mode };
        binding.Security.Transport.ClientCredentialType = Enum.Parse<TcpClientCredentialType>(scenario.Credential);
        return binding;
    }

    static Binding WebSocket(Scenario scenario)
    {
        var binding = new NetHttpsBinding(BasicHttpsSecurityMode.Transport) { UseDefaultWebProxy = false };
        binding.WebSocketSettings.TransportUsage = WebSocketTransportUsage.Always;
        if (scenario.Credential == "UserName")
        {
            // Unlike .NET Framework's, this NetHttpsBinding has no mode for it.
            var custom = new CustomBinding(binding);
            custom.Elements.Insert(0, SecurityBindingElement.CreateUserNameOverTransportBindingElement());
            return custom;
        }
        binding.Security.Transport.ClientCredentialType = Enum.Parse<HttpClientCredentialType>(scenario.Credential);
        return binding;
    }

    record Scenario(
        string Url, string Credential, string Call, bool Streamed, string Dns,
        string User, string Password, string Cert, string Key);
}

[ServiceContract(Namespace = "urn:example:vault")]
public interface IVault
{
    [OperationContract] string WhoAmI();
    [OperationContract] string Open();
    [OperationContract(IsOneWay = true)] void Alarm();
}
