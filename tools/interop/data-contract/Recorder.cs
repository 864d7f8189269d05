using System;
using System.IO;
using System.Linq;
using System.Runtime.Serialization;
using System.Text;
using System.Xml;

/// <summary>Runs cases through WCF's text reader and writer, and prints a line of JSON for each.</summary>
static class Recorder
{
    public enum Place { Document, Part, Header }

    const string Service = "http://tempuri.org/";

    static readonly Type[] Known =
    {
        typeof(Shop.Contact), typeof(Shop.Color), typeof(Shop.Access), typeof(int[]),
        typeof(Shop.Circle), typeof(Shop.Node), typeof(Shop.Tags), typeof(DateTimeOffset),
        typeof(XmlNode[]), typeof(XmlElement), typeof(Shop.Bare), typeof(object[]),
        typeof(System.Collections.Generic.Dictionary<string, int>),
    };

    static void Main(string[] arguments)
    {
        if (arguments.Contains("xml-serializer"))
        {
            XmlSerializerCases.Run();
            return;
        }
        WriteCases.Run();
        ReadCases.Run();
    }

    /// <summary>`type` is the name of the same type in the tests' contracts.</summary>
    public static void Write<T>(string name, string type, T value, Place place = Place.Document)
    {
        Print(name, type, place, null, () => ToXml(value, place));
    }

    /// <summary>Reads a document and writes its value again.</summary>
    public static void Read<T>(string name, string type, string xml)
    {
        Print(name, type, Place.Document, xml, () => ToXml(FromXml<T>(xml), Place.Document));
    }

    public static string ToXml<T>(T value, Place place = Place.Document)
    {
        var stream = new MemoryStream();
        var writer = XmlDictionaryWriter.CreateTextWriter(stream, new UTF8Encoding(false, true));
        var serializer = Serializer<T>(place);
        // These are the calls that DataContractSerializerOperationFormatter makes.
        if (place == Place.Part) writer.WriteStartElement("Call", Service);
        if (place == Place.Header)
        {
            writer.WriteStartElement("h", "value", Service);
            serializer.WriteObjectContent(writer, value);
        }
        else serializer.WriteObject(writer, value);
        if (place != Place.Document) writer.WriteEndElement();
        writer.Flush();
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    public static T FromXml<T>(string xml)
    {
        var bytes = Encoding.UTF8.GetBytes(xml);
        var reader = XmlDictionaryReader.CreateTextReader(bytes, XmlDictionaryReaderQuotas.Max);
        return (T)Serializer<T>(Place.Document).ReadObject(reader, false);
    }

    static DataContractSerializer Serializer<T>(Place place)
    {
        var settings = new DataContractSerializerSettings { KnownTypes = Known };
        if (place != Place.Document)
        {
            var names = new XmlDictionary();
            settings.RootName = names.Add("value");
            settings.RootNamespace = names.Add(Service);
        }
        var serializer = new DataContractSerializer(typeof(T), settings);
        if (typeof(T) == typeof(Shop.Invoice)) serializer.SetSerializationSurrogateProvider(new Shop.MoneySurrogate());
        return serializer;
    }

    public static void Print(string name, string type, Place place, string input, Func<string> run)
    {
        string outcome;
        try { outcome = "\"output\":" + Json(run()); }
        catch (Exception error) { outcome = "\"refused\":" + Json(error.GetType().Name); }
        Console.Write("{\"name\":" + Json(name) + ",\"type\":" + Json(type));
        Console.Write(",\"place\":" + Json(place.ToString().ToLowerInvariant()));
        if (input != null) Console.Write(",\"input\":" + Json(input));
        Console.Write("," + outcome + "}\n");
    }

    static string Json(string text)
    {
        Func<char, string> escape = c =>
            c == '"' || c == '\\' ? "\\" + c : c < ' ' || c > '~' ? "\\u" + ((int)c).ToString("x4") : c.ToString();
        return "\"" + string.Concat(text.Select(escape)) + "\"";
    }
}
