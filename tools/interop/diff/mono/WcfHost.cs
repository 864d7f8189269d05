// usage: WcfHost ORIGIN
// Serves both versions of each case from Mono's ServiceHost, until standard input ends.
using System;
using System.Reflection;
using System.ServiceModel;
using System.Threading;

static class WcfHost
{
    static void Main(string[] args)
    {
        // Each host keeps threads waiting, and the pool would add them only slowly.
        ThreadPool.SetMinThreads(200, 200);
        foreach (var old in WcfCaseAttribute.OldServices)
        {
            var settings = old.GetCustomAttribute<WcfCaseAttribute>();
            Open(old, settings.Addressing, args[0]);
            var next = Type.GetType(old.FullName.Replace(".Old.", ".New."));
            if (next == null) continue;
            Open(next, settings.Addressing || settings.NewAddressing, args[0] + settings.NewPath);
        }
        Console.WriteLine("listening");
        Console.In.ReadToEnd();
        Environment.Exit(0);
    }

    static void Open(Type service, bool addressing, string start)
    {
        var host = new ServiceHost(service);
        var address = $"{start}/{service.Namespace}.svc";
        host.AddServiceEndpoint(service.GetInterfaces()[0], WcfCaseAttribute.Binding(addressing), address);
        host.Open();
    }
}
