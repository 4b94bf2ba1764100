using TwoFactorBlazor.Features.Accounts.Passwords;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Accounts;

/// <summary>The checked contents of a "Create account" form.</summary>
internal sealed record NewAccount(string Name, string Email, string? PasswordHash)
{
    public static NewAccount Invited(string name, string email) => new(name, email, PasswordHash: null);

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

    /// <param name="subject">The client's id for the user.</param>
    /// <param name="id">Only for an account that comes back from an export.</param>
    public static User Linked(string clientId, string subject, string name, string? email, DateTimeOffset now, string? username = null, Guid? id = null)
    {
        var user = new User
        {
            Id = id ?? Guid.CreateVersion7(),
            ClientLogin = new ClientLogin { ClientId = clientId, Subject = Subjects.Canonical(subject) },
            Name = name,
            NameKey = User.SearchKeyOf(name),
            CreatedAt = now,
            PasswordChangedAt = now,
        };
        return Named(user, email, subject, username);
    }

    public User ToUser(DateTimeOffset now, string? externalId = null, string? username = null, Guid? id = null)
    {
        var user = new User
        {
            Id = id ?? Guid.CreateVersion7(),
            Name = Name,
            NameKey = User.SearchKeyOf(Name),
            PasswordLogin = new PasswordLogin { Email = Email },
            CreatedAt = now,
            PasswordChangedAt = now,
        };
        user.TakePassword(PasswordHash, version: 0);
        return Named(user, Email, externalId, username);
    }

    private static User Named(User user, string? email, string? externalId, string? username)
    {
        user.TakeEmail(email);
        user.KeepOldIdentity(externalId, username);
        user.SearchWords.AddRange(SearchWord.Of(user));
        return user;
    }
}
