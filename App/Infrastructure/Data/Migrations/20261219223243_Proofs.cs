using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace TwoFactorBlazor.Infrastructure.Data.Migrations
{
    /// <inheritdoc />
    public partial class Proofs : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "ProvedWith",
                table: "Sessions",
                type: "TEXT",
                nullable: false,
                defaultValue: "");

            migrationBuilder.AddColumn<bool>(
                name: "IsBackupEligible",
                table: "Passkeys",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "SignsInAlone",
                table: "Passkeys",
                type: "INTEGER",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<Guid>(
                name: "UserId",
                table: "Outbox",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<Guid>(
                name: "MailId",
                table: "Links",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "TrustedWith",
                table: "FamiliarBrowsers",
                type: "TEXT",
                nullable: true);

            migrationBuilder.CreateIndex(
                name: "IX_Links_MailId",
                table: "Links",
                column: "MailId");

            // A session of a user who has a second factor rests on one. Which is not known, so it counts as the weakest.
            // The column is dropped in SQL, because on SQLite EF Core would rebuild the table outside the transaction.
            migrationBuilder.Sql("""
                UPDATE "Sessions" SET "ProvedWith" = CASE
                  WHEN "UserId" IN (SELECT "UserId" FROM "Authenticators" UNION SELECT "UserId" FROM "Passkeys") THEN 'Authenticator'
                  ELSE 'Password' END;
                ALTER TABLE "Sessions" DROP COLUMN "ProvedSecondFactor";
                UPDATE "FamiliarBrowsers" SET "TrustedWith" = 'Authenticator' WHERE "TrustedUntil" IS NOT NULL;
                UPDATE "Links" SET "MailId" = (SELECT "MailId" FROM "Resets" WHERE "OpenFor" = "Links"."UserId") WHERE "Purpose" = 'ConfirmReset';
                """);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropIndex(
                name: "IX_Links_MailId",
                table: "Links");

            migrationBuilder.DropColumn(
                name: "ProvedWith",
                table: "Sessions");

            migrationBuilder.DropColumn(
                name: "IsBackupEligible",
                table: "Passkeys");

            migrationBuilder.DropColumn(
                name: "SignsInAlone",
                table: "Passkeys");

            migrationBuilder.DropColumn(
                name: "UserId",
                table: "Outbox");

            migrationBuilder.DropColumn(
                name: "MailId",
                table: "Links");

            migrationBuilder.DropColumn(
                name: "TrustedWith",
                table: "FamiliarBrowsers");

            migrationBuilder.AddColumn<bool>(
                name: "ProvedSecondFactor",
                table: "Sessions",
                type: "INTEGER",
                nullable: false,
                defaultValue: false);
        }
    }
}
