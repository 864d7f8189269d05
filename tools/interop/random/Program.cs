// Answers each line of questions.txt, "MODULE FORMAT write|read WORDS", with .NET's serializers.
// src/random/dotnet.ts adds the contracts and runs it, on .NET 10 or on Mono.
using System;
using System.Collections.Generic;
using System.ComponentModel;
using System.IO;
using System.Linq;
using System.Reflection;
using System.Runtime.Serialization;
using System.Runtime.Serialization.Json;
using System.Text;
using System.Xml;
using System.Xml.Serialization;

static class Program
{
    const string SoapEncoding = "http://schemas.xmlsoap.org/soap/encoding/";
    static readonly ILookup<string, Type> Modules = typeof(Program).Assembly.GetTypes().ToLookup(type => type.Namespace);
    static readonly Dictionary<Type, XmlSerializer> XmlSerializers = new Dictionary<Type, XmlSerializer>();
    static readonly StaticDictionary Strings = new StaticDictionary();

    static void Main()
    {
        MakeXmlSerializers("literal");
        MakeXmlSerializers("encoded");
        File.WriteAllLines("answers.txt", File.ReadLines("questions.txt").Select(Answer));
    }

    static string Answer(string question)
    {
        var words = new Queue<string>(question.Split(' '));
        string module = words.Dequeue(), format = words.Dequeue(), verb = words.Dequeue();
        var root = RootOf(module);
        XmlSerializers.TryGetValue(root, out var soap);
        // A value that .NET cannot make is a mistake of ours, and ends the run.
        var value = verb == "write" ? Tokens.Read(words, root, module) : null;
        try
        {
            if (verb == "write") return Tokens.Quote(soap != null ? WriteBody(soap, format, value) : Write(root, format, value));
            var message = Tokens.Unquote(words.Dequeue());
            return Tokens.Write(soap != null ? ReadBody(soap, format, message) : Read(root, format, message), root);
        }
        catch (Exception error)
        {
            return "refused: " + error.GetBaseException().Message.Replace('\n', ' ').Replace('\r', ' ');
        }
    }

    static Type RootOf(string module) => Modules[module].Single(type => Description(type) != null);

    static string[] Description(Type type) => type.GetCustomAttribute<DescriptionAttribute>(false)?.Description.Split(' ');

    static void MakeXmlSerializers(string family)
    {
        var roots = Modules.SelectMany(types => types).Where(type => Description(type)?[0] == family).ToArray();
        // Mono starts a compiler for each set, but every message pays for the names of its whole set.
        var size = Type.GetType("Mono.Runtime") == null ? 1 : 40;
        for (var start = 0; start < roots.Length; start += size)
        {
            var mappings = roots.Skip(start).Take(size).Select(root => MappingOf(root, family == "encoded"));
            var serializers = XmlSerializer.FromMappings(mappings.ToArray());
            for (var i = 0; i < serializers.Length; i++) XmlSerializers[roots[start + i]] = serializers[i];
        }
    }

    static XmlMapping MappingOf(Type root, bool encoded)
    {
        var home = Description(root)[1];
        var members = new[] { new XmlReflectionMember { MemberName = "value", MemberType = root } };
        if (encoded)
        {
            var soap = new SoapReflectionImporter(home);
            foreach (var type in Modules[root.Namespace]) soap.IncludeType(type);
            return soap.ImportMembersMapping("Call", home, members, true, true);
        }
        var importer = new XmlReflectionImporter(home);
        var mapping = importer.ImportMembersMapping("Call", home, members, true);
        foreach (var type in Modules[root.Namespace]) importer.IncludeType(type);
        return mapping;
    }

    // The writer and the reader are set up as ASMX sets them up.
    static string WriteBody(XmlSerializer serializer, string format, object value)
    {
        var text = new StringWriter();
        var writer = new XmlTextWriter(text);
        writer.WriteStartElement("Body");
        writer.WriteAttributeString("xmlns", "xsi", null, "http://www.w3.org/2001/XMLSchema-instance");
        writer.WriteAttributeString("xmlns", "xsd", null, "http://www.w3.org/2001/XMLSchema");
        if (format == "encoded") writer.WriteAttributeString("xmlns", "soapenc", null, SoapEncoding);
        serializer.Serialize(writer, new[] { value }, null, format == "encoded" ? SoapEncoding : null);
        writer.WriteEndElement();
        return text.ToString();
    }

    static object ReadBody(XmlSerializer serializer, string format, string message)
    {
        var reader = new XmlTextReader(new StringReader(message)) { Normalization = true };
        reader.ReadStartElement("Body");
        reader.MoveToContent();
        return ((object[])serializer.Deserialize(reader, format == "encoded" ? SoapEncoding : null))[0];
    }

    static string Write(Type root, string format, object value)
    {
        var stream = new MemoryStream();
        if (format == "json") new DataContractJsonSerializer(root, Modules[root.Namespace]).WriteObject(stream, value);
        else
            using (var writer = format == "text" ? XmlDictionaryWriter.CreateTextWriter(stream) : XmlDictionaryWriter.CreateBinaryWriter(stream, Strings))
                new DataContractSerializer(root, Modules[root.Namespace]).WriteObject(writer, value);
        var bytes = stream.ToArray();
        return format == "binary" ? string.Concat(bytes.Select(each => each.ToString("x2"))) : Encoding.UTF8.GetString(bytes);
    }

    static object Read(Type root, string format, string message)
    {
        var bytes = format == "binary"
            ? Enumerable.Range(0, message.Length / 2).Select(at => Convert.ToByte(message.Substring(at * 2, 2), 16)).ToArray()
            : Encoding.UTF8.GetBytes(message);
        if (format == "json") return new DataContractJsonSerializer(root, Modules[root.Namespace]).ReadObject(new MemoryStream(bytes));
        var reader = format == "text"
            ? XmlDictionaryReader.CreateTextReader(bytes, XmlDictionaryReaderQuotas.Max)
            : XmlDictionaryReader.CreateBinaryReader(bytes, 0, bytes.Length, Strings, XmlDictionaryReaderQuotas.Max);
        return new DataContractSerializer(root, Modules[root.Namespace]).ReadObject(reader);
    }
}

// As WCF's own, it finds the strings of other dictionaries by their text.
class StaticDictionary : XmlDictionary
{
    public StaticDictionary()
    {
        foreach (var text in File.ReadAllLines("dictionary.txt")) Add(text);
    }

    public override bool TryLookup(XmlDictionaryString value, out XmlDictionaryString result) => TryLookup(value.Value, out result);
}
