using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace TwoFactorBlazor.Infrastructure.Data.PostgresMigrations
{
    /// <inheritdoc />
    public partial class Logins : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropIndex(
                name: "IX_Users_Admins",
                table: "Users");

            migrationBuilder.DropIndex(
                name: "IX_Users_ClientId",
                table: "Users");

            migrationBuilder.DropIndex(
                name: "IX_Users_Disabled",
                table: "Users");

            migrationBuilder.DropIndex(
                name: "IX_Users_Email",
                table: "Users");

            migrationBuilder.DropIndex(
                name: "IX_Users_HelpDesk",
                table: "Users");

            migrationBuilder.DropIndex(
                name: "IX_Users_Invited",
                table: "Users");

            migrationBuilder.CreateTable(
                name: "ClientLogins",
                columns: table => new
                {
                    UserId = table.Column<Guid>(type: "uuid", nullable: false),
                    ClientId = table.Column<string>(type: "text", nullable: false),
                    Subject = table.Column<string>(type: "text", nullable: false),
                    ClaimedEmail = table.Column<string>(type: "text", nullable: true),
                    PasswordPrint = table.Column<string>(type: "text", nullable: true),
                    KeyPrint = table.Column<string>(type: "text", nullable: true),
                    SignInsEndedAt = table.Column<long>(type: "bigint", nullable: true),
                    EverybodysEndedAt = table.Column<long>(type: "bigint", nullable: true),
                    ResumeStamp = table.Column<Guid>(type: "uuid", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_ClientLogins", x => x.UserId);
                    table.ForeignKey(
                        name: "FK_ClientLogins_Users_UserId",
                        column: x => x.UserId,
                        principalTable: "Users",
                        principalColumn: "Id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateTable(
                name: "PasswordLogins",
                columns: table => new
                {
                    UserId = table.Column<Guid>(type: "uuid", nullable: false),
                    Email = table.Column<string>(type: "text", nullable: false),
                    Hash = table.Column<string>(type: "text", nullable: true),
                    Version = table.Column<int>(type: "integer", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_PasswordLogins", x => x.UserId);
                    table.ForeignKey(
                        name: "FK_PasswordLogins_Users_UserId",
                        column: x => x.UserId,
                        principalTable: "Users",
                        principalColumn: "Id",
                        onDelete: ReferentialAction.Cascade);
                });

            // Each account gets the login that its columns stood for.
            migrationBuilder.Sql("""
                INSERT INTO "PasswordLogins" ("UserId", "Email", "Hash", "Version")
                SELECT "Id", "Email", nullif("PasswordHash", ''), "PasswordVersion" FROM "Users" WHERE "ClientId" IS NULL;

                INSERT INTO "ClientLogins" ("UserId", "ClientId", "Subject", "ClaimedEmail", "PasswordPrint", "KeyPrint", "SignInsEndedAt", "ResumeStamp")
                SELECT "Id", "ClientId", substr("Email", length("ClientId") + 2), "ClaimedAddress", "ClientPasswordPrint", "ClientKeyPrint", "SignInsEndedAt", "ResumeStamp"
                FROM "Users" WHERE "ClientId" IS NOT NULL;

                ALTER TABLE "AuditEvents" RENAME COLUMN "Address" TO "IpAddress";
                ALTER TABLE "Sessions" RENAME COLUMN "Address" TO "IpAddress";
                ALTER TABLE "ImportBaselines" RENAME COLUMN "Address" TO "Email";
                DROP INDEX "IX_Challenges_Client_ExpiresAt";
                ALTER TABLE "Challenges" RENAME COLUMN "Client" TO "Network";
                CREATE INDEX "IX_Challenges_Network_ExpiresAt" ON "Challenges" ("Network", "ExpiresAt");
                ALTER TABLE "DeletedLinkedAccounts" ADD COLUMN "CreatedAt" bigint NOT NULL DEFAULT 0;

                ALTER TABLE "Resets" ADD COLUMN "RestsOnMailboxAlone" boolean NOT NULL DEFAULT FALSE;
                UPDATE "Resets" SET "RestsOnMailboxAlone" = ("SetsPassword" OR "UserId" IN (SELECT "UserId" FROM "ClientLogins"));

                ALTER TABLE "Users" RENAME COLUMN "Email" TO "Label";
                ALTER TABLE "Users" RENAME COLUMN "LinkedAddress" TO "Email";
                ALTER TABLE "Users" ADD COLUMN "IsInvited" boolean NOT NULL DEFAULT FALSE;
                UPDATE "Users" SET "Email" = "Label", "IsInvited" = ("PasswordHash" = '') WHERE "ClientId" IS NULL;
                UPDATE "Users" SET "Label" = coalesce("Email", "Name"), "ExternalKey" = replace("ExternalKey", ' ' || coalesce("Email", '') || ' ', ' ')
                WHERE "ClientId" IS NOT NULL;
                ALTER TABLE "Users" DROP COLUMN "PasswordHash";
                ALTER TABLE "Users" DROP COLUMN "PasswordVersion";
                ALTER TABLE "Users" DROP COLUMN "ClientId";
                ALTER TABLE "Users" DROP COLUMN "ClaimedAddress";
                ALTER TABLE "Users" DROP COLUMN "ClientPasswordPrint";
                ALTER TABLE "Users" DROP COLUMN "ClientKeyPrint";
                ALTER TABLE "Users" DROP COLUMN "SignInsEndedAt";
                ALTER TABLE "Users" DROP COLUMN "ResumeStamp";

                ALTER TABLE "DeletedUsers" RENAME COLUMN "Email" TO "RequiredEmail";
                ALTER TABLE "DeletedUsers" ADD COLUMN "Email" text;
                UPDATE "DeletedUsers" SET "Email" = nullif("RequiredEmail", '');
                ALTER TABLE "DeletedUsers" DROP COLUMN "RequiredEmail";
                """);

            // A ProvedAt of 0 stood for a trusted browser, as did no ProvedWith in an app's cookie. The word Password stood for no factor.
            migrationBuilder.Sql("""
                ALTER TABLE "Sessions" RENAME COLUMN "FirstFactorAt" TO "Given_FirstFactorAt";
                ALTER TABLE "Sessions" ADD COLUMN "Given_Factor" text;
                ALTER TABLE "Sessions" ADD COLUMN "Given_FactorAt" bigint;
                ALTER TABLE "Sessions" ADD COLUMN "Given_RestsOnTrust" boolean NOT NULL DEFAULT FALSE;
                ALTER TABLE "Sessions" ADD COLUMN "Given_TrustEarnedWith" text;
                UPDATE "Sessions" SET "Given_FirstFactorAt" = coalesce(nullif("ProvedAt", 0), "CreatedAt") WHERE NOT "IsVisit";
                UPDATE "Sessions" SET "Given_Factor" = "ProvedWith", "Given_FactorAt" = "ProvedAt" WHERE "ProvedAt" <> 0 AND "ProvedWith" <> 'Password';
                UPDATE "Sessions" SET "Given_RestsOnTrust" = TRUE, "Given_TrustEarnedWith" = nullif("ProvedWith", 'Password') WHERE "ProvedAt" = 0;

                ALTER TABLE "AppSessions" ADD COLUMN "Given_FirstFactorAt" bigint;
                ALTER TABLE "AppSessions" ADD COLUMN "Given_Factor" text;
                ALTER TABLE "AppSessions" ADD COLUMN "Given_FactorAt" bigint;
                ALTER TABLE "AppSessions" ADD COLUMN "Given_RestsOnTrust" boolean NOT NULL DEFAULT FALSE;
                ALTER TABLE "AppSessions" ADD COLUMN "Given_TrustEarnedWith" text;
                UPDATE "AppSessions" SET "Given_Factor" = nullif("ProvedWith", 'Password'), "Given_FirstFactorAt" = (
                    SELECT s."ProvedAt" FROM "Sessions" s WHERE s."Id" = "SessionId" AND s."ProvedAt" <= "AppSessions"."CreatedAt")
                WHERE "ProvedWith" IS NOT NULL;
                UPDATE "AppSessions" SET "Given_RestsOnTrust" = TRUE, "Given_TrustEarnedWith" = (
                    SELECT CASE WHEN s."Given_RestsOnTrust" THEN s."Given_TrustEarnedWith" ELSE 'Authenticator' END FROM "Sessions" s WHERE s."Id" = "SessionId")
                WHERE "ProvedWith" IS NULL;
                ALTER TABLE "Sessions" DROP COLUMN "ProvedAt";
                ALTER TABLE "Sessions" DROP COLUMN "ProvedWith";
                ALTER TABLE "AppSessions" DROP COLUMN "ProvedWith";

                UPDATE "FamiliarBrowsers" SET "TrustedWith" = NULL WHERE "TrustedWith" = 'Password';

                ALTER TABLE "Visits" ADD COLUMN "AwayFor" text;
                UPDATE "Visits" SET "AwayFor" = CASE WHEN "ReturnPath" LIKE '/security/turn-off%' THEN 'TurnOff' ELSE 'Change' END WHERE "ReturnPath" IS NOT NULL;
                """);

            migrationBuilder.CreateIndex(
                name: "IX_Users_Admins",
                table: "Users",
                columns: new[] { "Label", "Id" },
                filter: "\"IsAdmin\"");

            migrationBuilder.CreateIndex(
                name: "IX_Users_Blocked",
                table: "Users",
                columns: new[] { "Label", "Id" },
                filter: "\"BlockedAt\" IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_Users_Disabled",
                table: "Users",
                columns: new[] { "Label", "Id" },
                filter: "\"DisabledAt\" IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_Users_Email",
                table: "Users",
                column: "Email");

            migrationBuilder.CreateIndex(
                name: "IX_Users_HelpDesk",
                table: "Users",
                columns: new[] { "Label", "Id" },
                filter: "\"IsHelpDesk\"");

            migrationBuilder.CreateIndex(
                name: "IX_Users_Invited",
                table: "Users",
                columns: new[] { "Label", "Id" },
                filter: "\"IsInvited\"");

            migrationBuilder.CreateIndex(
                name: "IX_Users_Label_Id",
                table: "Users",
                columns: new[] { "Label", "Id" });

            migrationBuilder.CreateIndex(
                name: "IX_ClientLogins_ClientId_Subject",
                table: "ClientLogins",
                columns: new[] { "ClientId", "Subject" },
                unique: true);

            migrationBuilder.CreateIndex(
                name: "IX_PasswordLogins_Email",
                table: "PasswordLogins",
                column: "Email",
                unique: true);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder) =>
            throw new NotSupportedException("Restore the backup from before the upgrade.");
    }
}
