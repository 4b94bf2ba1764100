using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Operations.Restoring;

/// <summary>Keeps a restore from letting in whoever has been shut out since: by a ban, a new password or the loss of rights.</summary>
internal sealed class LaterAccess(List<Kept> kept)
{
    /// <summary>These also pass from an account that was made in a deleted one's place.</summary>
    public void KeepEndings(User user, User later)
    {
        Ban(user, later.DisabledAt);
        user.ClientLogin?.SignInsEndedAt = new[] { user.ClientLogin.SignInsEndedAt, later.ClientLogin!.SignInsEndedAt }.Max();
    }

    public void Ban(User user, DateTimeOffset? since)
    {
        if (since is not null && user.DisabledAt is null)
        {
            user.DisabledAt = since;
            kept.Add(Kept.Of(user, Kept.Ban));
        }
    }

    public void KeepPassword(User user, User later)
    {
        if (later.PasswordVersion <= user.PasswordVersion)
        {
            return;
        }

        user.TakePassword(later.PasswordLogin!.Hash, later.PasswordVersion);
        user.PasswordChangedAt = later.PasswordChangedAt;
        kept.Add(Kept.Of(user, Kept.Password));
    }

    /// <summary>Rights that were given since go back, since taking them from an intruder may be the point of the restore.</summary>
    public void KeepLossOfRights(User user, User later)
    {
        var before = (user.IsAdmin, user.IsHelpDesk);
        user.IsAdmin &= later.IsAdmin;
        user.IsHelpDesk &= later.IsStaff;
        if (before != (user.IsAdmin, user.IsHelpDesk))
        {
            kept.Add(Kept.Of(user, Kept.LossOfRights));
        }
    }
}
