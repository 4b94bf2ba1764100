namespace TwoFactorBlazor.Features.Import.Judging;

/// <summary>One value of a row cannot be carried over.</summary>
internal sealed class BadValueException(ProblemCode code, params object[] details) : Exception(code.ToString())
{
    public Problem Problem { get; } = new(code, details);
}
