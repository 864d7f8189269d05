// Subscribes to the contacts at a net.tcp:// or ws:// address with Microsoft's WCF client, and prints
// each list as a line of JSON. It adds a contact for each line that it reads, and ends with its input.
using System.Runtime.Serialization;
using System.ServiceModel;
using System.ServiceModel.Channels;
using System.Text.Json;

Binding binding = args[0].StartsWith("net.tcp:") ? new NetTcpBinding(SecurityMode.None) : new NetHttpBinding();
var listener = new Listener();
var factory = new DuplexChannelFactory<IContactProvider>(new InstanceContext(listener), binding, new EndpointAddress(args[0]));
var provider = factory.CreateChannel();
listener.OnCallback(provider.GetContacts());
while (Console.ReadLine() is { } name) provider.AddContact(new Contact { FirstName = name });
((IClientChannel)provider).Close();

[DataContract(Namespace = "ContactService")]
public class Contact
{
    [DataMember] public string FirstName;
    [DataMember] public string LastName;
    [DataMember] public string Phone;
}

[ServiceContract(CallbackContract = typeof(IListChangedCallback))]
public interface IContactProvider
{
    [OperationContract(Action = "http://tempuri.org/GetContacts")]
    Contact[] GetContacts();

    [OperationContract(Action = "http://tempuri.org/AddContact")]
    Contact AddContact(Contact contact);
}

public interface IListChangedCallback
{
    [OperationContract(IsOneWay = true)]
    void OnCallback(Contact[] contacts);
}

public class Listener : IListChangedCallback
{
    public void OnCallback(Contact[] contacts) =>
        Console.WriteLine(JsonSerializer.Serialize(contacts.Select(each => $"{each.FirstName} {each.LastName}".Trim())));
}
