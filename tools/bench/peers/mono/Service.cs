using System.Web.Services;

[WebService(Namespace = Names.Service)]
public class Service : WebService
{
    [WebMethod] public int Add(int x, int y) => x + y;
    [WebMethod] public Row[] EchoRows(Row[] rows) => rows;
    [WebMethod] public Order[] EchoOrders(Order[] orders) => orders;
}
