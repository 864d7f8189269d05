using System;
using System.ServiceModel;
using System.ServiceModel.Activation;
using System.Web.Routing;
using Shop.Contracts;

namespace Shop.Web
{
    public class Global : System.Web.HttpApplication
    {
        void Application_Start() => Register(RouteTable.Routes, "api");

        static void Register(RouteCollection routes, string root) =>
            routes.Add(new ServiceRoute(root + "/catalog", new WebServiceHostFactory(), typeof(Catalog)));

        // Neither of these can turn a caller away.
        protected void Application_AuthenticateRequest(object sender, EventArgs e) { }
        protected void Application_BeginRequest(object sender, EventArgs e) => Response.AddHeader("X-Shop", "1");
    }

    public class PlainFactory : ServiceHostFactory
    {
        protected override ServiceHost CreateServiceHost(Type type, Uri[] addresses) => new ServiceHost(type, addresses[0]);
    }

    public class GuardingFactory : ServiceHostFactory
    {
        protected override ServiceHost CreateServiceHost(Type type, Uri[] addresses)
        {
            var host = base.CreateServiceHost(type, addresses);
            host.Authorization.ServiceAuthorizationManager = new ServiceAuthorizationManager();
            return host;
        }
    }
}
