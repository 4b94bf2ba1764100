using System.Buffers.Text;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Factors;

/// <summary>Adds a passkey or security key.</summary>
internal sealed class PasskeyEnrolment(Database database, SessionGuard guard, WebAuthn webAuthn, Challenges challenges, FactorChanges changes, TimeProvider clock)
{
    /// <summary>Returns the options for the browser, as JSON. Whatever would refuse the passkey is asked first, or the device would keep a useless one.</summary>
    public Task<Result<string>> BeginAsync(Caller caller, string typedName) => guard.WriteAsync<string>(caller, Access.Enrolment, async (db, actor) =>
    {
        var existing = await db.Passkeys.AsNoTracking().Where(p => p.UserId == actor.User.Id).ToListAsync();
        return webAuthn.Objection is { } objection ? objection
            : (FactorChanges.ObjectionToAnother<Passkey>(existing.Count) ?? FactorChanges.CheckName(typedName).Refusal) is { } refusal ? refusal
            : webAuthn.CreationOptions(await challenges.IssueAsync(db, caller, ChallengePurpose.Register, actor.User.Id), actor.User, existing).ToJson();
    });

    public async Task<Result<Enrolled>> ConfirmAsync(Caller caller, string answer, string typedName)
    {
        if ((await guard.RequireAsync(caller, Access.Enrolment)).IsRefused(out var refusal, out var actor) || FactorChanges.CheckName(typedName).IsRefused(out refusal, out var name))
        {
            return refusal;
        }

        if (WebAuthn.Peek(answer) is not var (challenge, _) || await webAuthn.VerifyCreationAsync(answer, challenge, actor.User) is not { } credential)
        {
            return Reason.PasskeyRefused;
        }

        if (!await database.WriteAsync(db => challenges.TrySpendAsync(db, caller, ChallengePurpose.Register, actor.User.Id, challenge)))
        {
            return Reason.PasskeyExpired;
        }

        var passkey = new Passkey
        {
            Id = Guid.CreateVersion7(),
            UserId = actor.User.Id,
            Name = name,
            CredentialId = Base64Url.EncodeToString(credential.Id),
            PublicKey = credential.PublicKey,
            SignCount = credential.SignCount,
            Transports = string.Join(',', (credential.Transports ?? []).Distinct()),
            IsSynced = credential.IsBackedUp,
            CreatedAt = clock.GetUtcNow(),
            LastUsedAt = clock.GetUtcNow(),
        };
        return await changes.AddAsync(caller, actor, passkey, replaces: null, async db =>
            await db.Passkeys.AnyAsync(p => p.CredentialId == passkey.CredentialId) ? Reason.PasskeyAlreadyAdded : Result.Done);
    }
}
