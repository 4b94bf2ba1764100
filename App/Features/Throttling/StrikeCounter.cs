namespace TwoFactorBlazor.Features.Throttling;

/// <summary>One subject's count under one limit.</summary>
internal sealed record StrikeCounter(Limit Limit, string Subject);
