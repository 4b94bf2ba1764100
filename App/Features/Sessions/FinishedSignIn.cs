namespace TwoFactorBlazor.Features.Sessions;

/// <param name="BackupCodesLeft">Set when the sign-in spent one.</param>
internal sealed record FinishedSignIn(string Ticket, int? BackupCodesLeft);
