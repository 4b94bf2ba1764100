namespace TwoFactorBlazor.Infrastructure;

/// <summary>A product that keeps its own login, and sends its users here for the second factor alone.</summary>
/// <param name="Url">With no final slash. It may have a path.</param>
/// <param name="Keys">The present one first.</param>
internal sealed record Client(string Id, string Name, string Url, IReadOnlyList<byte[]> Keys)
{
    public string FrontPage => $"{Url}/";

    public string CancelUrl => $"{Url}/.twofactor/cancel";

    public string SignInAgainUrl => $"{Url}/.twofactor/sign-in-again";

    public string SecurityUrl => $"{Url}/.twofactor/security";

    public string BackWith(string verdict) => $"{Url}/.twofactor/back?verdict={verdict}";
}
