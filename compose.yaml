# Microsoft's SQL Server and, with --profile hosts, both hosts on it. UNTESTED: this file has not been
# run. To run the SQL tests on it:
#   export ACCEPT_EULA=Y MSSQL_SA_PASSWORD='…'
#   docker compose up --wait
#   export TEST_DATABASE="Server=localhost,1433;Database=Samewire;User ID=sa;Password=$MSSQL_SA_PASSWORD;TrustServerCertificate=True"
#   npx jest packages/sql
x-host: &host
  profiles: [hosts]
  environment:
    DATABASE: 'Server=sqlserver,1433;Database=Samewire;User ID=sa;Password="${MSSQL_SA_PASSWORD}";TrustServerCertificate=True'
    CHANGE_FEED: 'on'
    WORKERS: '${WORKERS:-1}'
  depends_on:
    sqlserver:
      condition: service_healthy
  # Longer than the hosts' own grace time.
  stop_grace_period: 15s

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

  legacy-host:
    <<: *host
    build: { context: ., dockerfile: apps/legacy-host/Dockerfile }
    ports:
      - '127.0.0.1:8080:8080'

  modern-host:
    <<: *host
    build: { context: ., dockerfile: apps/modern-host/Dockerfile }
    ports:
      - '127.0.0.1:8081:8081'
      - '127.0.0.1:8082:8082'

volumes:
  sqlserver:
