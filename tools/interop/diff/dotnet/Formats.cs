using System.Runtime.Serialization;
using System.Runtime.Serialization.Json;
using System.Text;
using System.Xml;
using System.Xml.Schema;
using System.Xml.Serialization;

static class Formats
{
    public static readonly string[] All = ["xmlSerializer", "dataContract", "dataContractJson"];
    static readonly Dictionary<Type, XmlSerializer> xmlSerializers = [];

    /// <summary>Writes a value with the serializer of its type, and reads it with that of another.</summary>
    public static object Carry(string format, object value, Type reader)
    {
        var stream = new MemoryStream();
        if (format == "xmlSerializer") Xml(value.GetType()).Serialize(stream, value);
        else Data(format, value.GetType()).WriteObject(stream, value);
        stream.Position = 0;
        return format == "xmlSerializer" ? Xml(reader).Deserialize(stream) : Data(format, reader).ReadObject(stream);
    }

    static XmlSerializer Xml(Type type) => xmlSerializers.TryGetValue(type, out var made)
        ? made
        : xmlSerializers[type] = new XmlSerializer(type, new XmlRootAttribute("Root") { Namespace = Ns.A });

    static XmlObjectSerializer Data(string format, Type type) =>
        format == "dataContract" ? new DataContractSerializer(type) : new DataContractJsonSerializer(type);

    /// <summary>What .NET publishes for a type, without the schemas that never change.</summary>
    public static string Schemas(string format, Type type)
    {
        IEnumerable<XmlSchema> schemas;
        if (format == "xmlSerializer")
        {
            var set = new XmlSchemas();
            var mapping = new XmlReflectionImporter().ImportTypeMapping(type, Ns.A);
            new XmlSchemaExporter(set).ExportTypeMapping(mapping);
            schemas = set;
        }
        else
        {
            var exporter = new XsdDataContractExporter();
            exporter.Export(type);
            schemas = exporter.Schemas.Schemas().Cast<XmlSchema>();
        }
        string[] constant = [XmlSchema.Namespace, "http://schemas.microsoft.com/2003/10/Serialization/"];
        var text = new StringBuilder();
        foreach (var schema in schemas.Where(each => !constant.Contains(each.TargetNamespace)))
        {
            using var writer = XmlWriter.Create(text, new() { OmitXmlDeclaration = true });
            schema.Write(writer);
        }
        return text.Replace('"', '\'').ToString();
    }
}
