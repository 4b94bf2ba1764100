namespace TwoFactorBlazor.Infrastructure.Data.Tables;

/// <summary>What an account gives before its second factor. It is worked out from the row, and not stored.</summary>
internal enum FirstFactorKind
{
    /// <summary>Nothing yet: it is invited, and its link lets it choose a password.</summary>
    Invited,

    Password,

    /// <summary>A linked account: its client says that it has just signed in there.</summary>
    ClientsWord,
}
