using System.Web.Services;

namespace Shop.Web
{
    public partial class Cart : System.Web.UI.Page
    {
        [WebMethod] public static int Add(string sku) => 1;
        [WebMethod] public int NotStatic() => 0;
    }
}
