using System.ComponentModel.DataAnnotations;
using Microsoft.EntityFrameworkCore;

namespace TwoFactorBlazor.Infrastructure.Data;

internal enum LinkPurpose
{
    Setup,
    SignUp,
    ChangeEmail,
    ResetPassword,
    Invitation,
    ConfirmReset,
    ContestReset,
}
