namespace TwoFactorBlazor.Features.Import;

/// <summary>The import cannot go on. The message says why and what to do.</summary>
internal sealed class ImportException(string message, Exception? cause = null) : Exception(message, cause);
