// usage: AsmxCalls site FOLDER   writes an .asmx file for each service there
//        AsmxCalls call ORIGIN   calls both versions of each case with a client of the old one
using System;
using System.CodeDom;
using System.CodeDom.Compiler;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Net;
using System.Reflection;
using System.Text.RegularExpressions;
using System.Web.Script.Serialization;
using System.Web.Services.Description;
using System.Web.Services.Protocols;
using Microsoft.CSharp;

public class CaseAttribute : Attribute
{
    public readonly string Rule;
    public CaseAttribute(string rule) { Rule = rule; }
}

static class AsmxCalls
{
    static readonly string[] versions = { "Old", "New" };
    static readonly Type[] olds = typeof(AsmxCalls).Assembly.GetTypes()
        .Where(type => type.IsDefined(typeof(CaseAttribute)))
        .OrderBy(type => type.FullName, StringComparer.Ordinal).ToArray();

    static string NameOf(Type service) => service.Namespace.Split('.')[0];

    static void Main(string[] args)
    {
        if (args[0] == "call") Record(args[1]);
        else foreach (var name in olds.SelectMany(old => versions.Select(each => $"{NameOf(old)}.{each}")))
            File.WriteAllText($"{args[1]}/{name}.asmx", $"<%@ WebService Class=\"{name}.Service\" %>");
    }

    static void Record(string origin)
    {
        Func<Type, string, string> address = (old, version) => $"{origin}/{NameOf(old)}.{version}.asmx";
        Func<string, string> wsdlAt = url => new WebClient().DownloadString(url + "?wsdl");
        var wsdls = olds.ToDictionary(old => old, old => versions.Select(v => wsdlAt(address(old, v))).ToArray());
        var proxies = Proxies(olds.ToDictionary(NameOf, old => wsdls[old][0]));
        foreach (var old in olds)
        {
            var proxy = proxies.GetType(NameOf(old) + ".Service");
            var outcomes = new Dictionary<string, string>
            {
                ["xmlSerializer"] = Outcome(version => BySoap(proxy, address(old, version))),
            };
            if (wsdls[old][0].Contains("CallHttpPostIn"))
                outcomes["httpForm"] = Outcome(version => ByForm(old, address(old, version)));
            // Both versions stand for one address.
            var texts = wsdls[old].Select(text => Regex.Replace(text, ">\\s+<", "><"))
                .Select(text => Regex.Replace(text, Regex.Escape(origin) + "[^\"]*", "http://localhost/Service.asmx"))
                .Select(text => text.Replace('"', '\'')).ToArray();
            var rule = old.GetCustomAttribute<CaseAttribute>().Rule;
            var line = new { name = NameOf(old), rule, outcomes, old = texts[0], next = texts[1] };
            Console.WriteLine(new JavaScriptSerializer().Serialize(line));
        }
    }

    static string Outcome(Func<string, string> see)
    {
        var old = see("Old");
        try { return see("New") == old ? "kept" : "lost"; }
        catch (Exception error) when (error is TargetInvocationException || error is WebException) { return "threw"; }
    }

    // What `wsdl.exe` makes of each description, all in one assembly.
    static Assembly Proxies(Dictionary<string, string> wsdls)
    {
        var unit = new CodeCompileUnit();
        foreach (var wsdl in wsdls)
        {
            var importer = new ServiceDescriptionImporter { CodeGenerationOptions = 0 };
            importer.AddServiceDescription(ServiceDescription.Read(new StringReader(wsdl.Value)), null, null);
            unit.Namespaces.Add(new CodeNamespace(wsdl.Key));
            importer.Import(unit.Namespaces[unit.Namespaces.Count - 1], unit);
        }
        var references = new[] { "System.dll", "System.Xml.dll", "System.Web.Services.dll" };
        var settings = new CompilerParameters(references) { GenerateInMemory = true };
        return new CSharpCodeProvider().CompileAssemblyFromDom(settings, unit).CompiledAssembly;
    }

    // Calls every operation, with each parameter's name as its value, and shows results and headers.
    static string BySoap(Type proxy, string url)
    {
        var client = (SoapHttpClientProtocol)Activator.CreateInstance(proxy);
        client.Url = url;
        var seen = new List<object>();
        foreach (var method in proxy.GetMethods().Where(each => each.Name == "Call" || each.Name == "Other"))
        {
            var use = method.GetCustomAttribute<SoapHeaderAttribute>();
            var header = use == null ? null : proxy.GetField(use.MemberName);
            if (use?.Direction == SoapHeaderDirection.In)
            {
                header.SetValue(client, Activator.CreateInstance(header.FieldType));
                header.FieldType.GetField("Text").SetValue(header.GetValue(client), "ticket");
            }
            seen.Add(method.Invoke(client, method.GetParameters().Select(each => each.Name).ToArray()));
            seen.Add(header?.GetValue(client));
        }
        return string.Join("|", seen.Select(each => each?.GetType().GetField("Text")?.GetValue(each) ?? each));
    }

    static string ByForm(Type service, string url) => string.Join("|",
        from method in service.GetMethods()
        where method.DeclaringType == service
        let form = string.Join("&", method.GetParameters().Select(each => $"{each.Name}={each.Name}"))
        let client = new WebClient { Headers = { ["Content-Type"] = "application/x-www-form-urlencoded" } }
        select client.UploadString($"{url}/{method.Name}", form));
}
