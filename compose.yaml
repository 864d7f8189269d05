# Microsoft's SQL Server, for the hosts and for the database tests. UNTESTED: this file has not been
# run. docs/sql.md has the commands.
services:
  sqlserver:
    image: mcr.microsoft.com/mssql/server:2022-latest
    platform: linux/amd64
    environment:
      ACCEPT_EULA: '${ACCEPT_EULA:?Set it to Y if you accept the licence of SQL Server}'
      MSSQL_SA_PASSWORD: '${MSSQL_SA_PASSWORD:?Choose 8 or more characters with capitals, small letters and digits}'
      MSSQL_PID: Developer
    ports:
      - '127.0.0.1:1433:1433'
    volumes:
      - sqlserver:/var/opt/mssql
    healthcheck:
      # It also creates the database, once the server takes logins, with reads that wait for no writer.
      test:
        - CMD-SHELL
        - >-
          SQLCMDPASSWORD="$$MSSQL_SA_PASSWORD" /opt/mssql-tools18/bin/sqlcmd -C -b -U sa
          -Q "IF DB_ID('Samewire') IS NULL CREATE DATABASE Samewire;
          IF EXISTS (SELECT 1 FROM sys.databases WHERE name = 'Samewire' AND is_read_committed_snapshot_on = 0)
          EXEC ('ALTER DATABASE Samewire SET READ_COMMITTED_SNAPSHOT ON')"
      interval: 5s
      retries: 30

volumes:
  sqlserver:
