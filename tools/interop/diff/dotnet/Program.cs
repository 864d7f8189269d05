// usage: Diff types | retypes | wcf ORIGIN...
// Prints a line of JSON for each case: whether values were kept or lost, or the reader threw.
using System.Reflection;
using System.Text.Encodings.Web;
using System.Text.Json;

var options = new JsonSerializerOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
var lines = args[0] == "types" ? Types() : args[0] == "retypes" ? Retypes.All() : WcfCalls.All(args[1..]);
foreach (var line in lines) Console.WriteLine(JsonSerializer.Serialize(line, options));

static IEnumerable<object> Types()
{
    var all = typeof(CaseAttribute).Assembly;
    foreach (var old in all.GetTypes().OrderBy(type => type.FullName, StringComparer.Ordinal))
    {
        if (old.GetCustomAttribute<CaseAttribute>() is not { } settings) continue;
        var name = old.Namespace.Split('.')[0];
        var next = all.GetType($"{name}.New.Root");
        var senders = new[] { old, all.GetType($"{name}.Old.Sparse") }.OfType<Type>();
        var outcomes = new Dictionary<string, object>();
        foreach (var format in Formats.All.Where(settings.Covers))
        {
            // A case proves nothing unless the old version reads what its own clients send.
            var control = Exchange.Outcome(format, senders.SelectMany(Samples.Roots), old, true);
            if (control != "kept") throw new Exception($"{name}: the old type {control} in {format}.");
            outcomes[format] = new
            {
                request = Exchange.Outcome(format, senders.SelectMany(Samples.Roots), next, true),
                response = Exchange.Outcome(format, Samples.Roots(next), old, false),
            };
        }
        var schemas = Formats.All.Take(2).Where(settings.Covers).ToDictionary(
            format => format,
            format => new { old = Formats.Schemas(format, old), next = Formats.Schemas(format, next) });
        yield return new { name, rule = settings.Rule, ordered = settings.Ordered, outcomes, schemas };
    }
}

public static class Ns
{
    public const string A = "urn:a", B = "urn:b";
}

[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public class CaseAttribute(string rule) : Attribute
{
    public string Rule => rule;
    public bool XmlSerializer = true, DataContract = true;
    // Its members have an XmlSerializer Order, which a schema does not show.
    public bool Ordered;

    public bool Covers(string format) => format == "xmlSerializer" ? XmlSerializer : DataContract;
}
