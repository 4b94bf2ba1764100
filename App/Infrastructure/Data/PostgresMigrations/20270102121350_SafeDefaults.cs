using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace TwoFactorBlazor.Infrastructure.Data.PostgresMigrations
{
    /// <inheritdoc />
    public partial class SafeDefaults : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropIndex(
                name: "IX_Roles_NameKey",
                table: "Roles");

            migrationBuilder.RenameColumn(
                name: "Account",
                table: "SpentHandOffs",
                newName: "SignIn");

            migrationBuilder.RenameIndex(
                name: "IX_SpentHandOffs_Account_ExpiresAt",
                table: "SpentHandOffs",
                newName: "IX_SpentHandOffs_SignIn_ExpiresAt");

            migrationBuilder.AddColumn<long>(
                name: "AdminSince",
                table: "Users",
                type: "bigint",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "BlockedAt",
                table: "Users",
                type: "bigint",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "ClientKeyPrint",
                table: "Users",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "FactorFirstPassedAt",
                table: "Users",
                type: "bigint",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "HasUnconfirmedEmail",
                table: "Users",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<long>(
                name: "SignInsEndedAt",
                table: "Users",
                type: "bigint",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "BrowserHash",
                table: "SpentHandOffs",
                type: "text",
                nullable: false,
                defaultValue: "");

            migrationBuilder.AddColumn<string>(
                name: "ClientId",
                table: "Roles",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "IsFromHandOff",
                table: "Roles",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<string>(
                name: "Name",
                table: "PendingAuthenticators",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "ProvedStep",
                table: "PendingAuthenticators",
                type: "bigint",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "WentToFile",
                table: "Outbox",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<long>(
                name: "ConnectedAt",
                table: "ClientRecords",
                type: "bigint",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "RestoreKeptChanges",
                table: "ClientRecords",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<long>(
                name: "RestoredTo",
                table: "ClientRecords",
                type: "bigint",
                nullable: true);

            migrationBuilder.AlterColumn<string>(
                name: "Salt",
                table: "BackupCodeSets",
                type: "text",
                nullable: true,
                oldClrType: typeof(string),
                oldType: "text");

            migrationBuilder.AddColumn<string>(
                name: "EncryptedSalt",
                table: "BackupCodeSets",
                type: "text",
                nullable: true);

            migrationBuilder.CreateTable(
                name: "BrowserGrants",
                columns: table => new
                {
                    UserId = table.Column<Guid>(type: "uuid", nullable: false),
                    BrowserHash = table.Column<string>(type: "text", nullable: false),
                    Kind = table.Column<string>(type: "text", nullable: false),
                    GrantedAt = table.Column<long>(type: "bigint", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_BrowserGrants", x => new { x.UserId, x.BrowserHash, x.Kind });
                    table.ForeignKey(
                        name: "FK_BrowserGrants_Users_UserId",
                        column: x => x.UserId,
                        principalTable: "Users",
                        principalColumn: "Id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateTable(
                name: "DeletedLinkedAccounts",
                columns: table => new
                {
                    NamePrint = table.Column<string>(type: "text", nullable: false),
                    DeletedAt = table.Column<long>(type: "bigint", nullable: false),
                    HadFactor = table.Column<bool>(type: "boolean", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_DeletedLinkedAccounts", x => x.NamePrint);
                });

            migrationBuilder.CreateTable(
                name: "FormerMemberships",
                columns: table => new
                {
                    UserId = table.Column<Guid>(type: "uuid", nullable: false),
                    RoleId = table.Column<Guid>(type: "uuid", nullable: false),
                    JoinedAt = table.Column<long>(type: "bigint", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_FormerMemberships", x => new { x.UserId, x.RoleId });
                    table.ForeignKey(
                        name: "FK_FormerMemberships_Roles_RoleId",
                        column: x => x.RoleId,
                        principalTable: "Roles",
                        principalColumn: "Id",
                        onDelete: ReferentialAction.Cascade);
                    table.ForeignKey(
                        name: "FK_FormerMemberships_Users_UserId",
                        column: x => x.UserId,
                        principalTable: "Users",
                        principalColumn: "Id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateTable(
                name: "PendingUpgrades",
                columns: table => new
                {
                    Name = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_PendingUpgrades", x => x.Name);
                });

            migrationBuilder.UpdateData(
                table: "Roles",
                keyColumn: "Id",
                keyValue: new Guid("00000000-0000-0000-0000-000000000001"),
                columns: new[] { "ClientId", "IsFromHandOff" },
                values: new object[] { null, false });

            migrationBuilder.CreateIndex(
                name: "IX_Roles_ClientId_NameKey",
                table: "Roles",
                columns: new[] { "ClientId", "NameKey" },
                unique: true);

            migrationBuilder.CreateIndex(
                name: "IX_Roles_NameKey",
                table: "Roles",
                column: "NameKey",
                unique: true,
                filter: "\"ClientId\" IS NULL");

            migrationBuilder.CreateIndex(
                name: "IX_Roles_WithRule",
                table: "Roles",
                column: "Id",
                filter: "\"RequiredFrom\" IS NOT NULL OR \"PasskeyRequiredFrom\" IS NOT NULL OR \"ForbidsTrust\"");

            migrationBuilder.CreateIndex(
                name: "IX_FormerMemberships_RoleId",
                table: "FormerMemberships",
                column: "RoleId");

            // Each client that has accounts is connected, this once.
            migrationBuilder.Sql("""
                INSERT INTO "ClientRecords" ("ClientId", "ConnectedAt")
                SELECT DISTINCT "ClientId", (extract(epoch FROM now()) * 1000)::bigint FROM "Users" WHERE "ClientId" IS NOT NULL
                ON CONFLICT ("ClientId") DO UPDATE SET "ConnectedAt" = excluded."ConnectedAt";

                UPDATE "Users" SET "FactorFirstPassedAt" = coalesce(
                    (SELECT min(e."At") FROM "AuditEvents" e WHERE e."SubjectId" = "Users"."Id" AND e."ActorId" = e."SubjectId"
                        AND (e."Kind" IN ('AuthenticatorAdded', 'PasskeyAdded', 'BackupCodeUsed')
                            OR (e."Kind" = 'SignedIn' AND e."Detail" IN ('Authenticator', 'Passkey', 'PasskeyAlone')))),
                    (SELECT min(p."CreatedAt") FROM "Passkeys" p WHERE p."UserId" = "Users"."Id"),
                    (SELECT min(a."LastUsedAt") FROM "Authenticators" a WHERE a."UserId" = "Users"."Id" AND a."LastStep" > 0),
                    (SELECT min(c."UsedAt") FROM "BackupCodes" c JOIN "BackupCodeSets" s ON s."Id" = c."SetId" WHERE s."UserId" = "Users"."Id"));

                UPDATE "Users" SET "AdminSince" = (
                    SELECT max(e."At") FROM "AuditEvents" e WHERE e."SubjectId" = "Users"."Id" AND e."Kind" IN ('AdminGranted', 'UserEnabled'))
                WHERE "IsAdmin";

                INSERT INTO "PendingUpgrades" ("Name")
                SELECT '1-imported-salts' WHERE EXISTS (SELECT 1 FROM "BackupCodeSets" WHERE "IsImported")
                UNION ALL SELECT '2-roles-per-client' WHERE EXISTS (SELECT 1 FROM "Users" WHERE "ClientId" IS NOT NULL)
                UNION ALL SELECT '3-uuid-subjects' WHERE EXISTS (SELECT 1 FROM "Users" WHERE "ClientId" IS NOT NULL)
                UNION ALL SELECT '4-import-records' WHERE EXISTS (SELECT 1 FROM "AuditEvents" WHERE "Kind" = 'UserImported');
                """);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "BrowserGrants");

            migrationBuilder.DropTable(
                name: "DeletedLinkedAccounts");

            migrationBuilder.DropTable(
                name: "FormerMemberships");

            migrationBuilder.DropTable(
                name: "PendingUpgrades");

            migrationBuilder.DropIndex(
                name: "IX_Roles_ClientId_NameKey",
                table: "Roles");

            migrationBuilder.DropIndex(
                name: "IX_Roles_NameKey",
                table: "Roles");

            migrationBuilder.DropIndex(
                name: "IX_Roles_WithRule",
                table: "Roles");

            migrationBuilder.DropColumn(
                name: "AdminSince",
                table: "Users");

            migrationBuilder.DropColumn(
                name: "BlockedAt",
                table: "Users");

            migrationBuilder.DropColumn(
                name: "ClientKeyPrint",
                table: "Users");

            migrationBuilder.DropColumn(
                name: "FactorFirstPassedAt",
                table: "Users");

            migrationBuilder.DropColumn(
                name: "HasUnconfirmedEmail",
                table: "Users");

            migrationBuilder.DropColumn(
                name: "SignInsEndedAt",
                table: "Users");

            migrationBuilder.DropColumn(
                name: "BrowserHash",
                table: "SpentHandOffs");

            migrationBuilder.DropColumn(
                name: "ClientId",
                table: "Roles");

            migrationBuilder.DropColumn(
                name: "IsFromHandOff",
                table: "Roles");

            migrationBuilder.DropColumn(
                name: "Name",
                table: "PendingAuthenticators");

            migrationBuilder.DropColumn(
                name: "ProvedStep",
                table: "PendingAuthenticators");

            migrationBuilder.DropColumn(
                name: "WentToFile",
                table: "Outbox");

            migrationBuilder.DropColumn(
                name: "ConnectedAt",
                table: "ClientRecords");

            migrationBuilder.DropColumn(
                name: "RestoreKeptChanges",
                table: "ClientRecords");

            migrationBuilder.DropColumn(
                name: "RestoredTo",
                table: "ClientRecords");

            migrationBuilder.DropColumn(
                name: "EncryptedSalt",
                table: "BackupCodeSets");

            migrationBuilder.RenameColumn(
                name: "SignIn",
                table: "SpentHandOffs",
                newName: "Account");

            migrationBuilder.RenameIndex(
                name: "IX_SpentHandOffs_SignIn_ExpiresAt",
                table: "SpentHandOffs",
                newName: "IX_SpentHandOffs_Account_ExpiresAt");

            migrationBuilder.AlterColumn<string>(
                name: "Salt",
                table: "BackupCodeSets",
                type: "text",
                nullable: false,
                defaultValue: "",
                oldClrType: typeof(string),
                oldType: "text",
                oldNullable: true);

            migrationBuilder.CreateIndex(
                name: "IX_Roles_NameKey",
                table: "Roles",
                column: "NameKey",
                unique: true);
        }
    }
}
