using System.Security.Permissions;
using System.Web.Script.Serialization;
using System.Web.Script.Services;
using System.Web.Services;
using System.Web.Services.Protocols;
using System.Xml.Serialization;

namespace Shop.People
{
    public class User
    {
        public string Name;
        [ScriptIgnore] public string Password;
        [XmlIgnore] public int Visits;
        public string Greeting => "Hello, " + Name;
    }
}

namespace Shop.Web.Admin
{
    public class SignedAttribute : SoapExtensionAttribute { }

    [WebService(Namespace = "urn:shop:users"), ScriptService]
    public class Users : WebService
    {
        [WebMethod(EnableSession = true)] public People.User Current() => (People.User)Session["user"];
        [WebMethod, Signed] public void Remove(string name) { }
        [WebMethod, PrincipalPermission(SecurityAction.Demand, Role = "Admin")] public void Promote(string name) { }
        [WebMethod, PrincipalPermission(SecurityAction.Demand, Role = "Auditor")] public void Audit() { }
    }
}
