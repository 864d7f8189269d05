// usage: WcfHost HTTP-ORIGIN OLD-TCP-ORIGIN NEW-TCP-ORIGIN
// Serves both versions of each case from Mono's ServiceHost, until standard input ends.
using System;
using System.Reflection;
using System.ServiceModel;
using System.ServiceModel.Channels;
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
            Open(old, settings.Binding(settings.Addressing), settings.Origin(args, "Old"));
            var next = Type.GetType(old.FullName.Replace(".Old.", ".New."));
            if (next == null) continue;
            var binding = settings.Binding(settings.Addressing || settings.NewAddressing);
            Open(next, binding, settings.Origin(args, "New") + settings.NewPath);
        }
        Console.WriteLine("listening");
        Console.In.ReadToEnd();
        Environment.Exit(0);
    }

    static void Open(Type service, Binding binding, string start)
    {
        var host = new ServiceHost(service);
        var address = $"{start}/{service.Namespace}.svc";
        host.AddServiceEndpoint(service.GetInterfaces()[0], binding, address);
        host.Open();
    }
}
