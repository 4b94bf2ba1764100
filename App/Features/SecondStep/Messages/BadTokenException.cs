namespace TwoFactorBlazor.Features.SecondStep.Messages;

/// <summary>Its message is for the client's developer.</summary>
/// <param name="topic">One of a fixed few, such as a claim's name. Each is reported only now and then.</param>
internal sealed class BadTokenException(string topic, string message) : Exception(message)
{
    public string Topic => topic;
}
