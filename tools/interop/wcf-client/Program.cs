// usage: WcfClient math|services ORIGIN dataContract|xmlSerializer
//        WcfClient shop ORIGIN
// Calls with Microsoft's WCF client, and prints what came back as JSON.
using System.ServiceModel;
using System.ServiceModel.Channels;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Xml.Linq;

var origin = args[1];
var results = new Dictionary<string, object>();
if (args[0] == "math")
{
    results["basic"] = Math("basic", "");
    results["ws"] = Math("ws", "/ws");
}
else if (args[0] == "services")
{
    foreach (var binding in new[] { "basic", "ws" })
        results[binding] = HostServices.Calls.Make(origin, binding, args[2]);
}
else
{
    foreach (var format in new[] { "dataContract", "xmlSerializer" })
    foreach (var binding in new[] { "basic", "ws", "soap11-addressing", "soap12-plain", "august" })
        results[$"{format} {binding}"] = Shop(new Caller(origin, $"/{format}.svc/{binding}", binding, format));
    results["others"] = Others();
}
// Numbers are printed as strings, so that a long or a decimal keeps its digits.
var options = new JsonSerializerOptions { IncludeFields = true, NumberHandling = JsonNumberHandling.WriteAsString };
Console.Write(JsonSerializer.Serialize(results, options));

object Math(string binding, string below)
{
    var caller = new Caller(origin, "/MathAddService.svc", binding, args[2]);
    caller.Call<IMathAddService>("add", c => c.Add(2, 3), below);
    caller.Call<IMathAddService>("wrap", c => c.Add(int.MaxValue, 1), below);
    caller.Call<ICalculator>("inherited", c => c.Add(-40, -2), "/calculator" + below);
    caller.Call<ICalculator>("divide", c => c.Divide(-7, 2), "/calculator" + below);
    caller.Call<ICalculator>("fault", c => c.Divide(1, 0), "/calculator" + below);
    return caller.Results;
}

object Shop(Caller caller)
{
    var order = new Order
    {
        Id = long.MaxValue,
        State = State.Shipped,
        Placed = new DateTime(2020, 2, 29, 1, 2, 3, DateTimeKind.Utc).AddTicks(1234567),
        Lines = [new Line { Sku = "<é & \"x\">", Price = 1.500m }, null],
    };
    var ship = new ShipRequest { Session = new Session { User = "ann" }, Trace = "t1", Id = 7, Carrier = "post" };
    var version = caller.Binding.MessageVersion;
    caller.Call<IShop>("inherited", c => c.Ping());
    caller.Call<IShop>("record", c => c.Echo(order));
    caller.Call<IShop>("null", c => c.Echo(null));
    caller.Call<IShop>("array", c => c.Reverse(["a", "", null]));
    caller.Call<IShop>("out", c => { var parts = 3; return new[] { c.Split(11, ref parts, out var rest), parts, rest }; });
    caller.Call<IShop>("alias", c => c.Find("a1"));
    caller.Call<IShop>("message", c => c.Ship(ship));
    caller.Call<IShop>("nullHeaders", c => c.Ship(new ShipRequest()));
    caller.Call<IShop>("unwrapped", c => c.Reprice(new BareLine { Line = new Line { Sku = "a1", Price = 2.50m } }));
    caller.Call<IShop>("oneWay", c => { c.Notify("hello"); return "sent"; });
    caller.Call<IShop>("void", c => { c.Reserve("plenty"); return "reserved"; });
    caller.Call<IShop>("typedFault", c => { c.Reserve("a1"); return null; });
    caller.Call<IShop>("stringFault", c => { c.Reserve("closed"); return null; });
    caller.Call<IShop>("plainFault", c => { c.Reserve(""); return null; });
    caller.Call<IShop>("xmlFault", c => { c.Hold("a1"); return null; });
    caller.Call<IShop>("crash", c => { c.Crash(); return null; });
    caller.Call<IShop>("rpc", c => c.Twice(21));
    caller.Call<IShop>("encoded", c => c.Repeat("ab", 2));
    caller.Call<IShop>("inSubset", c => c.Find("a1"), "/public");
    caller.Call<IShop>("notInSubset", c => c.Echo(null), "/public");
    caller.Call<IShop>("notUnderstood", c =>
    {
        using var scope = new OperationContextScope((IContextChannel)c);
        OperationContext.Current.OutgoingMessageHeaders.Add(MessageHeader.CreateHeader("Secret", "urn:x", "s", true));
        return c.Ping();
    });
    caller.Call<IAnything>("raw", c =>
    {
        var request = Message.CreateMessage(version, "urn:any", XElement.Parse("<Note xmlns='urn:x'>hi</Note>").CreateReader());
        request.Headers.Add(MessageHeader.CreateHeader("Tag", "urn:x", "t"));
        var reply = c.Take(request);
        return new[] { reply.Headers.GetHeader<string>("Tag", "urn:x"), reply.GetReaderAtBodyContents().ReadOuterXml() };
    }, "/raw");
    return caller.Results;
}

object Others()
{
    var basic = new Caller(origin, "", "basic", "dataContract");
    var ws = new Caller(origin, "", "ws", "dataContract");
    basic.Call<IShop>("errorDetail", c => { c.Crash(); return null; }, "/debug.svc");
    basic.Call<IAsmxShop>("asmxFault", c => { c.Hold("a1"); return null; }, "/shop.asmx");
    ws.Call<IShop>("wrongBinding", c => c.Ping(), "/debug.svc");
    ws.Call<IAnything>("mex", c =>
    {
        var reply = c.Take(Message.CreateMessage(ws.Binding.MessageVersion, "http://schemas.xmlsoap.org/ws/2004/09/transfer/Get"));
        var metadata = (XElement)XNode.ReadFrom(reply.GetReaderAtBodyContents());
        return new { reply.Headers.Action, dialects = metadata.Elements().Select(e => (string)e.Attribute("Dialect")).Distinct() };
    }, "/debug.svc/mex");
    return basic.Results.Concat(ws.Results).ToDictionary();
}
