// A test compiles this into a site's bin, and imports the site without its source.
using System;
using System.Runtime.Serialization;
using System.Security.Permissions;
using System.ServiceModel;
using System.Web.Services;

[assembly: ContractNamespace("urn:bank", ClrNamespace = "Bank")]

namespace Bank
{
    [DataContract] public class Account { [DataMember] decimal balance; [DataMember] public Owner Owner; }
    [Serializable] public class Owner { string name; [NonSerialized] string password; }

    [ServiceContract]
    public class Accounts
    {
        [OperationContract] public Account Find(int id) { return null; }
        [OperationContract, PrincipalPermission(SecurityAction.Demand, Role = "Teller")] public void Close(int id) { }
    }

    public class Rates : WebService
    {
        [WebMethod(EnableSession = true)] public double Today() { return 1; }
    }
}
