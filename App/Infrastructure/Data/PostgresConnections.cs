using System.Data.Common;
using Npgsql;

namespace TwoFactorBlazor.Infrastructure.Data;

/// <summary>A node's pool of PostgreSQL connections.</summary>
internal sealed class PostgresConnections : IDisposable
{
    // Three nodes and a command fit into the 100 that a default server allows.
    private const int DefaultPoolSize = 30;

    private const string IsReadOnly = "SELECT current_setting('transaction_read_only')::boolean";

    public PostgresConnections(string connectionString)
    {
        var builder = new NpgsqlDataSourceBuilder(connectionString);
        builder.UsePhysicalConnectionInitializer(RefuseStandby, RefuseStandbyAsync);
        Source = builder.Build();
        Most = builder.ConnectionStringBuilder.MaxPoolSize;
    }

    public NpgsqlDataSource Source { get; }

    public int Most { get; }

    /// <summary>A connection that is kept would stay on a standby long after the name has moved back to the primary.</summary>
    public bool RefusesStandby { get; set; }

    /// <summary>The connection string with our defaults for what it leaves out, or null if it is none.</summary>
    public static string? Complete(string text)
    {
        try
        {
            var connection = new NpgsqlConnectionStringBuilder(text);
            return string.IsNullOrEmpty(connection.Host) ? null : WithDefaults(connection).ToString();
        }
        catch (Exception error) when (error is ArgumentException or FormatException or KeyNotFoundException)
        {
            return null;
        }
    }

    /// <summary>Asked anew each time, since a pooler can move to a standby under a connection that we keep.</summary>
    public async Task<bool> AreReadOnlyAsync()
    {
        await using var command = Source.CreateCommand(IsReadOnly);
        return await command.ExecuteScalarAsync() is true;
    }

    public DbConnection NewConnection() => Source.CreateConnection();

    public void Dispose() => Source.Dispose();

    private static NpgsqlConnectionStringBuilder WithDefaults(NpgsqlConnectionStringBuilder connection)
    {
        Default("Maximum Pool Size", Math.Max(DefaultPoolSize, connection.MinPoolSize));

        // Otherwise the driver looks for a Kerberos library at each connection, and complains where there is none.
        Default("GSS Encryption Mode", GssEncryptionMode.Disable);

        // We keep nothing in a session, and behind a pooler the reset would go to somebody else's.
        Default("No Reset On Close", true);
        if (connection.Host!.Contains(','))
        {
            Default("Target Session Attributes", "prefer-primary");
        }

        return connection;

        void Default(string keyword, object value)
        {
            if (!connection.ShouldSerialize(keyword))
            {
                connection[keyword] = value;
            }
        }
    }

    private static void ThrowIf(bool isReadOnly)
    {
        if (isReadOnly)
        {
            throw new NpgsqlException("The server is read-only, as a standby is, and we need the primary");
        }
    }

    private void RefuseStandby(NpgsqlConnection connection)
    {
        using var command = new NpgsqlCommand(IsReadOnly, connection);
        ThrowIf(RefusesStandby && command.ExecuteScalar() is true);
    }

    private async Task RefuseStandbyAsync(NpgsqlConnection connection)
    {
        await using var command = new NpgsqlCommand(IsReadOnly, connection);
        ThrowIf(RefusesStandby && await command.ExecuteScalarAsync() is true);
    }
}
