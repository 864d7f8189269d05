using System;
using System.Data;
using System.Data.SqlClient;
using System.Security.Permissions;
using System.ServiceModel;
using System.ServiceModel.Description;
using System.Threading.Tasks;

namespace Shop.Contracts
{
    public class AuditedAttribute : Attribute, IOperationBehavior { }
    public class SignedInAttribute : Attribute, IServiceBehavior { }
    public class NoteAttribute : Attribute { }

    interface IStore { Order Load(int id); }

    class SqlStore : IStore
    {
        public Order Load(int id)
        {
            new SqlCommand("LoadOrder") { CommandType = CommandType.StoredProcedure }.ExecuteReader();
            return null;
        }
    }

    [ServiceBehavior(InstanceContextMode = InstanceContextMode.Single, TransactionIsolationLevel = System.Transactions.IsolationLevel.Snapshot)]
    public class Orders : IOrders
    {
        IStore store;

        [Note] public string Ping() => "pong";

        public async Task<Order> FindAsync(int id)
        {
            return store.Load(id);
        }

        public Invoice Bill(int id) => null;

        [PrincipalPermission(SecurityAction.Demand, Role = "Clerk"), PrincipalPermission(SecurityAction.Demand, Role = "Admin")]
        [OperationBehavior(TransactionScopeRequired = true)]
        public void Cancel(int id) { }

        [PrincipalPermission(SecurityAction.Demand, Name = "ann")] public void Purge() { }
        [Audited] public void Refund(int id) { }
        [PrincipalPermission(SecurityAction.Demand, Role = Vendor.Roles.Admin)]
        public IAsyncResult BeginCount(string sku, AsyncCallback callback, object state) => null;
        public int EndCount(out bool more, IAsyncResult result) { more = false; return 0; }
    }

    public class Catalog : ICatalog
    {
        public string[] Items(string sku, int count) => null;
        public void Rename(string from, string to) { }
    }

    public class Status : IStatus { public string Ping() => "pong"; }

    public class Twice : Catalog { }

    [ServiceContract(SessionMode = SessionMode.Required)]
    public class Sessions { [OperationContract] public void Begin() { } }

    [ServiceContract]
    public class Till
    {
        [OperationContract] public virtual void Open() { }
        [OperationContract, FaultContract(typeof(InvalidOperationException))] public void Stamp(Stamps stamps) { }
    }

    [MessageContract] public class Stamps { [MessageHeaderArray] public string[] Stamp; }

    public class LockedTill : Till
    {
        [PrincipalPermission(SecurityAction.Demand, Role = "Clerk")] public override void Open() { }
    }

    [SignedIn] public class Private : Status { }
    [Vendor.Licensed] public class Licensed : Status { }

    public class Configured : Status
    {
        public static void Configure(ServiceConfiguration config)
        {
            config.AddServiceEndpoint(typeof(IStatus), new BasicHttpBinding(BasicHttpSecurityMode.Transport), "secure");
        }
    }
}
