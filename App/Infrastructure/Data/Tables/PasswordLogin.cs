using System.ComponentModel.DataAnnotations;
using Microsoft.EntityFrameworkCore;

namespace TwoFactorBlazor.Infrastructure.Data.Tables;

/// <summary>Lets an account sign in here. Whatever takes an address as the name of an account looks in this table.</summary>
[Index(nameof(Email), IsUnique = true)]
internal sealed class PasswordLogin
{
    [Key]
    public Guid UserId { get; init; }

    /// <summary>The account's <see cref="User.Email"/>, which is unique only among those that sign in with it.</summary>
    public required string Email { get; set; }

    /// <summary>The scheme, a colon, and the hash. Null until an invited user has chosen a password.</summary>
    public string? Hash { get; set; }

    /// <summary>Rises with each new password, so that a check of the old one still under way cannot be used.</summary>
    public int Version { get; set; }
}
