using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace TwoFactorBlazor.Infrastructure.Data.PostgresMigrations
{
    /// <inheritdoc />
    internal partial class Indexes : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropIndex(
                name: "IX_Users_IsAdmin",
                table: "Users");

            migrationBuilder.DropIndex(
                name: "IX_BackupCodes_SetId",
                table: "BackupCodes");

            migrationBuilder.DropIndex(
                name: "IX_AuditEvents_At",
                table: "AuditEvents");

            migrationBuilder.DropIndex(
                name: "IX_AuditEvents_Kind_Sequence",
                table: "AuditEvents");

            migrationBuilder.CreateTable(
                name: "SearchWords",
                columns: table => new
                {
                    Word = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    UserId = table.Column<Guid>(type: "uuid", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_SearchWords", x => new { x.Word, x.UserId });
                    table.ForeignKey(
                        name: "FK_SearchWords_Users_UserId",
                        column: x => x.UserId,
                        principalTable: "Users",
                        principalColumn: "Id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateIndex(
                name: "IX_Users_Admins",
                table: "Users",
                column: "Email",
                filter: "\"IsAdmin\"");

            migrationBuilder.CreateIndex(
                name: "IX_Users_Disabled",
                table: "Users",
                column: "Email",
                filter: "\"DisabledAt\" IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_Users_Invited",
                table: "Users",
                column: "Email",
                filter: "\"PasswordHash\" = ''");

            migrationBuilder.CreateIndex(
                name: "IX_BackupCodes_SetId_UsedAt",
                table: "BackupCodes",
                columns: new[] { "SetId", "UsedAt" });

            migrationBuilder.CreateIndex(
                name: "IX_AuditEvents_At_Sequence",
                table: "AuditEvents",
                columns: new[] { "At", "Sequence" });

            migrationBuilder.CreateIndex(
                name: "IX_AuditEvents_Kind_At_Sequence",
                table: "AuditEvents",
                columns: new[] { "Kind", "At", "Sequence" });

            migrationBuilder.CreateIndex(
                name: "IX_AuditEvents_Outcome_At_Sequence",
                table: "AuditEvents",
                columns: new[] { "Outcome", "At", "Sequence" },
                filter: "\"Outcome\" = 'Failed'");

            migrationBuilder.CreateIndex(
                name: "IX_AuditEvents_Outcome_Kind_At_Sequence",
                table: "AuditEvents",
                columns: new[] { "Outcome", "Kind", "At", "Sequence" },
                filter: "\"Outcome\" = 'Failed'");

            migrationBuilder.CreateIndex(
                name: "IX_SearchWords_UserId",
                table: "SearchWords",
                column: "UserId");

            migrationBuilder.Sql("""
                INSERT INTO "SearchWords" ("Word", "UserId")
                SELECT DISTINCT word, "Id" FROM "Users", regexp_split_to_table("Email" || ' ' || "NameKey", '[ .@_+,''(-]') AS word WHERE word <> '';
                """);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "SearchWords");

            migrationBuilder.DropIndex(
                name: "IX_Users_Admins",
                table: "Users");

            migrationBuilder.DropIndex(
                name: "IX_Users_Disabled",
                table: "Users");

            migrationBuilder.DropIndex(
                name: "IX_Users_Invited",
                table: "Users");

            migrationBuilder.DropIndex(
                name: "IX_BackupCodes_SetId_UsedAt",
                table: "BackupCodes");

            migrationBuilder.DropIndex(
                name: "IX_AuditEvents_At_Sequence",
                table: "AuditEvents");

            migrationBuilder.DropIndex(
                name: "IX_AuditEvents_Kind_At_Sequence",
                table: "AuditEvents");

            migrationBuilder.DropIndex(
                name: "IX_AuditEvents_Outcome_At_Sequence",
                table: "AuditEvents");

            migrationBuilder.DropIndex(
                name: "IX_AuditEvents_Outcome_Kind_At_Sequence",
                table: "AuditEvents");

            migrationBuilder.CreateIndex(
                name: "IX_Users_IsAdmin",
                table: "Users",
                column: "IsAdmin");

            migrationBuilder.CreateIndex(
                name: "IX_BackupCodes_SetId",
                table: "BackupCodes",
                column: "SetId");

            migrationBuilder.CreateIndex(
                name: "IX_AuditEvents_At",
                table: "AuditEvents",
                column: "At");

            migrationBuilder.CreateIndex(
                name: "IX_AuditEvents_Kind_Sequence",
                table: "AuditEvents",
                columns: new[] { "Kind", "Sequence" });
        }
    }
}
