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
}
