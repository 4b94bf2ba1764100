namespace TwoFactorBlazor.Features.Import;

/// <summary>A table of a database, or a model of a Django dump, as the admin is told of it.</summary>
internal sealed record TableSize(string Name, long Rows);
