using System.ComponentModel.DataAnnotations;
using Microsoft.EntityFrameworkCore;

namespace TwoFactorBlazor.Infrastructure.Data.Tables;

/// <summary>Links an account to a user of a client, which checks their first factor. Only a hand-off opens such an account.</summary>
[Index(nameof(ClientId), nameof(Subject), IsUnique = true)]
internal sealed class ClientLogin
{
    [Key]
    public Guid UserId { get; init; }
    public required string ClientId { get; init; }

    /// <summary>The client's id for the user, as <see cref="Subjects.Canonical"/> spells it.</summary>
    public required string Subject { get; set; }

    /// <summary>The address that the client last gave. With a factor, that counts only once the factor is passed.</summary>
    public string? ClaimedEmail { get; set; }

    /// <summary>A keyed hash of the <c>password_version</c> that the client last gave.</summary>
    public string? PasswordPrint { get; set; }

    /// <summary>A keyed hash of the client's key at that time, since a <c>password_version</c> changes with the key.</summary>
    public string? KeyPrint { get; set; }

    /// <summary>When the sign-in was that first gave that version. An earlier sign-in has an earlier password.</summary>
    public DateTimeOffset? PasswordSignInAt { get; set; }

    /// <summary>The account's own void time: its sign-ins at the client from before then are ended.</summary>
    public DateTimeOffset? SignInsEndedAt { get; set; }

    /// <summary>The <c>sid</c> of the sign-in that ended the others.</summary>
    public string? SparedSid { get; set; }

    /// <summary>When the verdicts that it had been given last ceased to count.</summary>
    public DateTimeOffset? Stamp { get; set; }

    /// <summary>The client's directory has listed this id, or an admin has said that it is no misspelling.</summary>
    public bool IdIsSettled { get; set; }

    /// <summary>The imported account that may be this same user's, under a misspelt id.</summary>
    public Guid? TwinOfId { get; set; }

    public string Name => $"{ClientId}:{Subject}";

    public static string NameOf(string clientId, string subject) => $"{clientId}:{Subjects.Canonical(subject)}";
}
