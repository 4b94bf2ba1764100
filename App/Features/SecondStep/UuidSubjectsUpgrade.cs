using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Import.Placing;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.SecondStep;

/// <summary>
/// Up to the format <c>ImportBaselines</c>, a UUID named an account only as it was spelt. So an import may have given a user's
/// factor to one account while their hand-offs made another. The one with the factor gets the name; its twin stays, disabled.
/// </summary>
internal sealed class UuidSubjectsUpgrade(ImportHistory imports, AuditLog audit, Terminal terminal, TimeProvider clock) : IUpgrade
{
    private const int BatchSize = 1000;

    public string Name => "3-uuid-subjects";

    public async Task RunAsync(AppDb db)
    {
        var accounts = await db.Users
            .Where(u => u.ClientLogin != null && (u.ExternalId!.Length == 32 || u.ExternalId.Length == 36))
            .Select(u => new Account(u.Id, u.ClientLogin!.ClientId, u.ClientLogin.Subject, u.Authenticators.Any() || u.Passkeys.Any(), u.LastSignInAt))
            .ToListAsync();
        var misnamed = accounts
            .GroupBy(account => account.RightName)
            .Where(same => same.Any(account => account.Subject != account.RightSubject))
            .Select(same => same.OrderByDescending(account => account.HasFactor).ThenByDescending(account => account.LastSignInAt).ToList());

        foreach (var batch in misnamed.Chunk(BatchSize))
        {
            foreach (var same in batch.Where(same => same.Count > 1))
            {
                await RetireTwinsAsync(db, same[0], same[1..]);
            }

            await RenameAsync(db, batch.ToDictionary(same => same[0].Id, same => same[0].RightSubject));
        }
    }

    private async Task RetireTwinsAsync(AppDb db, Account kept, List<Account> twins)
    {
        var heir = await db.Users.SingleAsync(u => u.Id == kept.Id);
        foreach (var (place, account) in twins.Index())
        {
            var twin = await db.Users.SingleAsync(u => u.Id == account.Id);
            heir.DisabledAt ??= twin.DisabledAt;
            twin.DisabledAt ??= clock.GetUtcNow();
            twin.ClientLogin!.Subject = $"{kept.RightSubject}#twin-{place + 1}";
            await audit.RecordByAsync(db, AuditKind.UserDisabled, actorId: null, twin.Id, Origin.CommandLine, $"A twin of {kept.RightName}");
            terminal.SayAside($"{kept.RightName} had a second account under another spelling. That is now {twin.LoginName}, and disabled.");
        }

        await db.SaveChangesAsync();
    }

    private async Task RenameAsync(AppDb db, Dictionary<Guid, string> subjects)
    {
        var ids = subjects.Keys.ToList();
        var users = await db.Users.Where(u => ids.Contains(u.Id)).Include(u => u.SearchWords).ToDictionaryAsync(u => u.Id);
        foreach (var user in users.Values)
        {
            user.ClientLogin!.Subject = subjects[user.Id];
            user.KeepOldIdentity(user.ExternalId, user.Username);
            user.SearchWords.AddRange([.. SearchWord.Of(user).ExceptBy(user.SearchWords.Select(w => w.Word), w => w.Word)]);
        }

        foreach (var record in await db.ImportRecords.Where(record => ids.Contains(record.UserId)).ToListAsync())
        {
            record.EmailPrint = imports.NamePrint(users[record.UserId].LoginName);
        }

        await db.SaveChangesAsync();
        db.ChangeTracker.Clear();
    }

    private sealed record Account(Guid Id, string ClientId, string Subject, bool HasFactor, DateTimeOffset? LastSignInAt)
    {
        public string RightSubject { get; } = Subjects.Canonical(Subject);

        public string RightName => ClientLogin.NameOf(ClientId, Subject);
    }
}
