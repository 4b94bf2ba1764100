using TwoFactorBlazor.Features;

namespace TwoFactorBlazor.Tests.Support;

internal static class Outcomes
{
    /// <summary>Set where a site's <c>CallAsync</c> should go to its second node, if it has one.</summary>
    public static AsyncLocal<bool> OnSecondNode { get; } = new();

    /// <summary>Asserts that the operation went through.</summary>
    public static T Value<T>(this Result<T> result)
        where T : notnull
    {
        Assert.False(result.IsRefused(out var refusal, out var value), $"Refused: {refusal}");
        return value;
    }

    public static T? ValueOrNull<T>(this Result<T> result)
        where T : class => result.IsRefused(out _, out var value) ? null : value;

    public static async Task Succeeds<TResult>(this Task<TResult> operation)
        where TResult : Result => Assert.Null((await operation).Refusal);

    public static async Task<Refusal> IsRefused<TResult>(this Task<TResult> operation, Reason reason)
        where TResult : Result
    {
        var refusal = (await operation).Refusal;
        Assert.Equal(reason, refusal?.Reason);
        return refusal!;
    }

    /// <summary>Lets all the operations loose at once, each on a thread of its own, and every other one on a second node.</summary>
    public static Task<TResult[]> RaceAsync<TResult>(int count, Func<int, Task<TResult>> operation)
    {
        var start = new Barrier(count);
        return Task.WhenAll(Enumerable.Range(0, count).Select(index => Task.Factory.StartNew(
            () =>
            {
                OnSecondNode.Value = index % 2 == 1;
                start.SignalAndWait();
                return operation(index);
            },
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default).Unwrap()));
    }

    public static void HasOneWinner(this IEnumerable<Result> results) =>
        Assert.Single(results, result => result.Refusal is null);
}
