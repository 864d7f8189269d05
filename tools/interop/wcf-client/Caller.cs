using System.ServiceModel;
using System.ServiceModel.Channels;
using System.ServiceModel.Description;

/// <summary>Makes named calls over one binding in one format, and keeps what each gave.</summary>
class Caller(string origin, string path, string bindingName, string format)
{
    public readonly Dictionary<string, object> Results = new();

    public Binding Binding { get; } = bindingName switch
    {
        "basic" => new BasicHttpBinding(),
        "ws" => new WSHttpBinding(SecurityMode.None),
        "soap11-addressing" => Custom(EnvelopeVersion.Soap11, AddressingVersion.WSAddressing10),
        "soap12-plain" => Custom(EnvelopeVersion.Soap12, AddressingVersion.None),
        "august" => Custom(EnvelopeVersion.Soap12, AddressingVersion.WSAddressingAugust2004),
        _ => throw new ArgumentException(bindingName),
    };

    public void Call<T>(string name, Func<T, object> call, string below = "")
    {
        var factory = new ChannelFactory<T>(Binding);
        if (format == "xmlSerializer") UseXmlSerializer(factory.Endpoint.Contract);
        var via = new Uri($"{origin}{path}{below}?case={name}");
        // As behind a proxy, the To header names another host than the one that is called.
        var addressed = Binding.MessageVersion.Addressing != AddressingVersion.None;
        var to = addressed ? new Uri($"http://localhost{path}{below}") : via;
        var channel = factory.CreateChannel(new EndpointAddress(to), via);
        try
        {
            Results[name] = call(channel);
        }
        catch (FaultException fault)
        {
            var detail = fault.GetType().GetProperty("Detail")?.GetValue(fault);
            var code = fault.Code.IsSenderFault ? "Sender" : fault.Code.Name;
            Results[name] = new { code, subcode = fault.Code.SubCode?.Name, fault.Message, fault.Action, detail };
        }
        catch (Exception error)
        {
            Results[name] = new { error = error.GetType().Name, error.Message };
        }
        factory.Abort();
    }

    /// <summary>What [XmlSerializerFormat] on the interface does, so that one interface serves for both.</summary>
    static void UseXmlSerializer(ContractDescription contract)
    {
        foreach (var operation in contract.Operations)
        {
            if (operation.SyncMethod.IsDefined(typeof(DataContractFormatAttribute), false)) continue;
            if (operation.OperationBehaviors.Remove(typeof(DataContractSerializerOperationBehavior)))
                operation.OperationBehaviors.Add(new XmlSerializerOperationBehavior(operation));
        }
    }

    static Binding Custom(EnvelopeVersion envelope, AddressingVersion addressing) =>
        new CustomBinding(
            new TextMessageEncodingBindingElement { MessageVersion = MessageVersion.CreateVersion(envelope, addressing) },
            new HttpTransportBindingElement());
}
