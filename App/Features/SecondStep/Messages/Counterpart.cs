using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Features.SecondStep.Messages;

/// <summary>What ties a token to the one that it answers.</summary>
/// <param name="Key">The one of the client's keys that it is known to have.</param>
internal sealed record Counterpart(Client Client, byte[] Key, string Nonce);
