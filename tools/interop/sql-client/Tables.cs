using System.Data;
using System.Text.Json;

// What System.Data makes of the cases in src/sql-client/table-cases.ts.
static class Tables
{
    public static object Answer(string json) =>
        JsonSerializer.Deserialize<string[][]>(json).Select(each =>
        {
            try
            {
                return Run(each[0], each[1], each[2..]);
            }
            catch (Exception error) when (error is DataException or FormatException or ArgumentException)
            {
                return "refused";
            }
        }).ToArray();

    static string Run(string task, string xml, string[] args)
    {
        var set = Read(xml);
        var table = set.Tables[0];
        switch (task)
        {
            case "select":
                var ids = table.Select(args[0], args.ElementAtOrDefault(1) ?? "Id").Select(row => row["Id"]);
                return string.Join(" ", ids);
            case "compute":
                return $"{table.Compute(args[0], args[1])}";
            case "getXml":
                return set.GetXml();
            case "withSchema":
                return Write(set, XmlWriteMode.WriteSchema);
            case "readInto":
                set = set.Clone();
                set.ReadXml(new StringReader(args[0]));
                break;
            case "getChanges":
                set = set.GetChanges(Enum.Parse<DataRowState>(args[0], true));
                break;
            case "accept":
                set.AcceptChanges();
                break;
            case "reject":
                set.RejectChanges();
                break;
            case "merge":
                set.Merge(Read(args[0]), args[1] == "preserve");
                break;
            case "relate":
                set.Relations.Add("Made", table.Columns[args[0]], set.Tables[1].Columns[args[1]]);
                break;
            case "edit":
                table.Rows.Add(table.NewRow());
                table.Rows.Find(1)["Id"] = 50;
                table.Rows.Find(2).Delete();
                break;
        }
        return set is null ? "null" : Whole(set);
    }

    public static DataSet Read(string xml)
    {
        var set = new DataSet();
        set.ReadXml(new StringReader(xml));
        return set;
    }

    public static string Whole(DataSet set) => $"{set.GetXmlSchema()}\n{Write(set, XmlWriteMode.DiffGram)}";

    static string Write(DataSet set, XmlWriteMode mode)
    {
        var text = new StringWriter();
        set.WriteXml(text, mode);
        return text.ToString();
    }
}
