// Calls a host with Microsoft's WCF client over net.tcp and NetHttpBinding, and prints what it saw.
//   all HTTP TCP MATH PIPE | record HTTP TCP, where each is a host and a port; or guarded PLAN
using System.ServiceModel;
using System.ServiceModel.Channels;
using System.Text.Json;
using System.Xml;

if (args[0] == "guarded")
{
    Console.WriteLine(JsonSerializer.Serialize(Guarded.Run(args[1])));
    return;
}

string http = $"http://{args[1]}/Till.svc", ws = $"ws://{args[1]}/Till.svc", tcp = $"net.tcp://{args[2]}/Till.svc";
var results = new Dictionary<string, object>();

Try("tcp", () => Calls(Tcp(), tcp));
Try("streamed", () => Calls(Tcp(TransferMode.Streamed), $"{tcp}/streamed"));
Try("session", () => Session(Tcp(), $"{tcp}/basket"));
Try("netHttp", () => Calls(NetHttp(), $"{http}/binary"));
Try("webSocket session", () => Session(NetHttp(), $"{ws}/basket"));
if (args[0] == "all")
{
    var always = NetHttp();
    always.WebSocketSettings.TransportUsage = WebSocketTransportUsage.Always;
    var text = NetHttp();
    text.MessageEncoding = NetHttpMessageEncoding.Text;
    var binary = new BinaryMessageEncodingBindingElement();
    Try("webSocket", () => Calls(always, $"{ws}/always"));
    Try("custom binary", () => Calls(new CustomBinding(binary, new HttpTransportBindingElement()), $"{http}/custom"));
    Try("custom text", () => Calls(new CustomBinding(new TextMessageEncodingBindingElement(), new TcpTransportBindingElement()), $"{tcp}/text"));
    Try("same address", () => Using<ITill>(new BasicHttpBinding(), http, till => till.TwiceAsync(21).Result));
    Try("xml", () => Using<IXmlTill>(Tcp(), $"net.tcp://{args[2]}/XmlTill.svc", till => Show(till.Echo(Sample(3)))));
    Try("large", () => Using<ITill>(Roomy(Tcp()), tcp, till => till.Echo(Sample(3_000_000)).Picture.SequenceEqual(Sample(3_000_000).Picture)));
    Try("large streamed", () => Using<ITill>(Roomy(Tcp(TransferMode.Streamed)), $"{tcp}/streamed", till => till.Echo(Sample(3_000_000)).Picture.SequenceEqual(Sample(3_000_000).Picture)));
    Try("overlapping", () => Using<ITill>(Tcp(), tcp, till => Task.WhenAll(Enumerable.Range(0, 200).Select(till.TwiceAsync)).Result));
    Try("pooled", () => Pooled($"{tcp}/basket"));
    Try("not initiated", () => Using<ICarelessBasket>(Tcp(), $"{tcp}/basket", basket => basket.Finish()));
    Try("tcp duplex", () => Duplex(Tcp(), $"{tcp}/auction"));
    Try("webSocket duplex", () => Duplex(NetHttp(), $"{ws}/auction"));
    Try("text webSocket duplex", () => Duplex(text, $"{ws}/auction/text"));
    Try("wrong encoding", () => Duplex(text, $"{ws}/auction"));
    Try("wrong address", () => Using<ITill>(Tcp(), $"{tcp}/none", till => till.Echo(null)));
    Try("wrong mode", () => Using<ITill>(Tcp(TransferMode.Streamed), tcp, till => till.Echo(null)));
    Try("wrong security", () => Using<ITill>(Tls(), tcp, till => till.Echo(null)));
    Try("too large", () => Using<ITill>(Tcp(), $"{tcp}/small", till => till.Echo(Sample(5000))));
    Try("idle", () => Idle($"{tcp}/hasty"));
    Try("after idle", () => AfterIdle($"{tcp}/hasty/till"));
    Try("tcp deadlock", () => Deadlock(Tcp(), $"net.tcp://{args[2]}/Single.svc"));
    Try("webSocket deadlock", () => Deadlock(NetHttp(), $"ws://{args[1]}/Single.svc"));
    Try("reentrant", () => Deadlock(Tcp(), $"net.tcp://{args[2]}/Reentrant.svc"));
    Try("terminated", () => Using<IHeedlessBasket>(Tcp(), $"{tcp}/basket", basket =>
    {
        basket.Begin();
        basket.Finish();
        return Outcome(() => { basket.Begin(); return "ran"; });
    }));
    Try("unix socket", () => Calls(Tcp(), $"net.tcp://{args[4]}/Till.svc/piped"));
    Try("unix socket duplex", () => Duplex(Tcp(), $"net.tcp://{args[4]}/Till.svc/auction"));
    Try("mex", () => Using<IMex>(Tcp(), $"{tcp}/mex", mex =>
        mex.Get(Message.CreateMessage(MessageVersion.Default, "http://schemas.xmlsoap.org/ws/2004/09/transfer/Get"))
            .GetReaderAtBodyContents().ReadOuterXml()));
    Try("math", () => Using<IMathAddService>(Tcp(), $"net.tcp://{args[3]}/MathAddService", math => math.Add(2, 3)));
}
Console.WriteLine(JsonSerializer.Serialize(results));

void Try(string name, Func<object> scenario) => results[name] = Outcome(scenario);

static object Outcome(Func<object> work)
{
    try { return work(); }
    catch (FaultException<Refusal> fault) { return new { fault.Message, fault.Detail.Why }; }
    catch (FaultException fault) { return new { fault.Message, Subcode = fault.Code.SubCode?.Name }; }
    catch (Exception error) { return new { Error = error.GetType().Name, error.Message }; }
}

static NetTcpBinding Tcp(TransferMode mode = TransferMode.Buffered) =>
    new(SecurityMode.None) { TransferMode = mode, MaxReceivedMessageSize = 10_000_000, ReaderQuotas = XmlDictionaryReaderQuotas.Max, SendTimeout = TimeSpan.FromSeconds(20) };

// The usual 8 KiB is less than a segment on Linux's loopback, where TCP then waits 200 ms at a time.
static CustomBinding Roomy(Binding binding)
{
    var roomy = new CustomBinding(binding);
    roomy.Elements.Find<TcpTransportBindingElement>().ConnectionBufferSize = 256 * 1024;
    return roomy;
}

static NetTcpBinding Tls()
{
    var binding = new NetTcpBinding(SecurityMode.Transport);
    binding.Security.Transport.ClientCredentialType = TcpClientCredentialType.None;
    return binding;
}

static NetHttpBinding NetHttp() => new() { UseDefaultWebProxy = false, SendTimeout = TimeSpan.FromSeconds(20) };

static Item Sample(int size) => new()
{
    Name = "Zoë <&> 😀",
    Price = 1.500m,
    Code = long.MinValue,
    Picture = Enumerable.Range(0, size).Select(n => (byte)(n % 251)).ToArray(),
};

static string Show(Item item) => $"{item.Name}|{item.Price}|{item.Code}|{Convert.ToHexString(item.Picture)}";

// Close throws unless the host ends the session in good order.
static object Using<T>(Binding binding, string address, Func<T, object> work)
{
    var factory = new ChannelFactory<T>(binding, new EndpointAddress(address));
    var client = factory.CreateChannel();
    ((IClientChannel)client).Open();
    var result = work(client);
    // A client faults its own session when it gets an InternalServiceFault.
    if (((IClientChannel)client).State == CommunicationState.Faulted) ((IClientChannel)client).Abort();
    else ((IClientChannel)client).Close();
    factory.Close();
    return result;
}

static object Calls(Binding binding, string address) => Using<ITill>(binding, address, till =>
{
    till.Note("first");
    return new
    {
        echo = Show(till.Echo(Sample(3))),
        nothing = till.Echo(null) == null,
        typed = Outcome(() => { till.Refuse("closed"); return null; }),
        unknown = Outcome(() => { till.Unknown(); return null; }),
        after = till.TwiceAsync(4).Result,
        crash = Outcome(() => { till.Crash(); return null; }),
    };
});

static int[] Fill(IBasket basket, int count)
{
    basket.Begin();
    for (var n = 1; n <= count; n++) basket.Put(n);
    return basket.Finish();
}

static object Session(Binding binding, string address) => Using<IBasket>(binding, address, basket => Fill(basket, 3));

static object Pooled(string address)
{
    var factory = new ChannelFactory<IBasket>(Tcp(), new EndpointAddress(address));
    return Enumerable.Range(1, 3).Select(count =>
    {
        var basket = factory.CreateChannel();
        var items = Fill(basket, count);
        ((IClientChannel)basket).Close();
        return items;
    }).ToArray();
}

static object Duplex(Binding binding, string address)
{
    var listener = new Listener();
    var factory = new DuplexChannelFactory<IAuction>(new InstanceContext(listener), binding, new EndpointAddress(address));
    var auction = factory.CreateChannel();
    auction.Count(100);
    var ticks = Enumerable.Range(0, 100).Select(_ => listener.Ticks.TryTake(out var n, 20_000) ? n : throw new TimeoutException()).ToArray();
    var result = new { ticks, answer = auction.Ask("hello"), fault = auction.Ask("secret") };
    ((IClientChannel)auction).Close();
    return result;
}

static object Deadlock(Binding binding, string address)
{
    var factory = new DuplexChannelFactory<IAuction>(new InstanceContext(new Listener()), binding, new EndpointAddress(address));
    try { return factory.CreateChannel().Ask("hello"); }
    finally { factory.Abort(); }
}

// A client that is not duplex reads nothing between its calls.
static object AfterIdle(string address)
{
    var till = new ChannelFactory<ITill>(Tcp(), new EndpointAddress(address)).CreateChannel();
    for (var pause = 400; pause < 20_000; pause *= 2)
    {
        till.Echo(null);
        Thread.Sleep(pause);
    }
    return "open";
}

static object Idle(string address)
{
    var factory = new DuplexChannelFactory<IAuction>(new InstanceContext(new Listener()), Tcp(), new EndpointAddress(address));
    var channel = (IClientChannel)factory.CreateChannel();
    var ended = new ManualResetEventSlim();
    channel.Faulted += (_, _) => ended.Set();
    channel.Closed += (_, _) => ended.Set();
    channel.Open();
    ended.Wait(10_000);
    return channel.State.ToString();
}
