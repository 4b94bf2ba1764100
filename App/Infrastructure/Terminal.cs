namespace TwoFactorBlazor.Infrastructure;

/// <summary>The operator's console. Links go here and never to a logger, because logs get shipped elsewhere.</summary>
internal sealed class Terminal(TextWriter output, TextWriter aside)
{
    public void Say(string text) => output.WriteLine(text);

    /// <summary>On standard error, apart from what a script reads.</summary>
    public void SayAside(string text) => aside.WriteLine(text);
}
