namespace TwoFactorBlazor.AspNetCore;

/// <summary>What a page for a held session must offer.</summary>
/// <param name="IsUnreachable">The server does not answer. Otherwise the user has left its pages unfinished.</param>
/// <param name="TryAgainUrl">For a link.</param>
/// <param name="SignOutUrl">For a form that is posted.</param>
/// <param name="Token">For that form's hidden field <c>token</c>.</param>
public sealed record TwoFactorHeldPage(bool IsUnreachable, string TryAgainUrl, string SignOutUrl, string Token);
