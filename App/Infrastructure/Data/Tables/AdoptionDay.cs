using System.ComponentModel.DataAnnotations;

namespace TwoFactorBlazor.Infrastructure.Data.Tables;

/// <summary>The last count of a UTC day.</summary>
internal sealed class AdoptionDay
{
    [Key]
    public required DateOnly Day { get; init; }
    public int Users { get; set; }
    public int Enrolled { get; set; }
}
