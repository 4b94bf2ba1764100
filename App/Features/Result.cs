using System.Diagnostics.CodeAnalysis;

namespace TwoFactorBlazor.Features;

/// <summary>Done, or refused for a named reason.</summary>
public class Result(Refusal? refusal)
{
    public static Result Done { get; } = new(null);

    public Refusal? Refusal => refusal;

    public static implicit operator Result(Refusal refusal) => new(refusal);

    public static implicit operator Result(Reason reason) => new(new Refusal(reason));
}

/// <summary>A value, or refused for a named reason.</summary>
internal sealed class Result<T>(T? value, Refusal? refusal) : Result(refusal)
    where T : notnull
{
    public T? ValueOrDefault => value;

    public static implicit operator Result<T>(T value) => new(value, null);

    public static implicit operator Result<T>(Refusal refusal) => new(default, refusal);

    public static implicit operator Result<T>(Reason reason) => new(default, new Refusal(reason));

    public bool IsRefused([NotNullWhen(true)] out Refusal? why, [MaybeNullWhen(true)] out T otherwise)
    {
        why = Refusal;
        otherwise = value;
        return why is not null;
    }
}
