namespace TwoFactorBlazor.Features.Import;

/// <summary>One value of a row cannot be carried over.</summary>
internal sealed class BadValueException(string message) : Exception(message);
