using System;
using System.Collections.Generic;
using System.Runtime.Serialization;
using System.ServiceModel;
using System.ServiceModel.Web;
using System.Threading.Tasks;

namespace Shop.Contracts
{
    public static class Names { public const string Root = "urn:shop", Orders = Root + ":orders"; }

    /// <summary>What a customer has <see cref="Line"/>s of.</summary>
    [DataContract(Namespace = Names.Orders)]
    public partial class Order
    {
        [DataMember(Order = 1)] public int Id { get; set; }
    }

    public partial class Order
    {
        /// <summary>At least one.</summary>
        [DataMember] public List<Line> Lines { get; set; }
    }

    [Serializable] public class Line { public string Sku { get; set; } }

    [DataContract]
    public class Invoice
    {
        [DataMember] public Billing.Account Account { get; set; }
    }

    [ServiceContract(Namespace = Names.Root)]
    public interface IStatus
    {
        [OperationContract] string Ping();
    }

    [ServiceContract(Namespace = Names.Orders, ConfigurationName = "Orders")]
    public interface IOrders : IStatus
    {
        /// <summary>Finds an order by its number.</summary>
        [OperationContract] Task<Order> FindAsync(int id);
        [OperationContract] Invoice Bill(int id);
        [OperationContract, TransactionFlow(TransactionFlowOption.Allowed)] void Cancel(int id);
        [OperationContract] void Purge();
        [OperationContract] void Refund(int id);
        [OperationContract(AsyncPattern = true)] IAsyncResult BeginCount(string sku, AsyncCallback callback, object state);
        int EndCount(out bool more, IAsyncResult result);
#if DEBUG
        [OperationContract] void Reset();
#endif
    }

    [ServiceContract]
    public interface ICatalog
    {
        [OperationContract, WebGet(UriTemplate = "items/{sku}?n={count}", ResponseFormat = WebMessageFormat.Json)]
        string[] Items(string sku, int count);

        // WCF would need BodyStyle = Wrapped for this.
        [OperationContract, WebInvoke(Method = "PUT", UriTemplate = "items")]
        void Rename(string from, string to);
    }
}
