using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace TwoFactorBlazor.Infrastructure.Data.Migrations
{
    /// <inheritdoc />
    public partial class AppCookies : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropIndex(
                name: "IX_AppSessions_SessionId_App",
                table: "AppSessions");

            migrationBuilder.AddColumn<long>(
                name: "CreatedAt",
                table: "AppSessions",
                type: "INTEGER",
                nullable: false,
                defaultValue: 0L);

            migrationBuilder.CreateIndex(
                name: "IX_AppSessions_SessionId_App",
                table: "AppSessions",
                columns: new[] { "SessionId", "App" });
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropIndex(
                name: "IX_AppSessions_SessionId_App",
                table: "AppSessions");

            migrationBuilder.DropColumn(
                name: "CreatedAt",
                table: "AppSessions");

            migrationBuilder.CreateIndex(
                name: "IX_AppSessions_SessionId_App",
                table: "AppSessions",
                columns: new[] { "SessionId", "App" },
                unique: true);
        }
    }
}
