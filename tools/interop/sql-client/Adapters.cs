using System.Data;
using System.Text.Json;
using Microsoft.Data.SqlClient;

// What SqlDataAdapter and DataTable.Load make of a select, and Update of a client's changes.
static class Adapters
{
    record Case(string Task, string Select, string Xml, string Table, string Insert, string Update, string Delete);

    public static object Answer(string source, string json) =>
        JsonSerializer.Deserialize<Case[]>(json, JsonSerializerOptions.Web).Select(each =>
        {
            using var connection = new SqlConnection(source);
            connection.Open();
            return Run(each, connection);
        }).ToArray();

    static string Run(Case given, SqlConnection connection)
    {
        var set = given.Xml is null ? new DataSet() : Tables.Read(given.Xml);
        using var adapter = new SqlDataAdapter(given.Select, connection);
        var count = 0;
        switch (given.Task)
        {
            case "fill" or "withKey":
                if (given.Task == "withKey") adapter.MissingSchemaAction = MissingSchemaAction.AddWithKey;
                count = adapter.Fill(set, given.Table ?? "Table");
                break;
            case "fillSchema":
                adapter.FillSchema(set, SchemaType.Source);
                break;
            case "load" or "loadKeyed":
                var table = new DataTable(given.Table);
                var behavior = given.Task == "load" ? CommandBehavior.Default : CommandBehavior.KeyInfo;
                using (var reader = adapter.SelectCommand.ExecuteReader(behavior)) table.Load(reader);
                set.Tables.Add(table);
                break;
            case "update":
                var columns = set.Tables[given.Table].Columns;
                adapter.InsertCommand = Command(given.Insert, columns, connection);
                adapter.UpdateCommand = Command(given.Update, columns, connection);
                adapter.DeleteCommand = Command(given.Delete, columns, connection);
                adapter.ContinueUpdateOnError = true;
                count = adapter.Update(set, given.Table);
                break;
        }
        return $"{count}\n{Tables.Whole(set)}";
    }

    // @Name is a column's current value, and @OldName its original one.
    static SqlCommand Command(string text, DataColumnCollection columns, SqlConnection connection)
    {
        var command = new SqlCommand(text, connection);
        foreach (DataColumn column in columns)
        {
            foreach (var (prefix, version) in new[] { ("@", DataRowVersion.Current), ("@Old", DataRowVersion.Original) })
            {
                if (!text.Contains(prefix + column.ColumnName)) continue;
                command.Parameters.Add(new SqlParameter
                {
                    ParameterName = prefix + column.ColumnName,
                    DbType = Enum.Parse<DbType>(column.DataType.Name),
                    SourceColumn = column.ColumnName,
                    SourceVersion = version,
                });
            }
        }
        return command;
    }
}
