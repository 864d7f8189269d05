// Shared by the host, which Mono compiles, and the client.
using System;
using System.Collections.Generic;
using System.Linq;
using System.ServiceModel;
using System.ServiceModel.Channels;
using System.Text;

[AttributeUsage(AttributeTargets.Class)]
public class WcfCaseAttribute : Attribute
{
    // Both versions, or the new one alone, have what wsHttpBinding comes to with no security.
    public bool Addressing, NewAddressing;
    public string NewPath = "";

    public static IEnumerable<Type> OldServices => typeof(WcfCaseAttribute).Assembly.GetTypes()
        .Where(type => type.IsDefined(typeof(WcfCaseAttribute), false))
        .OrderBy(type => type.FullName, StringComparer.Ordinal);

    // Mono does not take a fault's action from its contract, as .NET Framework does.
    public static Exception Fault<T>(T detail, string action) =>
        new FaultException<T>(detail, new FaultReason("No"), new FaultCode("Sender"), action);

    public static Binding Binding(bool addressing)
    {
        if (!addressing) return new BasicHttpBinding();
        return new CustomBinding(
            new TextMessageEncodingBindingElement(MessageVersion.Soap12WSAddressing10, Encoding.UTF8),
            new HttpTransportBindingElement());
    }
}
