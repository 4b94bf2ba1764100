using System.ComponentModel;
using System.Linq.Expressions;
using System.Reflection;

namespace TwoFactorBlazor.AspNetCore.Users;

/// <summary>Pages through Identity's users by their <c>Id</c>, whose type only the app knows.</summary>
internal static class UserPages<TUser>
{
    private static readonly PropertyInfo? _id = typeof(TUser).GetProperties().FirstOrDefault(property => property.Name == "Id");
    private static readonly MethodInfo? _compareTo = _id?.PropertyType.GetMethod(nameof(IComparable.CompareTo), [_id.PropertyType]);

    public static bool HaveAnId => _compareTo is not null;

    /// <summary><c>users.Where(user => user.Id.CompareTo(after) > 0).OrderBy(user => user.Id).Take(limit)</c></summary>
    public static async Task<List<TUser>> ReadAsync(IQueryable<TUser> users, string? after, int limit)
    {
        var user = Expression.Parameter(typeof(TUser));
        var id = Expression.Property(user, _id!);
        if (after is not null)
        {
            var last = Expression.Constant(TypeDescriptor.GetConverter(id.Type).ConvertFromInvariantString(after), id.Type);
            var isLater = Expression.GreaterThan(Expression.Call(id, _compareTo!, last), Expression.Constant(0));
            users = users.Where(Expression.Lambda<Func<TUser, bool>>(isLater, user));
        }

        var ordered = Expression.Call(typeof(Queryable), nameof(Queryable.OrderBy), [typeof(TUser), id.Type], users.Expression, Expression.Lambda(id, user));
        var page = users.Provider.CreateQuery<TUser>(ordered).Take(limit);
        if (page is not IAsyncEnumerable<TUser> rows)
        {
            return [.. page];
        }

        List<TUser> read = [];
        await foreach (var row in rows)
        {
            read.Add(row);
        }

        return read;
    }
}
