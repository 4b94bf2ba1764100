namespace TwoFactorBlazor.AspNetCore.Protocol;

/// <summary>The server, or its stand-in.</summary>
internal interface IRosterSource
{
    /// <exception cref="RosterException">The server refused.</exception>
    Task<RosterPage> FetchAsync(string? cursor);
}

/// <summary>The server can be reached, but gave no roster that we can use.</summary>
internal sealed class RosterException(string cause) : Exception(cause);
