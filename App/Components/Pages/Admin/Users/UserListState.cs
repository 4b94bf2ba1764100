using System.Collections.Immutable;
using TwoFactorBlazor.Features.Administration.Users;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Components.Pages.Admin.Users;

/// <summary>What the list of users shows and has ticked, for the panel that changes many.</summary>
/// <param name="Ticked">It is replaced and never changed, so that a change shows as another state.</param>
internal sealed record UserListState(UserFilter Filter, ImmutableHashSet<Guid> Ticked, List<Role> Roles);
