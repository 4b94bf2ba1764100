using Microsoft.EntityFrameworkCore;

namespace TwoFactorBlazor.Infrastructure.Data.Tables;

/// <summary>An account. A sign-up is only a <see cref="Link"/> until its address is confirmed.</summary>
[Index(nameof(Email), IsUnique = true)]
internal sealed class User
{
    /// <summary>The <see cref="PasswordHash"/> of someone who is invited and has not chosen a password yet.</summary>
    public const string NoPassword = "";

    /// <summary>The <see cref="PasswordHash"/> of a linked account, which no password matches.</summary>
    public const string ClientsPassword = "client:";

    public Guid Id { get; init; } = Guid.CreateVersion7();

    /// <summary>
    /// What names the account. For a linked one that is <c>CLIENT:ID</c>, which no address can be, so nothing that looks
    /// an address up ever finds it. Mail goes to <see cref="Address"/>.
    /// </summary>
    public required string Email { get; set; }
    public required string Name { get; set; }

    /// <summary>The name as it is searched. SQLite folds the letter case of ASCII only.</summary>
    public required string NameKey { get; set; }

    /// <summary>The tag of the language that they chose, or that an import brought. It rules pages and mail.</summary>
    public string? Language { get; set; }

    /// <summary>That of their own browser, for mail while they have chosen none.</summary>
    public string? BrowserLanguage { get; set; }

    /// <summary>
    /// The id in the system that it was imported from. <see cref="ImportRecord"/> keeps it this account's.
    /// </summary>
    public string? ExternalId { get; private set; }

    /// <summary>The user name in that system. Nobody signs in with it here.</summary>
    public string? Username { get; private set; }

    /// <summary>Those two as they are searched.</summary>
    public string? ExternalKey { get; private set; }

    /// <summary>The scheme, a colon, and the hash.</summary>
    public required string PasswordHash { get; set; }

    /// <summary>Rises with each new password, so that a check of the old one still under way cannot be used.</summary>
    public int PasswordVersion { get; set; }

    public bool IsAdmin { get; set; }

    /// <summary>When they were last made an admin, or enabled as one. Null if they have been one since <see cref="CreatedAt"/>.</summary>
    public DateTimeOffset? AdminSince { get; set; }

    /// <summary>May find users, and reset those who are not staff.</summary>
    public bool IsHelpDesk { get; set; }

    /// <summary>Has power over other accounts, and so always needs a second factor.</summary>
    public bool IsStaff => IsAdmin || IsHelpDesk;
    public required DateTimeOffset CreatedAt { get; init; }
    public required DateTimeOffset PasswordChangedAt { get; set; }
    public DateTimeOffset? LastSignInAt { get; set; }
    public DateTimeOffset? DisabledAt { get; set; }

    /// <summary>It had a second factor that we do not have, so only a reset lets it in.</summary>
    public DateTimeOffset? BlockedAt { get; set; }

    /// <summary>When a factor or backup code was first passed or enrolled here. No import changes its factors after that.</summary>
    public DateTimeOffset? FactorFirstPassedAt { get; set; }

    /// <summary>The system that it was imported from never confirmed the address, so a mailed link comes before any sign-in.</summary>
    public bool HasUnconfirmedEmail { get; set; }

    /// <summary>No role's deadline applies to this user before then.</summary>
    public DateTimeOffset? ExtensionUntil { get; set; }
    public DateTimeOffset? PromptPutOffUntil { get; set; }
    /// <summary>Null until the first check-up is done or put off.</summary>
    public DateTimeOffset? NextCheckUpAt { get; set; }

    /// <summary>Set for a linked account, which has the client's id for it in <see cref="ExternalId"/>.</summary>
    public string? ClientId { get; init; }

    /// <summary>Where a linked account's mail goes, if anywhere.</summary>
    public string? LinkedAddress { get; set; }

    /// <summary>The address that its client last gave. With a factor, that counts only once the factor is passed.</summary>
    public string? ClaimedAddress { get; set; }

    /// <summary>A deadline of its client's own.</summary>
    public DateTimeOffset? RequiredFrom { get; set; }

    /// <summary>A keyed hash of the <c>password_version</c> that its client last gave.</summary>
    public string? ClientPasswordPrint { get; set; }

    /// <summary>A keyed hash of the client's key at that time, since a <c>password_version</c> changes with the key.</summary>
    public string? ClientKeyPrint { get; set; }

    /// <summary>When a linked account's own sign-ins were last ended. Those at its client from before then are void.</summary>
    public DateTimeOffset? SignInsEndedAt { get; set; }

    /// <summary>Part of every <c>resume</c>, so a new one ends them all. It is random, since a restore would turn a count back.</summary>
    public Guid? ResumeStamp { get; set; }

    public List<SearchWord> SearchWords { get; init; } = [];
    public List<Passkey> Passkeys { get; init; } = [];
    public List<Membership> Memberships { get; init; } = [];
    public List<Authenticator> Authenticators { get; init; } = [];

    /// <summary>The one place that reads it off the row. <c>UserQueries</c> says the same in SQL.</summary>
    public FirstFactorKind FirstFactor => this switch
    {
        { ClientId: not null } => FirstFactorKind.ClientsWord,
        { PasswordHash: NoPassword } => FirstFactorKind.Invited,
        _ => FirstFactorKind.Password,
    };

    public bool IsLinked => FirstFactor == FirstFactorKind.ClientsWord;

    /// <summary>Where its mail goes. Null for a linked account whose client has given none.</summary>
    public string? Address => IsLinked ? LinkedAddress : Email;

    /// <summary>What its owner knows it by, on pages and in an authenticator app.</summary>
    public string Label => Address ?? Name;

    /// <summary>What admins know it by. Unlike the <see cref="Label"/>, a search always finds it.</summary>
    public string AdminsLabel => Address ?? Email;

    public bool IsInvited => FirstFactor == FirstFactorKind.Invited;

    /// <summary>Can sign in.</summary>
    public bool IsActive => !IsInvited && DisabledAt is null;

    public bool AwaitsInvitation => IsInvited && DisabledAt is null;

    public static string LinkedName(string clientId, string subject) => $"{clientId}:{Subjects.Canonical(subject)}";

    public static string KeyOf(string name) => name.ToLowerInvariant();

    /// <summary>
    /// Also folds the letters whose case has no single partner: Turkish İ and ı, ß, and the final sigma. A migration
    /// has made the same replacements in stored rows.
    /// </summary>
    public static string SearchKeyOf(string text) => KeyOf(text)
        .Replace("i\u0307", "i", StringComparison.Ordinal)
        .Replace('İ', 'i')
        .Replace('ı', 'i')
        .Replace('ς', 'σ')
        .Replace("ß", "ss", StringComparison.Ordinal);

    /// <summary>Fills in what is missing. Neither ever changes once it is there.</summary>
    public void KeepOldIdentity(string? externalId, string? username)
    {
        ExternalId ??= externalId;
        Username ??= username;
        if (ExternalId is not null || Username is not null)
        {
            ExternalKey = SearchKeyOf(IsLinked ? $"{Email} {LinkedAddress} {Username}" : $"{ExternalId} {Username}");
        }
    }

    /// <summary>A UUID has several spellings. Verdicts and webhooks give the one that the client uses.</summary>
    public void SpellIdAs(string subject) => ExternalId = subject;

    /// <summary>The caller renews the <see cref="SearchWords"/>.</summary>
    public void TakeAddress(string? address)
    {
        LinkedAddress = address;
        KeepOldIdentity(ExternalId, Username);
    }
}
