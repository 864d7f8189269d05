// Serves the benchmark from SoapCore on a loopback port, with no logging and no other middleware.
using System.ServiceModel;
using SoapCore;

var builder = WebApplication.CreateSlimBuilder();
builder.Logging.ClearProviders();
builder.WebHost.UseUrls("http://127.0.0.1:0");
builder.Services.AddSoapCore().AddSingleton<IBench, Bench>();
var app = builder.Build();

var (path, serializer) = args[0] == "asmx"
    ? ("/Bench.asmx", SoapSerializer.XmlSerializer)
    : ("/Bench.svc", SoapSerializer.DataContractSerializer);
((IApplicationBuilder)app).UseSoapEndpoint<IBench>(options =>
{
    options.Path = path;
    options.SoapSerializer = serializer;
    // No other server spends bytes on indentation.
    options.IndentXml = false;
});

await app.StartAsync();
Console.WriteLine("listening on " + app.Urls.Single());
await app.WaitForShutdownAsync();

[ServiceContract(Name = "Bench", Namespace = Names.Service)]
public interface IBench
{
    [OperationContract] int Add(int x, int y);
    [OperationContract] Row[] EchoRows(Row[] rows);
    [OperationContract] Order[] EchoOrders(Order[] orders);
}

public class Bench : IBench
{
    public int Add(int x, int y) => x + y;
    public Row[] EchoRows(Row[] rows) => rows;
    public Order[] EchoOrders(Order[] orders) => orders;
}
