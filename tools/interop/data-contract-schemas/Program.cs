// usage: Schemas export FOLDER   writes the schemas of Types.cs there, as xsd0.xsd, xsd1.xsd…
//        Schemas import FOLDER   prints the C# that .NET makes of the schemas there
using System.Runtime.Serialization;
using System.Xml;
using System.Xml.Schema;

if (args[0] == "export")
{
    var exporter = new XsdDataContractExporter();
    exporter.Export(typeof(Shop.Everything));
    var settings = new XmlWriterSettings { Indent = true, NewLineChars = "\n" };
    var number = 0;
    foreach (XmlSchema schema in exporter.Schemas.Schemas())
    {
        // A stand-in that only lets the set compile. WCF does not publish it either.
        if (schema.TargetNamespace == XmlSchema.Namespace) continue;
        using var writer = XmlWriter.Create(Path.Combine(args[1], $"xsd{number++}.xsd"), settings);
        schema.Write(writer);
    }
}
else
{
    var schemas = new XmlSchemaSet { XmlResolver = null };
    foreach (var path in Directory.GetFiles(args[1], "*.xsd").Order())
    {
        using var reader = XmlReader.Create(path);
        schemas.Add(XmlSchema.Read(reader, null));
    }
    var importer = new XsdDataContractImporter { Options = new ImportOptions() };
    importer.Options.ReferencedTypes.Add(typeof(System.Data.DataSet));
    importer.Options.ReferencedTypes.Add(typeof(System.Data.DataTable));
    importer.Import(schemas);
    new Microsoft.CSharp.CSharpCodeProvider()
        .GenerateCodeFromCompileUnit(importer.CodeCompileUnit, Console.Out, null);
}
