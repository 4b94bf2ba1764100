namespace TwoFactorBlazor.Features.Import.Exporting;

/// <summary>A client in the file of <c>users export</c>, if all its users' sign-ins have ever been ended.</summary>
internal sealed record ExportedClient(string Id, DateTimeOffset SignInsEndedAt);
