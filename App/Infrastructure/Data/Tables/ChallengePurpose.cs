using System.ComponentModel.DataAnnotations;
using Microsoft.EntityFrameworkCore;

namespace TwoFactorBlazor.Infrastructure.Data;

internal enum ChallengePurpose
{
    Register,
    SecondFactor,
    SignIn,
}
