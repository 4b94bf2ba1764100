using TwoFactorBlazor.Features.SecondStep.Messages;

namespace TwoFactorBlazor.Features.SecondStep;

/// <summary>All that it takes to answer a trip.</summary>
/// <param name="Subject">The user's id, as the hand-off spelt it.</param>
internal sealed record WayBack(Counterpart To, string Subject);
