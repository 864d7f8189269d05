using System.Reflection;
using System.ServiceModel;

/// <summary>Calls the old and the new service with one old client, and compares what it sees.</summary>
static class WcfCalls
{
    public static IEnumerable<object> All(string[] origins)
    {
        foreach (var service in WcfCaseAttribute.OldServices)
        {
            var name = service.Namespace.Split('.')[0];
            var settings = service.GetCustomAttribute<WcfCaseAttribute>();
            string See(string method, Type contract, string version) => (string)typeof(WcfCalls)
                .GetMethod(method).MakeGenericMethod(contract)
                .Invoke(null, [$"{settings.Origin(origins, version)}/{name}.{version}.svc", settings]);
            var old = See(nameof(Call), service.GetInterfaces()[0], "Old");
            var next = settings.AsksBinding
                ? See(nameof(Fit), Type.GetType($"{name}.New.IShop"), "New")
                : See(nameof(Call), service.GetInterfaces()[0], "New");
            if (old.StartsWith("threw")) throw new Exception($"{name}: the old service {old}.");
            var outcome = next == old ? "kept" : next.StartsWith("threw") ? "threw" : "lost";
            yield return new { name, outcome, old, next };
        }
    }

    static Contract Channel<Contract>(string address, WcfCaseAttribute settings)
    {
        var (binding, to) = (settings.Binding(settings.Addressing), new EndpointAddress(address));
        var listener = Type.GetType($"{typeof(Contract).Namespace}.Listener");
        if (listener == null) return new ChannelFactory<Contract>(binding, to).CreateChannel();
        var callbacks = new InstanceContext(Activator.CreateInstance(listener));
        return new DuplexChannelFactory<Contract>(callbacks, binding, to).CreateChannel();
    }

    public static string Fit<Contract>(string address, WcfCaseAttribute settings)
    {
        try { Channel<Contract>(address, settings); }
        catch (InvalidOperationException error) { return $"threw {error.Message}"; }
        throw new Exception($"{typeof(Contract)} fits the old binding, so it can be hosted and called.");
    }

    public static string Call<Contract>(string address, WcfCaseAttribute settings)
    {
        var channel = Channel<Contract>(address, settings);
        var method = typeof(Contract).GetMethod("Call");
        try
        {
            object[] arguments = [.. method.GetParameters().Select(each => each.IsOut ? null : each.Name)];
            var result = method.Invoke(channel, arguments);
            return $"returned {result ?? "nothing"} for ({string.Join(", ", arguments)})";
        }
        catch (TargetInvocationException wrapper)
        {
            var error = wrapper.InnerException;
            if (error is not FaultException) return $"threw {error.GetType().Name}";
            return error.GetType().IsGenericType ? "caught its typed fault" : "caught a fault with no type";
        }
    }
}
