using System.Data.Common;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Keys;
using TwoFactorBlazor.Infrastructure.Webhooks;

namespace TwoFactorBlazor.Features.Operations;

/// <summary>The <see cref="Doctor"/>'s look at the database and its key.</summary>
internal sealed class DataDoctor(
    Settings settings,
    Schema schema,
    Database database,
    WriteProbe probe,
    KeptHead head,
    KeyRing keys,
    KeySource keySource,
    WebhookCursors webhooks,
    ClientDoctor clients,
    Authenticators authenticators)
{
    public async Task<List<Diagnosis>> ExamineAsync()
    {
        if (settings.Database.File is { } file && !File.Exists(file))
        {
            return
            [
                OfDatabase(
                    Health.Problem,
                    $"There is none at {file}. Start the server once to make it, or set TwoFactor:DataDirectory to the right folder."),
            ];
        }

        try
        {
            return await OpenAndExamineAsync();
        }
        catch (Exception error) when (error is StartupException || error.IsOutage())
        {
            var explained = error as StartupException ?? Installation.Unreachable(settings, error);
            return [OfDatabase(Health.Problem, explained.Message)];
        }
    }

    /// <summary>An address that the relay must take mail for. Null if there is no admin, or no database to ask.</summary>
    public async Task<string?> AnAdminsAddressAsync()
    {
        if (settings.Database.File is { } file && !File.Exists(file))
        {
            return null;
        }

        try
        {
            await using var db = database.Open();
            return await db.ActiveAdmins().MinAsync(u => u.Email);
        }
        catch (Exception error) when (error is DbException || error.IsOutage())
        {
            return null;
        }
    }

    private static Diagnosis OfDatabase(Health health, string text) => new("Database", health, text);

    private static Diagnosis OfKey(Health health, string text) => new("Key", health, text);

    private static async Task<bool> IsDamagedAsync(AppDb db)
    {
        const string QuickCheck = "SELECT quick_check AS Value FROM pragma_quick_check LIMIT 1";
        return db.Database.IsSqlite() && await db.Database.SqlQueryRaw<string>(QuickCheck).SingleAsync() != "ok";
    }

    private static async Task<Diagnosis> ContentsAsync(AppDb db, bool isUpToDate)
    {
        if (!isUpToDate)
        {
            return OfDatabase(Health.Warning, "It is from an older version. The server upgrades it when it starts.");
        }

        if (!await db.ActiveAdmins().AnyAsync())
        {
            return OfDatabase(
                Health.Warning,
                "There is no admin. Open the set-up link that the server prints, or run twofactor users make-admin EMAIL.");
        }

        return OfDatabase(Health.Ok, $"Reachable and up to date. Accounts: {await db.Users.CountAsync()}.");
    }

    private static string MendFor(WriteFault fault) => fault switch
    {
        WriteFault.DiskFull => "Free some space on its disk.",
        WriteFault.Locked => "Another process holds a lock. End its transaction: it may be a SQL shell or a backup tool.",
        _ => "Check that this user may write to it.",
    };

    private static bool OthersCanRead(string path) =>
        !OperatingSystem.IsWindows()
            && (File.GetUnixFileMode(path) & (UnixFileMode.GroupRead | UnixFileMode.OtherRead)) != 0;

    private async Task<List<Diagnosis>> OpenAndExamineAsync()
    {
        var (applied, pending) = await schema.ReadAsync();
        await using var db = database.Open();
        if (await IsDamagedAsync(db))
        {
            return
            [
                OfDatabase(
                    Health.Problem,
                    "The file is damaged. Stop the server and run twofactor restore with your newest backup."),
            ];
        }

        if (applied == 0)
        {
            return [OfDatabase(Health.Warning, "It is empty. The server sets it up when it starts.")];
        }

        if (await database.IsReadOnlyAsync())
        {
            return [OfDatabase(Health.Problem, "It is read-only, as a standby is. Point TwoFactor:Database:ConnectionString at the primary.")];
        }

        var isUpToDate = pending.Count == 0;
        if (isUpToDate && await probe.RunAsync() is { } unwritable)
        {
            return [OfDatabase(Health.Problem, $"Nobody can sign in, because it takes no writes: {unwritable.Cause}. {MendFor(unwritable.Fault)}")];
        }

        List<Diagnosis> found = [await ContentsAsync(db, isUpToDate), await KeyAsync(db, isUpToDate)];
        if (isUpToDate && await head.ShowsLossAsync(db))
        {
            found.Add(new Diagnosis("Audit log", Health.Problem, $"Its newest events are gone. {LogGuard.Advice}"));
        }

        if (isUpToDate && settings.Webhooks.Count > 0)
        {
            var troubles = await webhooks.TroublesAsync(db);
            found.AddRange(troubles
                .Select(trouble => new Diagnosis("Webhooks", Health.Problem, trouble))
                .DefaultIfEmpty(new Diagnosis("Webhooks", Health.Ok, "No delivery is failing.")));
        }

        return isUpToDate ? [.. found, .. await clients.ExamineAsync(db)] : found;
    }

    private async Task<Diagnosis> KeyAsync(AppDb db, bool isUpToDate)
    {
        try
        {
            await keys.CheckAsync(db);
        }
        catch (Exception error) when (error is StartupException or IOException or UnauthorizedAccessException)
        {
            return OfKey(Health.Problem, error.Message);
        }

        var damaged = isUpToDate ? await CountDamagedSecretsAsync(db) : 0;
        if (damaged > 0)
        {
            return OfKey(
                Health.Problem,
                $"Authenticators that cannot be decrypted: {damaged}. Their owners can use a backup code and replace them, or be reset.");
        }

        if (await KeyRing.SettledIdAsync(db) != keys.Current.Id)
        {
            return OfKey(Health.Warning, "A rotation is not finished. Run twofactor keys rotate.");
        }

        if (keySource.IsFile && OthersCanRead(keySource.FilePath))
        {
            return OfKey(Health.Warning, $"Other users can read it. Run chmod 600 {keySource.FilePath}");
        }

        return OfKey(
            Health.Ok,
            $"Key {keys.Current.Id} from {keySource.Name} opens the database. Keep a copy, apart from the backups.");
    }

    private ValueTask<int> CountDamagedSecretsAsync(AppDb db) => db.Authenticators
        .AsNoTracking()
        .AsAsyncEnumerable()
        .CountAsync(authenticator => authenticators.KeyOf(authenticator) is null);
}
