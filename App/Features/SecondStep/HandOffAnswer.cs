namespace TwoFactorBlazor.Features.SecondStep;

/// <summary>Where the browser that brought a hand-off goes next.</summary>
/// <param name="IsVisit">It is a page that needs the browser's binding cookie.</param>
internal sealed record HandOffAnswer(string Url, bool IsVisit = false);
