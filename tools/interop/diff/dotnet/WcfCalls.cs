using System.Reflection;
using System.ServiceModel;

/// <summary>Calls the old and the new service with one old client, and compares what it sees.</summary>
static class WcfCalls
{
    public static IEnumerable<object> All(string origin)
    {
        foreach (var service in WcfCaseAttribute.OldServices)
        {
            var name = service.Namespace.Split('.')[0];
            var addressing = service.GetCustomAttribute<WcfCaseAttribute>().Addressing;
            var call = typeof(WcfCalls).GetMethod(nameof(Call)).MakeGenericMethod(service.GetInterfaces());
            string See(string version) => (string)call.Invoke(null, [$"{origin}/{name}.{version}.svc", addressing]);
            var (old, next) = (See("Old"), See("New"));
            if (old.StartsWith("threw")) throw new Exception($"{name}: the old service {old}.");
            var outcome = next == old ? "kept" : next.StartsWith("threw") ? "threw" : "lost";
            yield return new { name, outcome, old, next };
        }
    }

    public static string Call<Contract>(string address, bool addressing)
    {
        var binding = WcfCaseAttribute.Binding(addressing);
        var channel = new ChannelFactory<Contract>(binding, new EndpointAddress(address)).CreateChannel();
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
