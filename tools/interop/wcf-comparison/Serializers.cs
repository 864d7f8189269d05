// More services whose answers are in recorded.json. src/wcf-comparison/serializers.ts has their ports.
// Extras: basicHttp at /Extras.svc. XmlWeb: webHttp at /XmlWeb.svc.
using System;
using System.Runtime.Serialization;
using System.Xml;
using System.Xml.Serialization;
using CoreWCF;
using CoreWCF.Channels;
using CoreWCF.Description;
using CoreWCF.Dispatcher;
using CoreWCF.Web;

[Serializable]
public class Point : ISerializable
{
    readonly int x;
    readonly string label;
    readonly Person owner;

    protected Point(SerializationInfo info, StreamingContext context)
    {
        (x, label) = (info.GetInt32("x"), info.GetString("label"));
        owner = (Person)info.GetValue("owner", typeof(Person));
    }

    public void GetObjectData(SerializationInfo info, StreamingContext context)
    {
        info.AddValue("x", x);
        info.AddValue("label", label);
        info.AddValue("owner", owner);
    }
}

[MessageContract]
public class Tagged
{
    [MessageHeaderArray] public string[] Tag;
    [MessageBodyMember] public int Count;
}

// Pupil goes by another name, and any stranger is taken for the declared type.
public class Renamer : DataContractResolver
{
    public override bool TryResolveType(Type type, Type declared, DataContractResolver known, out XmlDictionaryString name, out XmlDictionaryString ns)
    {
        if (type != typeof(Pupil)) return known.TryResolveType(type, declared, null, out name, out ns);
        var names = new XmlDictionary();
        (name, ns) = (names.Add("School.Pupil"), names.Add("urn:assembly"));
        return true;
    }

    public override Type ResolveName(string name, string ns, Type declared, DataContractResolver known) =>
        name == "School.Pupil" ? typeof(Pupil) : known.ResolveName(name, ns, declared, null) ?? declared;
}

public class RenamedAttribute : Attribute, IOperationBehavior
{
    public void ApplyDispatchBehavior(OperationDescription operation, DispatchOperation dispatch) { }
    public void AddBindingParameters(OperationDescription operation, BindingParameterCollection parameters) { }
    public void ApplyClientBehavior(OperationDescription operation, ClientOperation client) { }
    public void Validate(OperationDescription operation) =>
        ((DataContractSerializerOperationBehavior)operation.OperationBehaviors[typeof(DataContractSerializerOperationBehavior)]).DataContractResolver = new Renamer();
}

[ServiceContract(Namespace = "urn:probe"), ServiceKnownType(typeof(Person))]
public interface IExtras
{
    [OperationContract, FaultContract(typeof(ArgumentException)), FaultContract(typeof(Exception))] void Refuse(bool plain);
    [OperationContract] Exception Error(Exception value);
    [OperationContract] Point Point(Point value);
    [OperationContract] Tagged Tags(Tagged request);
    [OperationContract, Renamed] Person Resolve(Person value);
    [OperationContract] Message Raw(Message request);
}

public class Extras : IExtras
{
    public void Refuse(bool plain)
    {
        if (plain) throw new FaultException<Exception>(new Exception("Outer.", new Exception("Inner.")), "As asked.");
        throw new FaultException<ArgumentException>(new ArgumentException("No good.", "id"), "As asked.");
    }

    public Exception Error(Exception value) => value;
    public Point Point(Point value) => value;
    public Tagged Tags(Tagged request) => new Tagged { Tag = request.Tag, Count = request.Tag.Length };
    public Person Resolve(Person value) => value;

    public Message Raw(Message request) =>
        Message.CreateMessage(request.Version, "urn:probe/IExtras/RawResponse", new Text(request.GetReaderAtBodyContents().ReadContentAsString()));

    class Text(string text) : BodyWriter(true)
    {
        protected override void OnWriteBodyContents(XmlDictionaryWriter writer) => writer.WriteString($"[{text}]");
    }
}

[XmlRoot("order", Namespace = "urn:orders"), XmlInclude(typeof(RushOrder))]
public class Order
{
    [XmlAttribute("id")] public int Id;
    public string Item;
}

public class RushOrder : Order { public int Days; }

public class Plain { public string Name; }

[XmlType(Namespace = "urn:typed")]
public class Typed { public string Name; }

[ServiceContract(Namespace = "urn:probe"), XmlSerializerFormat]
public interface IXmlWeb
{
    [OperationContract, WebInvoke] Order Order(Order value);
    [OperationContract, WebInvoke] Order[] Orders(Order[] value);
    [OperationContract, WebInvoke] Plain Plain(Plain value);
    [OperationContract, WebInvoke] Typed Typed(Typed value);
    [OperationContract, WebInvoke] string Text(string value);
    [OperationContract, WebInvoke] int Int(int value);
    [OperationContract, WebInvoke] int[] Ints(int[] value);
    [OperationContract, WebInvoke(BodyStyle = WebMessageBodyStyle.Wrapped)] Plain Wrapped(Plain value);
}

public class XmlWeb : Echoes, IXmlWeb
{
    public Order Order(Order value) => value;
    public Order[] Orders(Order[] value) => value;
    public Plain Plain(Plain value) => value;
    public Typed Typed(Typed value) => value;
    public Plain Wrapped(Plain value) => value;
}
