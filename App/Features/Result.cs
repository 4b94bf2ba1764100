using System.Diagnostics.CodeAnalysis;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features;

/// <summary>Done, or refused for a named reason. Read it through <see cref="Refusal"/>.</summary>
public class Result(Refusal? refusal) : IRefusable
{
    public static Result Done { get; } = new(refusal: null);

    public Refusal? Refusal => refusal;

    bool IRefusable.WasRefused => refusal is not null;

    public static implicit operator Result(Refusal refusal) => new(refusal);

    public static implicit operator Result(Reason reason) => new(new Refusal(reason));
}

/// <summary>
/// A value, or refused for a named reason. <see cref="IsRefused"/> is the only way to the value,
/// so that no caller gets there without looking.
/// </summary>
internal sealed class Result<T>(T? value, Refusal? refusal) : Result(refusal)
    where T : notnull
{

    public static implicit operator Result<T>(T value) => new(value, refusal: null);

    public static implicit operator Result<T>(Refusal refusal) => new(default, refusal);

    public static implicit operator Result<T>(Reason reason) => new(default, new Refusal(reason));

    public bool IsRefused([NotNullWhen(true)] out Refusal? why, [MaybeNullWhen(true)] out T otherwise)
    {
        why = Refusal;
        otherwise = value;
        return why is not null;
    }
}
