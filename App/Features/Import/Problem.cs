namespace TwoFactorBlazor.Features.Import;

/// <param name="Details">For its words. Never a cell, which may hold a secret that slipped into the wrong column.</param>
internal sealed record Problem(ProblemCode Code, params object[] Details)
{
    public static implicit operator Problem(ProblemCode code) => new(code);
}
