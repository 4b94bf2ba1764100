using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts.Passwords;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Accounts;

/// <summary>A first factor that was found good, outside the transaction that will rely on it.</summary>
internal sealed record GivenFirstFactor(Guid UserId, int Version)
{
    /// <summary>False if it has been changed since, as while its hash was being made.</summary>
    public bool StillHolds(User user) => user.Id == UserId && user.PasswordVersion == Version;
}

/// <summary>
/// The one place that knows what an account's first factor is, and checks it. Sign-in, proof, turning two-factor sign-in
/// off, and confirming a reset or an address all ask here.
/// </summary>
internal sealed class FirstFactorCheck(Database database, SessionGuard guard, PasswordCheck passwords)
{
    private static readonly Func<AppDb, string, Task<User?>> _userAt = Compiled.Value(
        (AppDb db, string email) => db.Users.AsNoTracking().SingleOrDefault(u => u.Email == email));

    /// <summary>For someone who has only said who they are. An unknown address is a wrong password, in the same time.</summary>
    public async Task<Result<GivenFirstFactor>> VerifyAsync(Caller caller, string email, string password)
    {
        var user = await FindAsync(email);
        var verified = await passwords.VerifyAsync(caller, email, user?.Id, user?.PasswordHash, password);
        if (verified.Refusal is { } wrong)
        {
            return wrong.Reason == Reason.WrongPassword ? wrong with { Reason = Reason.WrongEmailOrPassword } : wrong;
        }

        return user is null ? Reason.WrongEmailOrPassword : GivenBy(user);
    }

    /// <summary>For an account that a session or a link has already named.</summary>
    public async Task<Result<GivenFirstFactor>> VerifyAsync(Caller caller, User user, string password)
    {
        var verified = await (user.FirstFactor switch
        {
            // An invited account has no hash that could match, and is refused as slowly as any other.
            FirstFactorKind.Password or FirstFactorKind.Invited =>
                passwords.VerifyAsync(caller, user.Email, user.Id, user.PasswordHash, password),
            FirstFactorKind.ClientsWord => VerifyAtClientAsync(caller, user),
            var kind => throw new ArgumentOutOfRangeException(nameof(user), kind, "Nothing here checks this first factor."),
        });
        return verified.Refusal is { } wrong ? wrong : GivenBy(user);
    }

    private static GivenFirstFactor GivenBy(User user) => new(user.Id, user.PasswordVersion);

    /// <summary>It takes a visit of that very account, whose client has been given the first factor a moment ago.</summary>
    private async Task<Result> VerifyAtClientAsync(Caller caller, User user)
    {
        var visit = await guard.RequireAsync(caller, Access.AnySession);
        var isGiven = !visit.IsRefused(out _, out var actor) && actor.User.Id == user.Id && actor.HasRecentSignInAtClient;
        return isGiven ? Result.Done : Reason.SignInAgain;
    }

    private async Task<User?> FindAsync(string email)
    {
        await using var db = database.Open();
        return await _userAt(db, email);
    }
}
