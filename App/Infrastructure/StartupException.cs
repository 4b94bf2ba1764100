namespace TwoFactorBlazor.Infrastructure;

/// <summary>
/// Stops the start. The message tells the operator what is wrong and how to mend it, and is printed alone.
/// </summary>
internal sealed class StartupException(string message, Exception? cause = null) : Exception(message, cause);
