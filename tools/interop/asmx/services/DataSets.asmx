<%@ WebService Language="C#" Class="DataSets" %>
using System;
using System.Data;
using System.Linq;
using System.Web.Services;

public class Report { public string Title; public DataSet Data; public int Total; }

[WebService(Namespace = "http://example.com/datasets/")]
public class DataSets
{
    [WebMethod] public DataSet EchoDataSet(DataSet value) => value;
    [WebMethod] public DataTable EchoDataTable(DataTable value) => value;
    [WebMethod] public Report EchoReport(Report value) => value;

    // Lists each row as "Table:State", which shows that a set was understood and not only copied.
    [WebMethod]
    public string[] ListRowStates(DataSet value) => value.Tables.Cast<DataTable>()
        .SelectMany(table => table.Rows.Cast<DataRow>().Select(row => table.TableName + ":" + row.RowState))
        .ToArray();

    // The table "People" in the set "NewDataSet": unchanged rows (1, "Person 1") to (count, "Person count").
    [WebMethod]
    public DataSet BuildPeople(int count)
    {
        var set = new DataSet();
        var people = set.Tables.Add("People");
        people.Columns.Add("Id", typeof(int));
        people.Columns.Add("Name", typeof(string));
        for (var id = 1; id <= count; id++) people.Rows.Add(id, "Person " + id);
        set.AcceptChanges();
        return set;
    }

    // BuildPeople(3), with row 2 renamed to "Renamed", row 3 deleted, and (4, null) added.
    [WebMethod]
    public DataSet BuildChanges()
    {
        var set = BuildPeople(3);
        var rows = set.Tables[0].Rows;
        rows[1]["Name"] = "Renamed";
        rows[2].Delete();
        rows.Add(4, null);
        return set;
    }

    // The table of BuildPeople(count), in no set.
    [WebMethod] public DataTable BuildTable(int count) => BuildPeople(count).Tables[0].Copy();

    // The table of BuildPeople(1), still in its set.
    [WebMethod] public DataTable BuildTableInSet() => BuildPeople(1).Tables[0];

    // Two related tables of new rows, where .NET names the keys and adds the one that the relation needs.
    [WebMethod]
    public DataSet BuildOrders()
    {
        var set = new DataSet("Sales");
        var orders = set.Tables.Add("Orders");
        orders.PrimaryKey = new[] { orders.Columns.Add("Key", typeof(Guid)) };
        var number = orders.Columns.Add("Number", typeof(long));
        orders.Columns.Add("Placed", typeof(DateTime));
        orders.Columns.Add("Grade", typeof(char));
        orders.Columns.Add("Extra", typeof(object));
        var lines = set.Tables.Add("Order Lines");
        lines.PrimaryKey = new[] { lines.Columns.Add("Id", typeof(int)) };
        set.Relations.Add("Lines", number, lines.Columns.Add("Number", typeof(long)));
        lines.Columns.Add("Price \u20ac", typeof(decimal)).AllowDBNull = false;
        lines.Columns.Add("Unit", typeof(string)).DefaultValue = "each";
        lines.Columns["Unit"].MaxLength = 8;
        orders.Rows.Add(new Guid("0f8fad5b-d9cb-469f-a165-70867728950e"), 7L, new DateTime(2024, 7, 1, 12, 0, 0, DateTimeKind.Utc), 'A', true);
        lines.Rows.Add(1, 7L, 1.50m);
        return set;
    }

    // BuildPeople(1), with its table in another namespace than the set and the column "Name".
    [WebMethod]
    public DataSet BuildNamespaces()
    {
        var set = BuildPeople(1);
        set.Namespace = "urn:example:set";
        set.Tables[0].Namespace = "urn:example:table";
        set.Tables[0].PrimaryKey = new[] { set.Tables[0].Columns["Id"] };
        set.Tables[0].Columns["Name"].Namespace = "urn:example:set";
        return set;
    }
}
