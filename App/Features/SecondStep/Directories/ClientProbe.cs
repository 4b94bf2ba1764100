using TwoFactorBlazor.Features.SecondStep.Messages;
using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Features.SecondStep.Directories;

/// <summary>What a call to a client has shown.</summary>
/// <param name="StopsUsers">It is sure to keep some from signing in.</param>
internal sealed record ProbeFinding(string Text, bool StopsUsers);

/// <summary>Calls a client, to find what would otherwise show only when a user is stuck.</summary>
internal sealed class ClientProbe(ClientCalls calls, TimeProvider clock)
{
    private static readonly TimeSpan _patience = TimeSpan.FromSeconds(5);

    // Well above what the call itself can take.
    private static readonly TimeSpan _clockTolerance = TimeSpan.FromSeconds(20);

    /// <summary>Empty if all is well.</summary>
    public async Task<List<ProbeFinding>> RunAsync(Client client)
    {
        try
        {
            return [.. FindingsIn(client, await calls.AskAsync(client, after: null, limit: 0, _patience))];
        }
        catch (ClientCallException fault)
        {
            return [new ProbeFinding(fault.Message, StopsUsers: !fault.IsDown)];
        }
        catch (BadTokenException fault)
        {
            return [new ProbeFinding($"Its answer is faulty. {fault.Message}", StopsUsers: false)];
        }
    }

    private IEnumerable<ProbeFinding> FindingsIn(Client client, TokenClaims answer)
    {
        var ahead = answer.RequiredTime("clock") - clock.GetUtcNow();
        if (ahead.Duration() > _clockTolerance)
        {
            var isCorrected = answer.Text("refusal") is null;
            var effect = isCorrected ? "The adapter allows for that." : "It cannot allow for that until it gets the roster, and its log says why it doesn't.";
            var gap = $"{(long)ahead.Duration().TotalSeconds} seconds {(ahead > TimeSpan.Zero ? "ahead of" : "behind")}";
            yield return new ProbeFinding($"Its clock is {gap} ours. {effect} Turn on time synchronisation on both.", StopsUsers: !isCorrected);
        }

        if (answer.Text("origin") is { } origin && client.At(origin) is null)
        {
            yield return new ProbeFinding($"Its hand-offs will be refused, since the origin {HandOffReader.NotAnOrigin(client, origin)}", StopsUsers: true);
        }
    }
}
