namespace TwoFactorBlazor.AspNetCore.Protocol;

/// <summary>All that a judgement needs to know of the server, at one moment.</summary>
/// <param name="Copy">Empty if there has never been one.</param>
/// <param name="Stands">There is a copy, and it is no older than the app allows.</param>
/// <param name="IsAnswering">The last refresh succeeded.</param>
/// <param name="Now">By the server's clock.</param>
internal readonly record struct RosterView(Roster Copy, bool Stands, bool IsAnswering, double Now);
