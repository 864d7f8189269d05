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
    public bool Tcp;
    // Mono would host the new contract on any binding, so Microsoft's WCF is asked whether it fits.
    public bool AsksBinding;

    public static IEnumerable<Type> OldServices => typeof(WcfCaseAttribute).Assembly.GetTypes()
        .Where(type => type.IsDefined(typeof(WcfCaseAttribute), false))
        .OrderBy(type => type.FullName, StringComparer.Ordinal);

    // Mono does not take a fault's action from its contract, as .NET Framework does.
    public static Exception Fault<T>(T detail, string action) =>
        new FaultException<T>(detail, new FaultReason("No"), new FaultCode("Sender"), action);

    // Mono's services cannot share a TCP port.
    public string Origin(string[] origins, string version) => origins[!Tcp ? 0 : version == "Old" ? 1 : 2];

    public Binding Binding(bool addressing)
    {
        if (Tcp) return new NetTcpBinding(SecurityMode.None);
        if (!addressing) return new BasicHttpBinding();
        return new CustomBinding(
            new TextMessageEncodingBindingElement(MessageVersion.Soap12WSAddressing10, Encoding.UTF8),
            new HttpTransportBindingElement());
    }
}
