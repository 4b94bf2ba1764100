using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.SecondStep;

/// <summary>Notices a new password at the client, which ends trust and the sign-ins before the one that reports it.</summary>
internal sealed class ClientPasswords(Revoker revoker, KeyRing keys, AuditLog audit, TimeProvider clock)
{
    /// <summary>
    /// Only the newest sign-in has the newest password. A session with a mark says nothing, since its time is a verdict's.
    /// </summary>
    public bool IsNews(ClientLogin login, HandOff handOff)
    {
        var isOlderSignIn = handOff.Mark is not null || handOff.SignedInAt < login.PasswordSignInAt;
        if (handOff.PasswordVersion is null || isOlderSignIn)
        {
            return false;
        }

        return PrintOf(handOff) != login.PasswordPrint || login.KeyPrint is null;
    }

    /// <summary>A first version is no change. Nor is one under a new key, since adapters make it with theirs.</summary>
    public async Task TakeAsync(AppDb db, User user, HandOff handOff, Origin origin)
    {
        var login = user.ClientLogin!;
        if (!IsNews(login, handOff))
        {
            return;
        }

        var (oldVersion, oldKey) = (login.PasswordPrint, login.KeyPrint);
        login.PasswordPrint = PrintOf(handOff);
        login.KeyPrint = keys.PrintOfClientKey(handOff.From.Key);
        login.PasswordSignInAt = handOff.SignedInAt;
        var isNewKey = oldKey is not null && oldKey != login.KeyPrint;
        if (oldVersion is null || oldVersion == login.PasswordPrint || isNewKey)
        {
            return;
        }

        var bySignIn = new Initiator(origin) { SignedInAt = new[] { handOff.SignedInAt, handOff.AuthTime }.Min() };
        await revoker.EndAsync(db, Occasion.ClientPasswordChanged, user, bySignIn);

        // Where the last version's key is not known, it may be just that which has changed.
        if (oldKey is null)
        {
            await audit.RecordByAsync(db, AuditKind.SessionEnded, actorId: null, user.Id, origin, "All others");
            return;
        }

        user.PasswordChangedAt = clock.GetUtcNow();
        await audit.RecordByAsync(db, AuditKind.PasswordChanged, actorId: null, user.Id, origin, "At the client");
    }

    private string PrintOf(HandOff handOff) => keys.Fingerprint($"password version {handOff.PasswordVersion}");
}
