// Serves the store from SoapCore on a loopback port, until standard input ends.
using System.ServiceModel.Channels;
using SoapCore;

var builder = WebApplication.CreateBuilder();
builder.Logging.ClearProviders();
builder.WebHost.UseUrls("http://127.0.0.1:0");
builder.Services.AddSoapCore().AddSingleton<IStore, Store>().AddSingleton<IStock, Store>();
var app = builder.Build();

void Serve<Contract>(string path, SoapSerializer serializer, MessageVersion version) =>
    ((IApplicationBuilder)app).UseSoapEndpoint<Contract>(path, new SoapEncoderOptions { MessageVersion = version }, serializer);

Serve<IStore>("/Store.svc", SoapSerializer.DataContractSerializer, MessageVersion.Soap11);
Serve<IStore>("/Ws.svc", SoapSerializer.DataContractSerializer, MessageVersion.Soap12WSAddressing10);
Serve<IStore>("/Xml.svc", SoapSerializer.XmlSerializer, MessageVersion.Soap11);
Serve<IStock>("/Stock.svc", SoapSerializer.DataContractSerializer, MessageVersion.Soap11);

await app.StartAsync();
Console.WriteLine("listening on " + app.Urls.Single());
await Task.Run(Console.In.ReadToEnd);
