using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;

namespace TwoFactorBlazor.Infrastructure.Data;

/// <summary>
/// For the few queries where a benchmark shows a gain. EF Core otherwise builds a query's expression tree at each call and
/// looks it up, which takes longer than SQLite takes to answer.
/// </summary>
internal static class Compiled
{
    public static Func<AppDb, T1, Task<TResult>> Value<T1, TResult>(
        Expression<Func<AppDb, T1, TResult>> query)
    {
        var compiledFor = OncePerModel(() => EF.CompileAsyncQuery(query));
        return (db, a) => compiledFor(db)(db, a);
    }

    public static Func<AppDb, T1, T2, Task<TResult>> Value<T1, T2, TResult>(
        Expression<Func<AppDb, T1, T2, TResult>> query)
    {
        var compiledFor = OncePerModel(() => EF.CompileAsyncQuery(query));
        return (db, a, b) => compiledFor(db)(db, a, b);
    }

    public static Func<AppDb, T1, T2, T3, T4, Task<List<TResult>>> Rows<T1, T2, T3, T4, TResult>(
        Expression<Func<AppDb, T1, T2, T3, T4, IQueryable<TResult>>> query)
    {
        var compiledFor = OncePerModel(() => EF.CompileAsyncQuery(query));
        return (db, a, b, c, d) => compiledFor(db)(db, a, b, c, d).ToListAsync().AsTask();
    }

    /// <summary>A compiled query belongs to one database's model, and <c>database copy</c> uses two.</summary>
    private static Func<AppDb, TQuery> OncePerModel<TQuery>(Func<TQuery> compile)
        where TQuery : class
    {
        var known = new ConditionalWeakTable<IModel, TQuery>();
        return db => known.GetValue(db.Model, _ => compile());
    }
}
