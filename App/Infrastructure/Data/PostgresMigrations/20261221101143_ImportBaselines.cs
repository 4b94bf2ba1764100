using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace TwoFactorBlazor.Infrastructure.Data.PostgresMigrations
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
                    UserId = table.Column<Guid>(type: "uuid", nullable: false),
                    Address = table.Column<string>(type: "text", nullable: true),
                    PasswordVersion = table.Column<int>(type: "integer", nullable: true),
                    PasswordPrint = table.Column<string>(type: "text", nullable: true),
                    AuthenticatorsPrint = table.Column<string>(type: "text", nullable: true),
                    BackupCodesPrint = table.Column<string>(type: "text", nullable: true),
                    WasTurnedOff = table.Column<bool>(type: "boolean", nullable: false),
                    Roles = table.Column<string>(type: "text", nullable: false),
                    DisabledAt = table.Column<long>(type: "bigint", nullable: true),
                    BanFields = table.Column<string>(type: "text", nullable: false)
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
