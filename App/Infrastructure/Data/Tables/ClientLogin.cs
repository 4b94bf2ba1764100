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

    /// <summary>When this account's own sign-ins were last ended. Those at the client from before then are void.</summary>
    public DateTimeOffset? SignInsEndedAt { get; set; }

    /// <summary>Part of every <c>resume</c>, so a new one ends them all. It is random, since a restore would turn a count back.</summary>
    public Guid? ResumeStamp { get; set; }

    public string Name => $"{ClientId}:{Subject}";

    public static string NameOf(string clientId, string subject) => $"{clientId}:{Subjects.Canonical(subject)}";
}
