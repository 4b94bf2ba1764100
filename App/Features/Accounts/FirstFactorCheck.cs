using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts.Passwords;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Accounts;

/// <summary>A first factor that was found good, outside the transaction that will rely on it.</summary>
internal sealed record GivenFirstFactor(Guid UserId, int Version, DateTimeOffset At)
{
    /// <summary>False if it has been changed since, as while its hash was being made.</summary>
    public bool StillHolds(User user) => user.Id == UserId && user.PasswordVersion == Version;
}

/// <summary>Checks a first factor: for sign-in, proof, turning two-factor sign-in off, and confirming a reset or an address.</summary>
internal sealed class FirstFactorCheck(Database database, PasswordCheck passwords, TimeProvider clock)
{
    private static readonly Func<AppDb, string, Task<PasswordLogin?>> _loginAt = Compiled.Value(
        (AppDb db, string email) => db.PasswordLogins.AsNoTracking().SingleOrDefault(login => login.Email == email));

    /// <summary>For someone who has only said who they are. An unknown address is a wrong password, in the same time.</summary>
    public async Task<Result<GivenFirstFactor>> VerifyAsync(Caller caller, string email, string password)
    {
        var login = await FindAsync(email);
        var verified = await passwords.VerifyAsync(caller, email, login?.UserId, login?.Hash, password);
        if (verified.Refusal is { } wrong)
        {
            return wrong.Reason == Reason.WrongPassword ? wrong with { Reason = Reason.WrongEmailOrPassword } : wrong;
        }

        return login is null ? Reason.WrongEmailOrPassword : GivenNow(login);
    }

    /// <summary>For an account that a link has already named. An invited one is refused as slowly as any other.</summary>
    public async Task<Result<GivenFirstFactor>> VerifyAsync(Caller caller, PasswordLogin login, string password)
    {
        var verified = await passwords.VerifyAsync(caller, login.Email, login.UserId, login.Hash, password);
        return verified.Refusal is { } wrong ? wrong : GivenNow(login);
    }

    /// <summary>For a session's own account. With no password here, its client must have been given the first factor a moment ago.</summary>
    public async Task<Result<GivenFirstFactor>> VerifyAsync(Caller caller, Actor actor, string password)
    {
        if (actor.User.PasswordLogin is { } login)
        {
            return await VerifyAsync(caller, login, password);
        }

        return actor is { HasRecentFirstFactor: true, Given.FirstFactorAt: { } givenAt }
            ? new GivenFirstFactor(actor.User.Id, actor.User.PasswordVersion, givenAt)
            : Reason.SignInAgain;
    }

    private GivenFirstFactor GivenNow(PasswordLogin login) => new(login.UserId, login.Version, clock.GetUtcNow());

    private async Task<PasswordLogin?> FindAsync(string email)
    {
        await using var db = database.Open();
        return await _loginAt(db, email);
    }
}
