namespace TwoFactorBlazor.AspNetCore;

/// <summary>What the app tells the server about a user.</summary>
/// <param name="Id">It never changes and is never given to anyone else. Not an address or a user name.</param>
public sealed record TwoFactorUser(string Id)
{
    /// <summary>Only if the app has confirmed it, since reset links go there.</summary>
    public string? ConfirmedEmail { get; init; }

    /// <summary>What admins see, and the user too if there is no address.</summary>
    public string? Name { get; init; }

    /// <summary>A language tag. Without one the pages follow the browser.</summary>
    public string? Locale { get; init; }

    /// <summary>The roles that the server's deadlines go by. Unless they are set, the user keeps those that the server knows.</summary>
    public IReadOnlyList<string> Roles { get => GivenRoles ?? []; init => GivenRoles = value; }

    internal IReadOnlyList<string>? GivenRoles { get; init; }

    /// <summary>Those that the user has joined. Unless they are set, the user keeps those that the server knows.</summary>
    public IReadOnlyList<TwoFactorOrganisation>? Organisations { get; init; }

    /// <summary>A deadline of the app's own, from which this user needs a second factor.</summary>
    public DateTimeOffset? RequiredFrom { get; init; }

    /// <summary>Anything that changes with the password, such as its hash. Only a keyed hash of it leaves the app.</summary>
    public string? PasswordVersion { get; init; }
}
