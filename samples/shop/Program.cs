using Microsoft.AspNetCore.Authentication.Cookies;
using Shop;

var builder = WebApplication.CreateBuilder(args);
var customers = new Customers("customers.json");

builder.Services.AddSingleton(customers);
builder.Services.AddRazorPages();
builder.Services.AddAuthentication(CookieAuthenticationDefaults.AuthenticationScheme).AddCookie(options =>
{
    options.LoginPath = "/login";
    options.Cookie.Name = "shop";
    options.Cookie.SameSite = SameSiteMode.Strict;
});

// All that the second factor takes, besides a link on the account page and an attribute on the payout page.
builder.Services.AddTwoFactorBlazor(options =>
{
    options.FindUser = (_, principal) => Task.FromResult(customers.Find(principal)?.ToTwoFactorUser());
    options.ListUsers = (_, after, limit) => Task.FromResult(customers.Page(after, limit).Select(customer => customer.ToTwoFactorUser()));
});

var app = builder.Build();
app.Use((http, next) =>
{
    http.Response.Headers.ContentSecurityPolicy = "default-src 'self' data:; style-src 'unsafe-inline'; form-action 'self'";
    return next(http);
});
app.MapRazorPages();
app.Run();
