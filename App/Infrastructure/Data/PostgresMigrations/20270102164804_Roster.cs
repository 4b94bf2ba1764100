using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace TwoFactorBlazor.Infrastructure.Data.PostgresMigrations
{
    /// <inheritdoc />
    public partial class Roster : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "Sid",
                table: "Visits",
                type: "text",
                nullable: false,
                defaultValue: "");

            migrationBuilder.AddColumn<long>(
                name: "GoneAt",
                table: "Users",
                type: "bigint",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "RuleVersion",
                table: "Roles",
                type: "bigint",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "ClientId",
                table: "DeletedLinkedAccounts",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "RosterKey",
                table: "DeletedLinkedAccounts",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<Guid>(
                name: "UserId",
                table: "DeletedLinkedAccounts",
                type: "uuid",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "LastFaultKind",
                table: "ClientRecords",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "LastRosterAt",
                table: "ClientRecords",
                type: "bigint",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "RestoreWasFoundOut",
                table: "ClientRecords",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<long>(
                name: "RulesVersion",
                table: "ClientRecords",
                type: "bigint",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "SyncBeganAt",
                table: "ClientRecords",
                type: "bigint",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "SyncFault",
                table: "ClientRecords",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "SyncedAt",
                table: "ClientRecords",
                type: "bigint",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "VoidAt",
                table: "ClientRecords",
                type: "bigint",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "IdIsSettled",
                table: "ClientLogins",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<long>(
                name: "PasswordSignInAt",
                table: "ClientLogins",
                type: "bigint",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "SparedSid",
                table: "ClientLogins",
                type: "text",
                nullable: true);

            migrationBuilder.CreateIndex(
                name: "IX_Users_GoneAt",
                table: "Users",
                column: "GoneAt",
                filter: "\"GoneAt\" IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_DeletedLinkedAccounts_UserId",
                table: "DeletedLinkedAccounts",
                column: "UserId");

            migrationBuilder.Sql("""
                UPDATE "ClientRecords" SET "VoidAt" =
                    (SELECT max("EverybodysEndedAt") FROM "ClientLogins" WHERE "ClientLogins"."ClientId" = "ClientRecords"."ClientId");
                ALTER TABLE "ClientLogins" DROP COLUMN "EverybodysEndedAt";
                ALTER TABLE "ClientLogins" DROP COLUMN "ResumeStamp";
                ALTER TABLE "ClientLogins" ADD COLUMN "Stamp" bigint;
                ALTER TABLE "ClientLogins" ADD COLUMN "TwinOfId" uuid;
                UPDATE "Visits" SET "Purpose" = 'SignIn' WHERE "Purpose" = 'Recheck';
                INSERT INTO "PendingUpgrades" ("Name") SELECT '4-roster-keys' WHERE EXISTS (SELECT 1 FROM "DeletedLinkedAccounts");
                INSERT INTO "PendingUpgrades" ("Name") SELECT '5-search-words' WHERE EXISTS (SELECT 1 FROM "Users");
                """);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder) =>
            throw new NotSupportedException("Restore the backup from before the upgrade.");
    }
}
