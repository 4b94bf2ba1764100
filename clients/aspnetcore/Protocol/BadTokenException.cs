namespace TwoFactorBlazor.AspNetCore.Protocol;

/// <summary>A token that does not count. The message says why, for the log.</summary>
internal sealed class BadTokenException(string claim, string cause) : Exception(cause)
{
    /// <summary>The faulty claim, or <c>key</c>.</summary>
    public string Claim => claim;
}
