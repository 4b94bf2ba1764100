namespace TwoFactorBlazor.E2E.Support;

/// <summary>Real PgBouncer on loopback, in transaction mode, with few connections that take turns.</summary>
internal sealed class PgBouncer : Daemon
{
    public async Task StartAsync(Postgres postgres)
    {
        await File.WriteAllTextAsync(Path.Combine(Folder, "pgbouncer.ini"), $"""
            [databases]
            * = host=127.0.0.1 port={postgres.Port} user=twofactor
            [pgbouncer]
            listen_addr = 127.0.0.1
            listen_port = {Port}
            unix_socket_dir =
            auth_type = any
            pool_mode = transaction
            default_pool_size = 3
            server_round_robin = 1
            """);

        // It refuses to run as root.
        string[] user = Environment.IsPrivilegedProcess ? ["--user=nobody"] : [];
        await LaunchAsync(Tools.Find("pgbouncer") ?? "/usr/sbin/pgbouncer", [.. user, "pgbouncer.ini"], "process up");
    }
}
