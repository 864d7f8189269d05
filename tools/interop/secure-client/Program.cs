// Calls a guarded service with Microsoft's WCF client. The argument is a JSON file with a list of
// scenarios, and the output says what became of each.
using System.Net;
using System.Security.Cryptography.X509Certificates;
using System.ServiceModel;
using System.ServiceModel.Channels;
using System.ServiceModel.Security;
using System.Text.Json;

var options = new JsonSerializerOptions(JsonSerializerDefaults.Web);
var plan = JsonSerializer.Deserialize<Plan>(File.ReadAllText(args[0]), options);
var results = new Dictionary<string, string>();
foreach (var scenario in plan.Scenarios)
{
    try
    {
        results[scenario.Name] = Run(scenario);
    }
    catch (Exception error)
    {
        var inner = error.InnerException is FaultException fault
            ? $" [{fault.Code.SubCode?.Name ?? fault.Code.Name}: {fault.Message}]"
            : "";
        results[scenario.Name] = $"{error.GetType().Name}: {error.Message}{inner}";
    }
}
Console.WriteLine(JsonSerializer.Serialize(results));

string Run(Scenario scenario)
{
    var factory = new ChannelFactory<IVault>(BindingOf(scenario), new EndpointAddress(scenario.Url));
    var credentials = factory.Credentials;
    credentials.ServiceCertificate.SslCertificateAuthentication = new()
    {
        CertificateValidationMode = X509CertificateValidationMode.Custom,
        CustomCertificateValidator = new Pinned(X509Certificate2.CreateFromPem(plan.Server)),
    };
    if (scenario.Credential == "Windows" && scenario.User != null)
        credentials.Windows.ClientCredential = new NetworkCredential(scenario.User, scenario.Password);
    else if (scenario.User != null)
        (credentials.UserName.UserName, credentials.UserName.Password) = (scenario.User, scenario.Password);
    if (scenario.Cert != null)
        credentials.ClientCertificate.Certificate = X509Certificate2.CreateFromPem(scenario.Cert, scenario.Key);

    var vault = factory.CreateChannel();
    try
    {
        ((IClientChannel)vault).Open();
        switch (scenario.Call)
        {
            case "Open": return vault.Open();
            case "Fail": vault.Fail(); return "done";
            case "Alarm": vault.Alarm(); return "sent";
            case "Many":
                var all = Task.WhenAll(Enumerable.Range(0, 20).Select(_ => vault.WhoAmIAsync()).ToArray());
                return string.Join(",", all.GetAwaiter().GetResult().Distinct());
            default: return vault.WhoAmI();
        }
    }
    finally
    {
        factory.Abort();
    }
}

Binding BindingOf(Scenario scenario)
{
    var inMessage = scenario.Credential == "UserName";
    var type = inMessage ? HttpClientCredentialType.None : Enum.Parse<HttpClientCredentialType>(scenario.Credential);
    if (scenario.Binding != "basicHttp")
    {
        var ws = new WSHttpBinding(inMessage ? SecurityMode.TransportWithMessageCredential : SecurityMode.Transport);
        ws.UseDefaultWebProxy = false;
        ws.Security.Transport.ClientCredentialType = type;
        ws.Security.Message.ClientCredentialType = MessageCredentialType.UserName;
        ws.Security.Message.EstablishSecurityContext = scenario.Binding == "wsHttpWithConversation";
        return ws;
    }
    var basic = new BasicHttpBinding(
        inMessage ? BasicHttpSecurityMode.TransportWithMessageCredential
        : scenario.Url.StartsWith("https:") ? BasicHttpSecurityMode.Transport
        : BasicHttpSecurityMode.TransportCredentialOnly);
    basic.UseDefaultWebProxy = false;
    basic.Security.Transport.ClientCredentialType = type;
    return basic;
}

record Plan(string Server, Scenario[] Scenarios);

record Scenario(
    string Name, string Url, string Binding, string Credential, string Call,
    string User, string Password, string Cert, string Key);

class Pinned(X509Certificate2 expected) : System.IdentityModel.Selectors.X509CertificateValidator
{
    public override void Validate(X509Certificate2 certificate)
    {
        if (certificate.Thumbprint != expected.Thumbprint) throw new Exception("Another server answered.");
    }
}

[ServiceContract(Namespace = "urn:example:vault")]
public interface IVault
{
    [OperationContract] string WhoAmI();
    [OperationContract] Task<string> WhoAmIAsync();
    [OperationContract] string Open();
    [OperationContract] void Fail();
    [OperationContract(IsOneWay = true)] void Alarm();
}
