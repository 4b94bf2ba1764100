using System.Text;
using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts.Passwords;
using TwoFactorBlazor.Features.Administration.Users;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Recovery;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.Import.Exporting;

/// <param name="Damaged">Authenticators whose secret could not be decrypted.</param>
internal sealed record ExportOutcome(int Accounts, int Damaged);

/// <summary>Writes every account with all its secrets. Only the command line may, which holds the database and its key anyway.</summary>
internal sealed class UserExport(
    Database database,
    Authenticators authenticators,
    SignerKeys signerKeys,
    KeyRing keys,
    ResetSteps steps,
    PublicUrl publicUrl,
    AuditLog audit,
    TimeProvider clock)
{
    private const int BatchSize = 500;

    /// <summary>
    /// No secret reaches a file with a name before the export is whole, has its room and is recorded. So one that fails
    /// or is stopped before that leaves none behind, and is in no log.
    /// </summary>
    public async Task<ExportOutcome> WriteAsync(string path)
    {
        await using var draft = OwnerOnly.CreateUnnamedFile(Path.GetDirectoryName(path)!);
        var outcome = Write(draft);
        draft.Position = 0;

        var options = OwnerOnly.Options(FileMode.CreateNew, FileAccess.Write);
        options.PreallocationSize = draft.Length;
        var file = new FileStream(path, options);
        try
        {
            await using (file)
            {
                await database.WriteAsync(RecordAsync);
                await draft.CopyToAsync(file);
                file.Flush(flushToDisk: true);
            }

            return outcome;
        }
        catch
        {
            File.Delete(path);
            throw;
        }
    }

    private async Task RecordAsync(AppDb db)
    {
        await steps.MailAsync(db, db.ActiveAdmins(), AdminLetters.UsersExported(Origin.CommandLine));
        await audit.RecordByAsync(db, AuditKind.Exported, actorId: null, subjectId: null, Origin.CommandLine, "All accounts, with their secrets");
    }

    private List<ExportedRule> Rules()
    {
        using var db = database.Open();
        return [.. db.Roles.AsNoTracking().WithRule().OrderBy(role => role.Id).AsEnumerable().Select(ExportedRule.Of)];
    }

    private List<ExportedClient> Clients()
    {
        using var db = database.Open();
        return [.. db.ClientRecords.Where(r => r.VoidAt != null).OrderBy(r => r.ClientId).Select(r => new ExportedClient(r.ClientId, r.VoidAt!.Value))];
    }

    /// <summary>One JSON object, with an account on each line.</summary>
    private ExportOutcome Write(Stream file)
    {
        using var text = new StreamWriter(file, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), leaveOpen: true);
        var head = new
        {
            ExportedUser.Format,
            ExportedUser.Version,
            ExportedAt = clock.GetUtcNow(),
            PublicUrl = publicUrl.RootIfKnown,
            Rules = Rules(),
            Clients = Clients(),
        };
        text.Write($"{JsonSerializer.Serialize(head, ExportedUser.Json)[..^1]},\"users\":[");

        // By id, which never changes, so that nobody is missed or written twice while people go on signing in.
        var (accounts, damaged) = (0, 0);
        for (var batch = After(Guid.Empty); batch.Count > 0; batch = After(batch[^1].Id))
        {
            foreach (var user in batch)
            {
                text.Write(accounts++ == 0 ? "\n" : ",\n");
                text.Write(JsonSerializer.Serialize(user, ExportedUser.Json));
                damaged += user.Authenticators.Count(found => found.Secret is null);
            }
        }

        text.Write("\n]}\n");
        return new ExportOutcome(accounts, damaged);
    }

    /// <summary>An account and its factors come from one statement, so a factor that is being replaced is never missing.</summary>
    private List<ExportedUser> After(Guid last)
    {
        using var db = database.Open();
        var rows = db.Users
            .AsNoTracking()
            .AsSingleQuery()
            .Where(u => u.Id > last)
            .OrderBy(u => u.Id)
            .Take(BatchSize)
            .Include(u => u.Memberships).ThenInclude(m => m.Role)
            .Include(u => u.Authenticators)
            .Include(u => u.Passkeys)
            .ToList();
        var ids = rows.ConvertAll(user => user.Id);
        var codes = db.BackupCodeSets
            .AsNoTracking()
            .Where(set => ids.Contains(set.UserId))
            .Include(set => set.Codes.Where(code => code.UsedAt == null))
            .ToDictionary(set => set.UserId);
        var former = db.FormerMemberships.AsNoTracking().Where(m => ids.Contains(m.UserId)).Include(m => m.Role).ToLookup(m => m.UserId);
        return rows.ConvertAll(user => Describe(user, codes.GetValueOrDefault(user.Id), former[user.Id]));
    }

    private ExportedUser Describe(User user, BackupCodeSet? codes, IEnumerable<FormerMembership> former) => new()
    {
        Id = user.Id,
        Client = user.ClientId,
        ExternalId = user.ExternalId,
        Username = user.Username,
        Email = user.Email,
        Name = user.Name,
        Language = user.Language,
        Admin = user.IsAdmin,
        HelpDesk = user.IsHelpDesk,
        Disabled = user.DisabledAt is not null,
        RequiredFrom = user.RequiredFrom,
        ExtensionUntil = user.ExtensionUntil,
        Roles = [.. user.Memberships.Select(m => m.Role.Name).Order(StringComparer.Ordinal)],
        PasswordHash = user.PasswordLogin?.Hash,
        FirebaseSignerKey = (ImportedHash.FromStored(user.PasswordLogin?.Hash ?? "", signerKeys.Find) as FirebaseHash)?.SignerKey,
        Authenticators = [.. user.Authenticators.OrderBy(a => a.CreatedAt).Select(Describe)],
        Passkeys = [.. user.Passkeys.OrderBy(p => p.CreatedAt).Select(Describe)],
        BackupCodes = codes is null ? null : Describe(codes),
        CreatedAt = user.CreatedAt,
        AdminSince = user.AdminSince,
        BlockedAt = user.BlockedAt,
        FactorFirstPassedAt = user.FactorFirstPassedAt,
        SignInsEndedAt = user.ClientLogin?.SignInsEndedAt,
        EmailUnconfirmed = user.HasUnconfirmedEmail,
        JoinedAt = user.Memberships.OrderBy(m => m.Role.Name, StringComparer.Ordinal).ToDictionary(m => m.Role.Name, m => m.JoinedAt),
        FormerRoles = former.Where(m => m.Role.HasRule).ToDictionary(m => m.Role.Name, m => m.JoinedAt),
    };

    private ExportedCodes? Describe(BackupCodeSet set)
    {
        var hashes = CodeSalts.WholeHashes(set, keys);
        return hashes.Count == 0 ? null : new ExportedCodes(set.IsImported, [.. hashes.Order(StringComparer.Ordinal)]);
    }

    private ExportedAuthenticator Describe(Authenticator row) =>
        new(row.Name, authenticators.KeyOf(row)?.Base32, row.Algorithm.ToString().ToUpperInvariant(), row.Digits, row.PeriodSeconds, row.LastStep);

    private static ExportedPasskey Describe(Passkey row) => new(
        row.Name,
        row.CredentialId,
        row.PublicKey,
        row.SignCount,
        [.. row.Transports.Split(',', StringSplitOptions.RemoveEmptyEntries)],
        row.IsSynced,
        row.IsBackupEligible,
        row.SignsInAlone);
}
