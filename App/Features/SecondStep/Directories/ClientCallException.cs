namespace TwoFactorBlazor.Features.SecondStep.Directories;

/// <summary>Its message is for the admins, and says what to mend.</summary>
/// <param name="isDown">Nothing answered, which need not be anybody's fault.</param>
internal sealed class ClientCallException(string message, bool isDown = false) : Exception(message)
{
    public bool IsDown => isDown;
}
