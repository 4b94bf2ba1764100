namespace TwoFactorBlazor.Infrastructure.Mail;

/// <summary>A finished mail. The outbox stores it as encrypted JSON, so its member names are a stored format.</summary>
internal sealed record MailContent(string Subject, string Text, string Html, string? Link);
