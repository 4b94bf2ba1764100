namespace TwoFactorBlazor.Infrastructure;

/// <summary>The operator's console. Links go here and never to a logger, because logs get shipped elsewhere.</summary>
internal sealed class Terminal(TextWriter output)
{
    public void Say(string text) => output.WriteLine(text);
}
