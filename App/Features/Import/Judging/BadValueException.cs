namespace TwoFactorBlazor.Features.Import.Judging;

/// <summary>One value of a row cannot be carried over.</summary>
internal sealed class BadValueException(string message) : Exception(message);
