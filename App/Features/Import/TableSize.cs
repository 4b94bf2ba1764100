using System.Globalization;

namespace TwoFactorBlazor.Features.Import;

/// <summary>A table of a database, or a model of a Django dump, as the admin is told of it.</summary>
internal sealed record TableSize(string Name, long Rows)
{
    public override string ToString() =>
        string.Create(CultureInfo.InvariantCulture, $"{Name} ({Rows:N0} {(Rows == 1 ? "row" : "rows")})");
}
