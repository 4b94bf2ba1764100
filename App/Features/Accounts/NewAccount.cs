using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Accounts;

/// <summary>The checked contents of a "Create account" form.</summary>
internal sealed record NewAccount(string Name, string Email, string PasswordHash)
{
    public static NewAccount Invited(string name, string email) => new(name, email, User.NoPassword);

    public static async Task<Result<NewAccount>> CheckAsync(
        NewPasswords passwords, string typedName, string typedEmail, string password)
    {
        if (TypedLine.Name(typedName).IsRefused(out var refusal, out var name))
        {
            return refusal;
        }

        if (EmailAddress.Normalise(typedEmail).IsRefused(out refusal, out var email))
        {
            return refusal;
        }

        var accepted = await passwords.AcceptAsync(Lane.Strangers, password, name, email);
        if (accepted.IsRefused(out refusal, out var hash))
        {
            return refusal;
        }

        return new NewAccount(name, email, hash);
    }

    public User ToUser(DateTimeOffset now, string? externalId = null, string? username = null)
    {
        var user = new User
        {
            Name = Name,
            NameKey = User.SearchKeyOf(Name),
            Email = Email,
            PasswordHash = PasswordHash,
            CreatedAt = now,
            PasswordChangedAt = now,
        };
        user.KeepOldIdentity(externalId, username);
        user.SearchWords.AddRange(SearchWord.Of(user));
        return user;
    }
}
