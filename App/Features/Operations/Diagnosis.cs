namespace TwoFactorBlazor.Features.Operations;

internal enum Health
{
    Ok,
    Warning,
    Problem,
}

/// <param name="Text">What was found and, unless all is well, how to mend it.</param>
internal sealed record Diagnosis(string Subject, Health Health, string Text);
