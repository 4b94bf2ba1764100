using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace TwoFactorBlazor.Infrastructure.Data.Migrations
{
    /// <inheritdoc />
    public partial class ImportBaselines : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.CreateTable(
                name: "ImportBaselines",
                columns: table => new
                {
                    UserId = table.Column<Guid>(type: "TEXT", nullable: false),
                    Address = table.Column<string>(type: "TEXT", nullable: true),
                    PasswordVersion = table.Column<int>(type: "INTEGER", nullable: true),
                    PasswordPrint = table.Column<string>(type: "TEXT", nullable: true),
                    AuthenticatorsPrint = table.Column<string>(type: "TEXT", nullable: true),
                    BackupCodesPrint = table.Column<string>(type: "TEXT", nullable: true),
                    WasTurnedOff = table.Column<bool>(type: "INTEGER", nullable: false),
                    Roles = table.Column<string>(type: "TEXT", nullable: false),
                    DisabledAt = table.Column<long>(type: "INTEGER", nullable: true),
                    BanFields = table.Column<string>(type: "TEXT", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_ImportBaselines", x => x.UserId);
                    table.ForeignKey(
                        name: "FK_ImportBaselines_Users_UserId",
                        column: x => x.UserId,
                        principalTable: "Users",
                        principalColumn: "Id",
                        onDelete: ReferentialAction.Cascade);
                });
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "ImportBaselines");
        }
    }
}
