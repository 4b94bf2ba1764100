using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace TwoFactorBlazor.Infrastructure.Data.PostgresMigrations
{
    /// <inheritdoc />
    public partial class SharesAndAppProof : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<long>(
                name: "AttemptedAt",
                table: "Outbox",
                type: "bigint",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "Client",
                table: "Challenges",
                type: "text",
                nullable: false,
                defaultValue: "");

            migrationBuilder.AddColumn<string>(
                name: "ProvedWith",
                table: "AppSessions",
                type: "text",
                nullable: true);

            migrationBuilder.CreateIndex(
                name: "IX_Outbox_IsBulk_AttemptedAt",
                table: "Outbox",
                columns: new[] { "IsBulk", "AttemptedAt" });

            migrationBuilder.CreateIndex(
                name: "IX_Challenges_Client_ExpiresAt",
                table: "Challenges",
                columns: new[] { "Client", "ExpiresAt" });

            migrationBuilder.Sql("""
                UPDATE "AppSessions" SET "ProvedWith" =
                    (SELECT s."ProvedWith" FROM "Sessions" s WHERE s."Id" = "AppSessions"."SessionId" AND s."ProvedAt" <> 0);
                """);

            migrationBuilder.Sql("""
                UPDATE "Resets" SET "StartedBy" = 'A deleted account'
                WHERE "StartedById" IS NOT NULL AND NOT EXISTS (SELECT 1 FROM "Users" u WHERE u."Id" = "Resets"."StartedById");
                UPDATE "Resets" SET "ApprovedBy" = 'A deleted account'
                WHERE "ApprovedBy" IS NOT NULL AND NOT EXISTS (SELECT 1 FROM "Users" u WHERE u."Email" = "Resets"."ApprovedBy")
                    AND "ApprovedBy" IN (SELECT "Detail" FROM "AuditEvents" WHERE "Kind" = 'UserDeleted');
                """);

            migrationBuilder.Sql($"""
                UPDATE "Users" SET "NameKey" = {Folded("NameKey")} WHERE "NameKey" <> {Folded("NameKey")};
                UPDATE "Users" SET "ExternalKey" = {Folded("ExternalKey")} WHERE "ExternalKey" <> {Folded("ExternalKey")};
                INSERT INTO "SearchWords" ("Word", "UserId")
                SELECT {Folded("Word")}, "UserId" FROM "SearchWords" WHERE "Word" <> {Folded("Word")} ON CONFLICT DO NOTHING;
                DELETE FROM "SearchWords" WHERE "Word" <> {Folded("Word")};
                """);
        }

        private static string Folded(string column) =>
            $"replace(replace(replace(replace(replace(\"{column}\", 'i\u0307', 'i'), 'İ', 'i'), 'ı', 'i'), 'ς', 'σ'), 'ß', 'ss')";

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropIndex(
                name: "IX_Outbox_IsBulk_AttemptedAt",
                table: "Outbox");

            migrationBuilder.DropIndex(
                name: "IX_Challenges_Client_ExpiresAt",
                table: "Challenges");

            migrationBuilder.DropColumn(
                name: "AttemptedAt",
                table: "Outbox");

            migrationBuilder.DropColumn(
                name: "Client",
                table: "Challenges");

            migrationBuilder.DropColumn(
                name: "ProvedWith",
                table: "AppSessions");
        }
    }
}
