export interface DataSet {
  name: string;
  tables: DataTable[];
}

export interface DataTable {
  name: string;
}
