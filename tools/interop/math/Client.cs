// usage: Client.exe URL 1.1|1.2 X Y
// Compiled with the proxy that `wsdl` makes from the original service.
using System;
using System.Web.Services.Protocols;

static class Client
{
    static void Main(string[] args)
    {
        var proxy = new MathAddService { Url = args[0] };
        proxy.SoapVersion = args[1] == "1.2" ? SoapProtocolVersion.Soap12 : SoapProtocolVersion.Soap11;
        Console.Write(proxy.Add(int.Parse(args[2]), int.Parse(args[3])));
    }
}
