// A console client of the agent service. ProxyService and its types are generated from the WSDL:
//
//   curl -u demo -o agents.wsdl 'http://127.0.0.1:8080/Rgs/Clients/ProxyService.asmx?wsdl'
//   wsdl -out:ProxyService.cs agents.wsdl
//   mcs -r:System.Web.Services -out:Agent.exe Program.cs ProxyService.cs
//   SAMEWIRE_PASSWORD=... mono Agent.exe demo [URL]
using System;
using System.Linq;
using System.Net;

static class Program
{
    static int Main(string[] args)
    {
        var password = Environment.GetEnvironmentVariable("SAMEWIRE_PASSWORD");
        var service = new ProxyService { Credentials = new NetworkCredential(args[0], password) };
        if (args.Length > 1) service.Url = args[1];
        try
        {
            Run(service);
            return 0;
        }
        catch (WebException error)
        {
            Console.Error.WriteLine(error.Message);
            return 1;
        }
    }

    static void Run(ProxyService service)
    {
        if (!service.IsAgent())
        {
            Console.WriteLine("You are not an agent.");
            return;
        }
        var agent = service.GetAgent();
        Console.WriteLine($"{agent.DisplayName} <{agent.SipAddress}>");

        var groups = List(service);
        var formal = groups.Where(group => group.CanSignIn).Select(group => group.Id).ToArray();
        Console.WriteLine($"Sign in to all: {service.SignInMultiple(groups.Select(group => group.Id).ToArray())}");
        Console.WriteLine($"Sign in to the formal ones: {service.SignInMultiple(formal)}");
        List(service);
        foreach (var id in formal.Take(1))
            Console.WriteLine($"Out of the first, and in again: {service.SignOut(id)}, {service.SignIn(id)}");
        Console.WriteLine($"Sign out of the formal ones: {service.SignOutMultiple(formal)}");
    }

    static AcdGroup[] List(ProxyService service)
    {
        var groups = service.GetGroups();
        foreach (var group in groups)
        {
            var kind = group.CanSignIn ? "formal" : "informal";
            Console.WriteLine($"  {group.Name}, {kind}, of {group.NumberOfAgents}: {(group.IsSignedIn ? "in" : "out")}");
        }
        return groups;
    }
}
