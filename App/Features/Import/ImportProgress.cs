namespace TwoFactorBlazor.Features.Import;

/// <param name="Total">Null while the file is being checked, when it is not known yet.</param>
internal sealed record ImportProgress(int Done, int? Total);
