using TwoFactorBlazor.Features;

namespace TwoFactorBlazor.Components.Common.Factors;

internal static class CodeRefusals
{
    /// <summary>Someone who has no authenticator is not told to look in one.</summary>
    public static Result ForAccountThat(this Result result, bool takesCodes) =>
        !takesCodes && result.Refusal?.Reason == Reason.CodeMalformed ? Reason.BackupCodeMalformed : result;
}
