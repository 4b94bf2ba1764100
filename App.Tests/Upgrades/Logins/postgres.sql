
SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

SET default_tablespace = '';

SET default_table_access_method = heap;

CREATE TABLE public."AdoptionDays" (
    "Day" date NOT NULL,
    "Users" integer NOT NULL,
    "Enrolled" integer NOT NULL
);

CREATE TABLE public."AppSessions" (
    "TokenHash" text NOT NULL,
    "SessionId" uuid NOT NULL,
    "App" text NOT NULL,
    "CreatedAt" bigint DEFAULT 0 NOT NULL,
    "Given_FirstFactorAt" bigint,
    "Given_Factor" text,
    "Given_FactorAt" bigint,
    "Given_RestsOnTrust" boolean DEFAULT false NOT NULL,
    "Given_TrustEarnedWith" text
);

CREATE TABLE public."AppTickets" (
    "TokenHash" text NOT NULL,
    "SessionId" uuid NOT NULL,
    "App" text NOT NULL,
    "BindingHash" text NOT NULL,
    "ExpiresAt" bigint NOT NULL
);

CREATE TABLE public."AuditEvents" (
    "Sequence" bigint NOT NULL,
    "At" bigint NOT NULL,
    "Kind" text NOT NULL,
    "Outcome" text NOT NULL,
    "ActorId" uuid,
    "SubjectId" uuid,
    "IpAddress" text NOT NULL,
    "Browser" text NOT NULL,
    "Detail" text,
    "Hash" text NOT NULL
);

CREATE TABLE public."Authenticators" (
    "Id" uuid NOT NULL,
    "EncryptedSecret" text NOT NULL,
    "Algorithm" text NOT NULL,
    "Digits" integer NOT NULL,
    "PeriodSeconds" integer NOT NULL,
    "LastStep" bigint NOT NULL,
    "UserId" uuid NOT NULL,
    "Name" text NOT NULL,
    "CreatedAt" bigint NOT NULL,
    "LastUsedAt" bigint NOT NULL
);

CREATE TABLE public."BackupCodeSets" (
    "Id" uuid NOT NULL,
    "UserId" uuid NOT NULL,
    "Salt" text,
    "CreatedAt" bigint NOT NULL,
    "IsImported" boolean NOT NULL,
    "SavedAt" bigint,
    "EncryptedSalt" text
);

CREATE TABLE public."BackupCodes" (
    "Id" uuid NOT NULL,
    "SetId" uuid NOT NULL,
    "Hash" text NOT NULL,
    "UsedAt" bigint
);

CREATE TABLE public."BrowserGrants" (
    "UserId" uuid NOT NULL,
    "BrowserHash" text NOT NULL,
    "Kind" text NOT NULL,
    "GrantedAt" bigint NOT NULL
);

CREATE TABLE public."Challenges" (
    "Hash" text NOT NULL,
    "Purpose" text NOT NULL,
    "BrowserHash" text NOT NULL,
    "UserId" uuid,
    "ExpiresAt" bigint NOT NULL,
    "Network" text DEFAULT ''::text NOT NULL
);

CREATE TABLE public."ClientLogins" (
    "UserId" uuid NOT NULL,
    "ClientId" text NOT NULL,
    "Subject" text NOT NULL,
    "ClaimedEmail" text,
    "PasswordPrint" text,
    "KeyPrint" text,
    "SignInsEndedAt" bigint,
    "EverybodysEndedAt" bigint,
    "ResumeStamp" uuid
);

CREATE TABLE public."ClientRecords" (
    "ClientId" text NOT NULL,
    "LastHandOffAt" bigint,
    "LastFaultAt" bigint,
    "LastFault" text,
    "ConnectedAt" bigint,
    "RestoreKeptChanges" boolean DEFAULT false NOT NULL,
    "RestoredTo" bigint
);

CREATE TABLE public."DeletedLinkedAccounts" (
    "NamePrint" text NOT NULL,
    "DeletedAt" bigint NOT NULL,
    "HadFactor" boolean NOT NULL,
    "CreatedAt" bigint DEFAULT 0 NOT NULL
);

CREATE TABLE public."DeletedUsers" (
    "Id" uuid NOT NULL,
    "ExternalId" text,
    "ClientId" text,
    "Email" text
);

CREATE TABLE public."FamiliarBrowsers" (
    "UserId" uuid NOT NULL,
    "BrowserHash" text NOT NULL,
    "LastSignInAt" bigint NOT NULL,
    "TrustedUntil" bigint,
    "Name" text,
    "TrustedWith" text
);

CREATE TABLE public."FormerMemberships" (
    "UserId" uuid NOT NULL,
    "RoleId" uuid NOT NULL,
    "JoinedAt" bigint NOT NULL
);

CREATE TABLE public."ImportBaselines" (
    "UserId" uuid NOT NULL,
    "Email" text,
    "PasswordVersion" integer,
    "PasswordPrint" text,
    "AuthenticatorsPrint" text,
    "BackupCodesPrint" text,
    "WasTurnedOff" boolean NOT NULL,
    "Roles" text NOT NULL,
    "DisabledAt" bigint,
    "BanFields" text NOT NULL
);

CREATE TABLE public."ImportRecords" (
    "UserId" uuid NOT NULL,
    "EmailPrint" text NOT NULL,
    "IdPrint" text
);

CREATE TABLE public."Links" (
    "TokenHash" text NOT NULL,
    "Purpose" text NOT NULL,
    "ExpiresAt" bigint NOT NULL,
    "UserId" uuid,
    "BrowserHash" text,
    "Email" text,
    "Name" text,
    "PasswordHash" text,
    "MailId" uuid
);

CREATE TABLE public."Memberships" (
    "UserId" uuid NOT NULL,
    "RoleId" uuid NOT NULL,
    "JoinedAt" bigint NOT NULL
);

CREATE TABLE public."Outbox" (
    "Id" uuid NOT NULL,
    "Recipient" text NOT NULL,
    "IsBulk" boolean NOT NULL,
    "EncryptedContent" text,
    "QueuedAt" bigint NOT NULL,
    "NextAttemptAt" bigint,
    "Attempts" integer NOT NULL,
    "SentAt" bigint,
    "LastError" text,
    "UserId" uuid,
    "AttemptedAt" bigint,
    "WentToFile" boolean DEFAULT false NOT NULL
);

CREATE TABLE public."Passkeys" (
    "Id" uuid NOT NULL,
    "CredentialId" text NOT NULL,
    "PublicKey" bytea NOT NULL,
    "SignCount" bigint NOT NULL,
    "Transports" text NOT NULL,
    "IsSynced" boolean NOT NULL,
    "UserId" uuid NOT NULL,
    "Name" text NOT NULL,
    "CreatedAt" bigint NOT NULL,
    "LastUsedAt" bigint NOT NULL,
    "IsBackupEligible" boolean,
    "SignsInAlone" boolean DEFAULT false NOT NULL
);

CREATE TABLE public."PasswordLogins" (
    "UserId" uuid NOT NULL,
    "Email" text NOT NULL,
    "Hash" text,
    "Version" integer NOT NULL
);

CREATE TABLE public."PendingAuthenticators" (
    "Id" uuid NOT NULL,
    "SessionId" uuid NOT NULL,
    "EncryptedSecret" text NOT NULL,
    "ExpiresAt" bigint NOT NULL,
    "Name" text,
    "ProvedStep" bigint
);

CREATE TABLE public."PendingSignIns" (
    "BrowserHash" text NOT NULL,
    "UserId" uuid NOT NULL,
    "ExpiresAt" bigint NOT NULL
);

CREATE TABLE public."PendingUpgrades" (
    "Name" text NOT NULL
);

CREATE TABLE public."Reminders" (
    "UserId" uuid NOT NULL,
    "Deadline" bigint NOT NULL,
    "DaysAhead" integer NOT NULL
);

CREATE TABLE public."Resets" (
    "Id" uuid NOT NULL,
    "UserId" uuid NOT NULL,
    "OpenFor" uuid,
    "State" text NOT NULL,
    "CreatedAt" bigint NOT NULL,
    "ExpiresAt" bigint NOT NULL,
    "AskedFrom" text,
    "AskedFromFamiliarBrowser" boolean NOT NULL,
    "Message" text,
    "StartedById" uuid,
    "StartedBy" text,
    "Reason" text,
    "SetsPassword" boolean NOT NULL,
    "ApprovedBy" text,
    "MailId" uuid,
    "ClosedAt" bigint,
    "Ending" text,
    "RestsOnMailboxAlone" boolean DEFAULT false NOT NULL
);

CREATE TABLE public."Roles" (
    "Id" uuid NOT NULL,
    "Name" text NOT NULL,
    "NameKey" text NOT NULL,
    "RequiredFrom" bigint,
    "PasskeyRequiredFrom" bigint,
    "ForbidsTrust" boolean NOT NULL,
    "GraceDays" integer NOT NULL,
    "ClientId" text,
    "IsFromHandOff" boolean DEFAULT false NOT NULL
);

CREATE TABLE public."SearchWords" (
    "Word" text NOT NULL COLLATE pg_catalog."C",
    "UserId" uuid NOT NULL
);

CREATE TABLE public."Sessions" (
    "Id" uuid NOT NULL,
    "TokenHash" text NOT NULL,
    "UserId" uuid NOT NULL,
    "Browser" text NOT NULL,
    "IpAddress" text NOT NULL,
    "CreatedAt" bigint NOT NULL,
    "LastSeenAt" bigint NOT NULL,
    "Given_FirstFactorAt" bigint,
    "IsVisit" boolean DEFAULT false NOT NULL,
    "MayTurnOff" boolean DEFAULT false NOT NULL,
    "Given_Factor" text,
    "Given_FactorAt" bigint,
    "Given_RestsOnTrust" boolean DEFAULT false NOT NULL,
    "Given_TrustEarnedWith" text
);

CREATE TABLE public."SpentHandOffs" (
    "Hash" text NOT NULL,
    "SignIn" text NOT NULL,
    "ExpiresAt" bigint NOT NULL,
    "BrowserHash" text DEFAULT ''::text NOT NULL
);

CREATE TABLE public."StoredKeys" (
    "Name" text NOT NULL,
    "EncryptedValue" text NOT NULL
);

CREATE TABLE public."Strikes" (
    "Id" bigint NOT NULL,
    "Counter" text NOT NULL,
    "Subject" text NOT NULL,
    "UserId" uuid,
    "BrowserHash" text NOT NULL,
    "At" bigint NOT NULL,
    "ExpiresAt" bigint NOT NULL
);

ALTER TABLE public."Strikes" ALTER COLUMN "Id" ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public."Strikes_Id_seq"
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE public."Tickets" (
    "TokenHash" text NOT NULL,
    "UserId" uuid NOT NULL,
    "BrowserHash" text NOT NULL,
    "Method" text NOT NULL,
    "TrustsBrowser" boolean NOT NULL,
    "ExpiresAt" bigint NOT NULL
);

CREATE TABLE public."Users" (
    "Id" uuid NOT NULL,
    "Label" text NOT NULL,
    "Name" text NOT NULL,
    "NameKey" text NOT NULL,
    "IsAdmin" boolean NOT NULL,
    "CreatedAt" bigint NOT NULL,
    "PasswordChangedAt" bigint NOT NULL,
    "LastSignInAt" bigint,
    "DisabledAt" bigint,
    "ExtensionUntil" bigint,
    "PromptPutOffUntil" bigint,
    "NextCheckUpAt" bigint,
    "ExternalId" text,
    "ExternalKey" text,
    "Username" text,
    "BrowserLanguage" text,
    "Language" text,
    "IsHelpDesk" boolean DEFAULT false NOT NULL,
    "Email" text,
    "RequiredFrom" bigint,
    "AdminSince" bigint,
    "BlockedAt" bigint,
    "FactorFirstPassedAt" bigint,
    "HasUnconfirmedEmail" boolean DEFAULT false NOT NULL,
    "IsInvited" boolean DEFAULT false NOT NULL
);

CREATE TABLE public."Visits" (
    "SessionId" uuid NOT NULL,
    "Key" text NOT NULL,
    "Purpose" text NOT NULL,
    "Nonce" text NOT NULL,
    "KeyPrint" text NOT NULL,
    "ReturnPath" text,
    "AwayFor" text
);

CREATE TABLE public."WebhookCursors" (
    "Endpoint" text NOT NULL,
    "Sequence" bigint NOT NULL,
    "FreeAt" bigint NOT NULL,
    "Turn" uuid,
    "Failures" integer NOT NULL,
    "FailingSince" bigint,
    "LastError" text,
    "MissedAt" bigint
);

CREATE TABLE public."__EFMigrationsHistory" (
    "MigrationId" character varying(150) NOT NULL,
    "ProductVersion" character varying(32) NOT NULL
);

INSERT INTO public."AppSessions" VALUES ('c5359d3dbfb6081418ef8031c156e3ba6ff8a1c7c41325c0c0d067e06065443e', '01a2d664-8717-7619-a42f-8d92e955c3d8', 'wiki.example.org', 1893488490000, 1893488460000, 'Authenticator', NULL, false, NULL);
INSERT INTO public."AppSessions" VALUES ('eeea70b637bfb7d40f6488221d193c82433a8a07621d90dfd0cb687d24b1f167', '01a2d664-8740-7a31-8228-b3203e020111', 'wiki.example.org', 1893488490000, NULL, NULL, NULL, true, 'Authenticator');

INSERT INTO public."AuditEvents" VALUES (1, 1893488400000, 'PasswordChecked', 'Succeeded', NULL, '01a2d664-8403-740d-b51a-b883a917c42b', '2001:db8:1::1', 'Firefox on Linux', NULL, '70b8ae686e715a780e367725ffc96d427cdcfe24f5f13524a3c2a6bc6bbe56c6');
INSERT INTO public."AuditEvents" VALUES (2, 1893488430000, 'SignedIn', 'Succeeded', '01a2d664-8403-740d-b51a-b883a917c42b', '01a2d664-8403-740d-b51a-b883a917c42b', '2001:db8:1::1', 'Firefox on Linux', 'Authenticator', 'e7049a72d0af480664e57582e191004ba492b9b1fd775de699edcb39f91a9074');
INSERT INTO public."AuditEvents" VALUES (3, 1893488430000, 'RoleCreated', 'Succeeded', '01a2d664-8403-740d-b51a-b883a917c42b', NULL, '2001:db8:1::1', 'Firefox on Linux', 'Billing', '56f30cdee29bd7159ff309987cfab663cff343c6de3d1cc5b365f90d6672dcab');
INSERT INTO public."AuditEvents" VALUES (4, 1893488430000, 'PolicyChanged', 'Succeeded', '01a2d664-8403-740d-b51a-b883a917c42b', NULL, '2001:db8:1::1', 'Firefox on Linux', 'Billing: required from 2030-01-04 09:00:30Z, grace 7 days', '7c91766ef2628578b0247dbb4693fff1c9e88dc465261f47238b22f3c2b77a03');
INSERT INTO public."AuditEvents" VALUES (5, 1893488430000, 'SignedIn', 'Succeeded', '01a2d664-85aa-7aa8-9fab-4fde77bbbba8', '01a2d664-85aa-7aa8-9fab-4fde77bbbba8', '2001:db8:2::1', 'Firefox on Linux', 'Password', 'dbb5912d1409318106188720fc98634d79272205949699524c5ff72609dc09e0');
INSERT INTO public."AuditEvents" VALUES (6, 1893488430000, 'AuthenticatorAdded', 'Succeeded', '01a2d664-85aa-7aa8-9fab-4fde77bbbba8', '01a2d664-85aa-7aa8-9fab-4fde77bbbba8', '2001:db8:2::1', 'Firefox on Linux', 'Authenticator app', 'a1111a40a47e808b602e9b05c3abcc5f55c0421aeca531a99782428b13490522');
INSERT INTO public."AuditEvents" VALUES (7, 1893488430000, 'BackupCodesCreated', 'Succeeded', '01a2d664-85aa-7aa8-9fab-4fde77bbbba8', '01a2d664-85aa-7aa8-9fab-4fde77bbbba8', '2001:db8:2::1', 'Firefox on Linux', NULL, '096da6972a86b89a767a42b655c9f469d068078e12e2b44cad452a05f23c86f4');
INSERT INTO public."AuditEvents" VALUES (8, 1893488430000, 'RolesChanged', 'Succeeded', '01a2d664-8403-740d-b51a-b883a917c42b', '01a2d664-85aa-7aa8-9fab-4fde77bbbba8', '2001:db8:1::1', 'Firefox on Linux', 'Billing', '801f88ce6d7d12eed84edb522ddca15a50caf9095d7f6ad3c3cb2b601936ff87');
INSERT INTO public."AuditEvents" VALUES (9, 1893488430000, 'PasskeyAdded', 'Succeeded', '01a2d664-85aa-7aa8-9fab-4fde77bbbba8', '01a2d664-85aa-7aa8-9fab-4fde77bbbba8', '2001:db8:2::1', 'Firefox on Linux', 'Passkey', '9ce561a96758a1e8c0441d47a91b798b6f838ff771802cc0efe07d9f8a313771');
INSERT INTO public."AuditEvents" VALUES (10, 1893488430000, 'PasswordChecked', 'Succeeded', NULL, '01a2d664-85aa-7aa8-9fab-4fde77bbbba8', '2001:db8:3::1', 'Firefox on Linux', NULL, '9dd44e0da76297047bcb2650c9254e01f521ce84429fab521d8214ef6c484e93');
INSERT INTO public."AuditEvents" VALUES (11, 1893488460000, 'SignedIn', 'Succeeded', '01a2d664-85aa-7aa8-9fab-4fde77bbbba8', '01a2d664-85aa-7aa8-9fab-4fde77bbbba8', '2001:db8:3::1', 'Firefox on Linux', 'Authenticator', '501a2eb66833c52c5be8830d1c08e8407a04022261e82b9bdacc0c8d4c2c681c');
INSERT INTO public."AuditEvents" VALUES (12, 1893488490000, 'SignedIn', 'Succeeded', '01a2d664-85aa-7aa8-9fab-4fde77bbbba8', '01a2d664-85aa-7aa8-9fab-4fde77bbbba8', '2001:db8:4::1', 'Firefox on Linux', 'Authenticator', 'cf250c079e108282c3bf32d5ace6d7dc8c2a12f9b5b4aeb9b848648da8ac57e7');
INSERT INTO public."AuditEvents" VALUES (13, 1893488490000, 'BrowserTrusted', 'Succeeded', '01a2d664-85aa-7aa8-9fab-4fde77bbbba8', '01a2d664-85aa-7aa8-9fab-4fde77bbbba8', '2001:db8:4::1', 'Firefox on Linux', NULL, '6f193662bf91de0144a4caf814fbeaa344f6fdddca48234a11c9f859c9846bf9');
INSERT INTO public."AuditEvents" VALUES (14, 1893488490000, 'SignedIn', 'Succeeded', '01a2d664-85aa-7aa8-9fab-4fde77bbbba8', '01a2d664-85aa-7aa8-9fab-4fde77bbbba8', '2001:db8:4::1', 'Firefox on Linux', 'TrustedBrowser', 'cfd1ac3e0e4c8d8ccac6ef94802206c8ec5101427dbd2657579079fe57680c4a');
INSERT INTO public."AuditEvents" VALUES (15, 1893488490000, 'SignedIn', 'Succeeded', '01a2d664-8741-7d5d-b2fc-40fbe768a7b0', '01a2d664-8741-7d5d-b2fc-40fbe768a7b0', '2001:db8:5::1', 'Firefox on Linux', 'Password', '51c2dcb3b097b21c1d560e80060f55161f437686ad60c0a41af4ba3db01b8f6b');
INSERT INTO public."AuditEvents" VALUES (16, 1893488490000, 'AppOpened', 'Succeeded', '01a2d664-85aa-7aa8-9fab-4fde77bbbba8', '01a2d664-85aa-7aa8-9fab-4fde77bbbba8', '2001:db8:3::1', 'Firefox on Linux', 'Wiki', 'f6af49fa6bbfebed0f420f790e6d685a96554038936ee45df0d810072dd7307d');
INSERT INTO public."AuditEvents" VALUES (17, 1893488490000, 'AppOpened', 'Succeeded', '01a2d664-85aa-7aa8-9fab-4fde77bbbba8', '01a2d664-85aa-7aa8-9fab-4fde77bbbba8', '2001:db8:4::1', 'Firefox on Linux', 'Wiki', '0fca699bc31fec65bfb4f611bdb1bb968a0217d3f3a7510cef980910f8d2eeec');
INSERT INTO public."AuditEvents" VALUES (18, 1893488490000, 'ImportStarted', 'Succeeded', NULL, NULL, 'server', 'Command line', 'CSV: 4 new, 0 skipped', '98f9db4abda0475bf459a71e4219a4c3909b115dbb8d710c47ac17e7e2b9b927');
INSERT INTO public."AuditEvents" VALUES (19, 1893488490000, 'RoleCreated', 'Succeeded', NULL, NULL, 'server', 'Command line', 'Sellers', 'dd6d9649bc189102db4a0d5cf68ac6fbf68e77410644642a1ff3c678928046d1');
INSERT INTO public."AuditEvents" VALUES (20, 1893488490000, 'UserImported', 'Succeeded', NULL, '01a2d664-8845-7198-a0d5-e61b2ecea568', 'server', 'Command line', 'shop:7D3F1A52-9C0B-4E6A-8B11-2F5C7E90AB34', '0fa3f9288db6b33ccd47d99828564927b5567f1234bd7af4687978abe7c5a3c8');
INSERT INTO public."AuditEvents" VALUES (21, 1893488490000, 'RolesChanged', 'Succeeded', NULL, '01a2d664-8845-7198-a0d5-e61b2ecea568', 'server', 'Command line', 'Sellers', 'd427923586f7dab1b91a178928eea7654d9bdf31eb4fbedc01923fe517124ac2');
INSERT INTO public."AuditEvents" VALUES (22, 1893488490000, 'UserImported', 'Succeeded', NULL, '01a2d664-8845-72c2-942f-3a0fe2f85b27', 'server', 'Command line', 'shop:c41e88d20a7b4f3e9d6c5b1a0f2e3d47', 'c821581c41a11bc18bd692a3849bccff1944599e01b0cb7b519a6f044aeafc2d');
INSERT INTO public."AuditEvents" VALUES (23, 1893488490000, 'RolesChanged', 'Succeeded', NULL, '01a2d664-8845-72c2-942f-3a0fe2f85b27', 'server', 'Command line', 'Sellers', '35b61edf8f6ed956d8911a6dc256e92f7da8a2ba48e1226ebcbcca8ac51ce63b');
INSERT INTO public."AuditEvents" VALUES (24, 1893488490000, 'UserImported', 'Succeeded', NULL, '01a2d664-8845-7fd5-87d8-577e7050d5fa', 'server', 'Command line', 'shop:1', '083e1dda3235a2dcf8e173353d9004c5b400ade0a6c32f41309ffef27a27a3a4');
INSERT INTO public."AuditEvents" VALUES (25, 1893488490000, 'RolesChanged', 'Succeeded', NULL, '01a2d664-8845-7fd5-87d8-577e7050d5fa', 'server', 'Command line', 'Billing', 'b32d1451b0ee805fb476b411722070d6d2f90f8c977e37c5d3d92030eb218ff8');
INSERT INTO public."AuditEvents" VALUES (26, 1893488490000, 'UserImported', 'Succeeded', NULL, '01a2d664-884b-725e-8d98-526cf76b0ea8', 'server', 'Command line', 'shop:2', '3f19cb443091098abdd63f1a3f0c2a5371c522d7ce3839c6ef0cb878adfce9de');
INSERT INTO public."AuditEvents" VALUES (27, 1893488490000, 'AccountCreated', 'Succeeded', '01a2d664-88a3-7386-9b0b-62f63ac418a5', '01a2d664-88a3-7386-9b0b-62f63ac418a5', '2001:db8:6::1', 'Firefox on Linux', 'shop:7d3f1a52-9c0b-4e6a-8b11-2f5c7e90ab34', '8e951990bbedc9e2d5417ec76474ff22cb9ba7b66f8a9f11b22db4e6f436100f');
INSERT INTO public."AuditEvents" VALUES (28, 1893488490000, 'AccountCreated', 'Succeeded', '01a2d664-88ed-711c-a370-60964da9c0d5', '01a2d664-88ed-711c-a370-60964da9c0d5', '2001:db8:8::1', 'Firefox on Linux', 'shop:3', '38e36f910752e8fdd3cf8cc029544d7be754310b92684c3618b91294f67443d9');
INSERT INTO public."AuditEvents" VALUES (29, 1893488490000, 'RolesChanged', 'Succeeded', NULL, '01a2d664-88ed-711c-a370-60964da9c0d5', '2001:db8:8::1', 'Firefox on Linux', 'Billing, Sellers', '1a5fbeced2c3d075b3d71181ef44711f5246500c13c18260124eff9c80ebf619');
INSERT INTO public."AuditEvents" VALUES (30, 1893488490000, 'AccountCreated', 'Succeeded', '01a2d664-8900-7dbd-ba3c-60dbfe565c5b', '01a2d664-8900-7dbd-ba3c-60dbfe565c5b', '2001:db8:9::1', 'Firefox on Linux', 'shop:42', 'd9cec19d17e833357eb0bb88729a4c74f1c684b87546a4d5171adbed46d6370e');
INSERT INTO public."AuditEvents" VALUES (31, 1893488490000, 'RolesChanged', 'Succeeded', NULL, '01a2d664-8900-7dbd-ba3c-60dbfe565c5b', '2001:db8:9::1', 'Firefox on Linux', 'Billing', '9776e4ebda80dde38e5fb2fc45d43b1bb82106941f131bc5d7578b238b691156');
INSERT INTO public."AuditEvents" VALUES (32, 1893488490000, 'AuthenticatorAdded', 'Succeeded', '01a2d664-8900-7dbd-ba3c-60dbfe565c5b', '01a2d664-8900-7dbd-ba3c-60dbfe565c5b', '2001:db8:a::1', 'Firefox on Linux', 'Authenticator app', 'c3fd1b4521d03f9f0c1259c2cc5471eb952a8011a92a906a4da032f64553c419');
INSERT INTO public."AuditEvents" VALUES (33, 1893488490000, 'BackupCodesCreated', 'Succeeded', '01a2d664-8900-7dbd-ba3c-60dbfe565c5b', '01a2d664-8900-7dbd-ba3c-60dbfe565c5b', '2001:db8:a::1', 'Firefox on Linux', NULL, '5a549bf5852fa0f9fc7bc6fb41b88bb0ad8f69e1de1518867e1374cd17ff5231');
INSERT INTO public."AuditEvents" VALUES (34, 1893488520000, 'SignedIn', 'Succeeded', '01a2d664-8900-7dbd-ba3c-60dbfe565c5b', '01a2d664-8900-7dbd-ba3c-60dbfe565c5b', '2001:db8:b::1', 'Firefox on Linux', 'Authenticator', 'f06d1253124e8bf542e6c9b36081246e1a3ba40a1f41ee8fe7c4cb0b54f0bed9');
INSERT INTO public."AuditEvents" VALUES (35, 1893488520000, 'BrowserTrusted', 'Succeeded', '01a2d664-8900-7dbd-ba3c-60dbfe565c5b', '01a2d664-8900-7dbd-ba3c-60dbfe565c5b', '2001:db8:b::1', 'Firefox on Linux', NULL, 'd97edf89ad9ee2cca9415b08094e4943e0e3c5eee5761878b63a45ce32f8987c');
INSERT INTO public."AuditEvents" VALUES (36, 1893488520000, 'SignedIn', 'Succeeded', '01a2d664-8900-7dbd-ba3c-60dbfe565c5b', '01a2d664-8900-7dbd-ba3c-60dbfe565c5b', '2001:db8:b::1', 'Firefox on Linux', 'TrustedBrowser', '0758226e626247b22a27a513ff46d5b97995b6be3d38f9e4942808c1ef854e58');
INSERT INTO public."AuditEvents" VALUES (37, 1893488550000, 'SignedIn', 'Succeeded', '01a2d664-8900-7dbd-ba3c-60dbfe565c5b', '01a2d664-8900-7dbd-ba3c-60dbfe565c5b', '2001:db8:c::1', 'Firefox on Linux', 'Authenticator', 'a63babb16af430e961795cb4fd3414c02fc7900b27fe74cfad2b7676b41e7c83');
INSERT INTO public."AuditEvents" VALUES (38, 1893488550000, 'AccountCreated', 'Succeeded', '01a2d664-8942-7b1c-8b06-5ee2fd82e6ad', '01a2d664-8942-7b1c-8b06-5ee2fd82e6ad', '2001:db8:e::1', 'Firefox on Linux', 'shop:9', '9b48e6a8a0a8f8bf2229e8f6b0417e8ce6446d03c94b5e2c8d7eeea434de0921');
INSERT INTO public."AuditEvents" VALUES (39, 1893488550000, 'UserDeleted', 'Succeeded', NULL, '01a2d664-8942-7b1c-8b06-5ee2fd82e6ad', 'server', 'Command line', 'shop:9', 'c45ecc72b24361b5d3cda9724896f788b55d0aff7b5cfd161b4ab3b2b80c6b2f');
INSERT INTO public."AuditEvents" VALUES (40, 1893488550000, 'UserInvited', 'Succeeded', NULL, '01a2d664-8967-79c6-a7ec-4e70160d9a0e', 'server', 'Command line', 'ivy@example.com', '713fc1991cc5199549dbcc1fc181da7d3c89fcbee49c12ebf8bfdebd54b200ef');
INSERT INTO public."AuditEvents" VALUES (41, 1893488550000, 'PasswordChecked', 'Succeeded', NULL, '01a2d664-8403-740d-b51a-b883a917c42b', '2001:db8:1::1', 'Firefox on Linux', NULL, '65549f02beff594129f071c92e44281d072056fc982debf2a2c95b6599c87a02');
INSERT INTO public."AuditEvents" VALUES (42, 1893488580000, 'SignedIn', 'Succeeded', '01a2d664-8403-740d-b51a-b883a917c42b', '01a2d664-8403-740d-b51a-b883a917c42b', '2001:db8:1::1', 'Firefox on Linux', 'Authenticator', 'bb5f7679209a0fb35e109d0e8f770753b53f2d4d7f593aeda1ab9ca91b293894');
INSERT INTO public."AuditEvents" VALUES (43, 1893488580000, 'ResetStarted', 'Succeeded', '01a2d664-8403-740d-b51a-b883a917c42b', '01a2d664-897a-7a5b-ae3b-5967aef0dbd8', '2001:db8:1::1', 'Firefox on Linux', 'Lost phone', '835d1691032c598d6ebe73e22108c5f5a88e9fabd8050e00e8f5086d592004e8');
INSERT INTO public."AuditEvents" VALUES (44, 1893488610000, 'UserDisabled', 'Succeeded', NULL, '01a2d664-88a3-7386-9b0b-62f63ac418a5', 'server', 'Command line', 'A twin of shop:7d3f1a52-9c0b-4e6a-8b11-2f5c7e90ab34', '62a54cb2f2e00231b6ee50d9211b54da8d8606c75307b3c7383f9465c8b4a7a0');
INSERT INTO public."AuditEvents" VALUES (45, 1893488610000, 'ClientConnected', 'Succeeded', NULL, NULL, 'server', 'Command line', 'forum', '353a449280ad9c03a3159cae755be4368367c5a7b93f9d9221997db3e69a27d6');
INSERT INTO public."AuditEvents" VALUES (46, 1893488610000, 'AccountCreated', 'Succeeded', '01a2d700-1e42-7597-91b6-5a304674bb11', '01a2d700-1e42-7597-91b6-5a304674bb11', '203.0.113.7', 'Firefox on Linux', 'shop:ended', 'd9ffb9716cdcf02546a3920b9f0327e83b56dd9b2733245ee088bb57c940cbd8');
INSERT INTO public."AuditEvents" VALUES (47, 1893488610000, 'RolesChanged', 'Succeeded', NULL, '01a2d700-1e42-7597-91b6-5a304674bb11', '203.0.113.7', 'Firefox on Linux', 'Billing', 'd0de3477b17c00c2959dc63b47041d4aaabb3d304e3054aadc61b2b407781e0c');
INSERT INTO public."AuditEvents" VALUES (48, 1893488610000, 'AuthenticatorAdded', 'Succeeded', '01a2d700-1e42-7597-91b6-5a304674bb11', '01a2d700-1e42-7597-91b6-5a304674bb11', '203.0.113.7', 'Firefox on Linux', 'Authenticator app', '951545923f157119871401e2068a31b62ef7789eadf0100d7c9e40644c26b917');
INSERT INTO public."AuditEvents" VALUES (49, 1893488610000, 'BackupCodesCreated', 'Succeeded', '01a2d700-1e42-7597-91b6-5a304674bb11', '01a2d700-1e42-7597-91b6-5a304674bb11', '203.0.113.7', 'Firefox on Linux', NULL, '188dadfaa1ffe22b9c75febd98f63c31ff2792c3e7451b6c1e46900708a069d4');
INSERT INTO public."AuditEvents" VALUES (50, 1893488610000, 'AccountCreated', 'Succeeded', '01a2d700-1feb-7917-8a2f-d8cbeb1145c8', '01a2d700-1feb-7917-8a2f-d8cbeb1145c8', '203.0.113.7', 'Firefox on Linux', 'shop:deleted', 'e716ab8a0a3bfe22a5c669488d9c0a0b603da3a2f4e3e1620a1e4a9bd7e76b57');
INSERT INTO public."AuditEvents" VALUES (51, 1893488610000, 'RolesChanged', 'Succeeded', NULL, '01a2d700-1feb-7917-8a2f-d8cbeb1145c8', '203.0.113.7', 'Firefox on Linux', 'Billing', 'abac6521265eca2a55d7b21b05e27e08dcba0827c1d83388f1405609302aeb17');
INSERT INTO public."AuditEvents" VALUES (52, 1893488610000, 'AuthenticatorAdded', 'Succeeded', '01a2d700-1feb-7917-8a2f-d8cbeb1145c8', '01a2d700-1feb-7917-8a2f-d8cbeb1145c8', '203.0.113.7', 'Firefox on Linux', 'Authenticator app', 'bdc13e94a49bd15b0b7effc2bbe27ba282e186ddcc889e2671047034056aa904');
INSERT INTO public."AuditEvents" VALUES (53, 1893488610000, 'BackupCodesCreated', 'Succeeded', '01a2d700-1feb-7917-8a2f-d8cbeb1145c8', '01a2d700-1feb-7917-8a2f-d8cbeb1145c8', '203.0.113.7', 'Firefox on Linux', NULL, 'cad8c460c578d8114f8b09461e3c898fc781c313749f5cc61efc2b35642cd5a6');
INSERT INTO public."AuditEvents" VALUES (54, 1893488610000, 'ResetDone', 'Succeeded', NULL, '01a2d700-1e42-7597-91b6-5a304674bb11', 'server', 'Command line', 'DoneOnServer', 'e55c7d722bb9c5265725060b34dfa920b137b94afbe615044d9f358fe361b132');
INSERT INTO public."AuditEvents" VALUES (55, 1893488610000, 'UserDeleted', 'Succeeded', NULL, '01a2d700-1feb-7917-8a2f-d8cbeb1145c8', 'server', 'Command line', 'shop:deleted', '546ae52d79b493001a7b13b04fa1fd9931b7af9302fdbfbd8d3941e66f21c249');
INSERT INTO public."AuditEvents" VALUES (56, 1893488610000, 'AccountCreated', 'Succeeded', '01a2d700-20c6-762f-9e73-d95b3342b3d0', '01a2d700-20c6-762f-9e73-d95b3342b3d0', '203.0.113.7', 'Firefox on Linux', 'forum:7', '6cfc13ec045077fd688b10c85da318fefa1757300d0cd28566539af1968dff1e');

INSERT INTO public."Authenticators" VALUES ('01a2d664-8434-70ed-af41-6739dd41257e', 'v1.28af2ad8.GhnDj_EQ_NpFd0o0i_k4ILJ7x0HB08c6jlQjtc0XprReHhzYRxYyfi52xwUNA9GK', 'Sha1', 6, 30, 63116286, '01a2d664-8403-740d-b51a-b883a917c42b', 'Authenticator app', 1893488400000, 1893488580000);
INSERT INTO public."Authenticators" VALUES ('01a2d664-85c9-78f8-a1af-351d5e28ec94', 'v1.28af2ad8.UVTbbrz9oR4mOrVSKKfIXIVOeDvFK6R4Zcd0aEAkDdCh10bIH-h7KFn-HwCivBMr', 'Sha1', 6, 30, 63116283, '01a2d664-85aa-7aa8-9fab-4fde77bbbba8', 'Authenticator app', 1893488430000, 1893488490000);
INSERT INTO public."Authenticators" VALUES ('01a2d664-8857-744b-8060-05d998f758be', 'v1.28af2ad8.jJfqIIJFxH4AjG4JCcb5_2K8LrZmZ00Ds1ecoWIQGYrATEM-Ys4tzqLZaoGWS8Fw', 'Sha1', 6, 30, 0, '01a2d664-8845-7198-a0d5-e61b2ecea568', 'Authenticator app', 1893488490000, 1893488490000);
INSERT INTO public."Authenticators" VALUES ('01a2d664-8864-7460-bcc7-e3a2332264f7', 'v1.28af2ad8.Zsz6wu1hrCPHCzLzvF-tPk1Bw5j0pVYL8estVn6lwUTGR-SOfAttkSpDfcYL6Tao', 'Sha1', 6, 30, 0, '01a2d664-8845-72c2-942f-3a0fe2f85b27', 'Authenticator app', 1893488490000, 1893488490000);
INSERT INTO public."Authenticators" VALUES ('01a2d664-8864-7b8d-acc7-410f3dc5a7e1', 'v1.28af2ad8.Zvw1lp39ydPNV82YY_gVj9NJai_kHjsKuqJaI3FCnL69oS3c3csyKMn9i4VuU-p3', 'Sha1', 6, 30, 0, '01a2d664-8845-7fd5-87d8-577e7050d5fa', 'Authenticator app', 1893488490000, 1893488490000);
INSERT INTO public."Authenticators" VALUES ('01a2d664-8909-7394-86ff-dcf9c5757e5a', 'v1.28af2ad8.g8TPXKMD90sGToukqSYu6HAm7p_nfRRD1L-q8k-lPvnjCFE_zeeq7z0m4olYMP4R', 'Sha1', 6, 30, 63116285, '01a2d664-8900-7dbd-ba3c-60dbfe565c5b', 'Authenticator app', 1893488490000, 1893488550000);
INSERT INTO public."Authenticators" VALUES ('01a2d664-897b-7e40-a06f-da88b72a7d5f', 'v1.28af2ad8.FBRUQqrzXxQq_WYkMtkHjXKHYMIT982y2synrFuyc3bpXUSpAJY8jsa_XlNk6Vod', 'Sha1', 6, 30, 0, '01a2d664-897a-7a5b-ae3b-5967aef0dbd8', 'Authenticator app', 1893488550000, 1893488550000);

INSERT INTO public."BackupCodeSets" VALUES ('01a2d664-85cc-7ffb-82b9-b0e95ac73d43', '01a2d664-85aa-7aa8-9fab-4fde77bbbba8', '$2a$04$EA0j90v9GMHn3d6MphkPju', 1893488430000, false, NULL, NULL);
INSERT INTO public."BackupCodeSets" VALUES ('01a2d664-8846-7b40-a50e-5f77f5b37aa0', '01a2d664-8845-7fd5-87d8-577e7050d5fa', NULL, 1893488490000, true, 1893488490000, 'v1.28af2ad8.JcCthx47hH0sdJu6DFVH7v30sXd8UA9nPIA1l2c-UbVr2JkZz4au_46yMIUXYmmW_vgy0SWg-x_j');
INSERT INTO public."BackupCodeSets" VALUES ('01a2d664-8909-73d3-9189-9224c955ad5f', '01a2d664-8900-7dbd-ba3c-60dbfe565c5b', '$2a$04$k2awyNvl0abJX6hDDOAJPe', 1893488490000, false, NULL, NULL);

INSERT INTO public."BackupCodes" VALUES ('01a2d664-85cc-722b-aee5-0300ed24a9fd', '01a2d664-85cc-7ffb-82b9-b0e95ac73d43', '$2a$04$EA0j90v9GMHn3d6MphkPjuHhuO9nXhbGscTwww5kmrCMPV/AMU99.', NULL);
INSERT INTO public."BackupCodes" VALUES ('01a2d664-85cd-77f8-95c3-de6e9b40e886', '01a2d664-85cc-7ffb-82b9-b0e95ac73d43', '$2a$04$EA0j90v9GMHn3d6MphkPju3o.2D49t/kWu6fCaVCOJ4.1R1PtXf.K', NULL);
INSERT INTO public."BackupCodes" VALUES ('01a2d664-85ce-73ab-b249-0381dceed371', '01a2d664-85cc-7ffb-82b9-b0e95ac73d43', '$2a$04$EA0j90v9GMHn3d6MphkPjuQyz/OCj8MA1nS/r/0gqbTdac/hvh3p2', NULL);
INSERT INTO public."BackupCodes" VALUES ('01a2d664-85d3-7f6f-acc4-47a9dd880241', '01a2d664-85cc-7ffb-82b9-b0e95ac73d43', '$2a$04$EA0j90v9GMHn3d6MphkPju7hJz42U.1yKw1pyykQOgLOgCZcZJIH2', NULL);
INSERT INTO public."BackupCodes" VALUES ('01a2d664-85d4-785a-8cec-3a73de18de06', '01a2d664-85cc-7ffb-82b9-b0e95ac73d43', '$2a$04$EA0j90v9GMHn3d6MphkPjuyQhn6xsmHq../q5I9tDIhlJWmQL0Fs2', NULL);
INSERT INTO public."BackupCodes" VALUES ('01a2d664-85d4-7be9-96eb-851475b7b9ea', '01a2d664-85cc-7ffb-82b9-b0e95ac73d43', '$2a$04$EA0j90v9GMHn3d6MphkPjuAE9fv2NgIuJXTXoQSz9WRw5cElz.73C', NULL);
INSERT INTO public."BackupCodes" VALUES ('01a2d664-85d5-7054-bb35-f00a1a6324e0', '01a2d664-85cc-7ffb-82b9-b0e95ac73d43', '$2a$04$EA0j90v9GMHn3d6MphkPjuJVqjKG0hHQd9DPhhxc6fBblNNRZIRQe', NULL);
INSERT INTO public."BackupCodes" VALUES ('01a2d664-85d6-7416-a199-95afe41a7256', '01a2d664-85cc-7ffb-82b9-b0e95ac73d43', '$2a$04$EA0j90v9GMHn3d6MphkPjuPCfhYlayO3eliBEbWuhhe0zL7v1XCQy', NULL);
INSERT INTO public."BackupCodes" VALUES ('01a2d664-85db-7c73-ae16-338be7abeaed', '01a2d664-85cc-7ffb-82b9-b0e95ac73d43', '$2a$04$EA0j90v9GMHn3d6MphkPjuWQK6Q2OKjRJuXO2c.WxjXTrMdIJ8tFK', NULL);
INSERT INTO public."BackupCodes" VALUES ('01a2d664-85dc-7f6d-af48-ed87fb5ce9fe', '01a2d664-85cc-7ffb-82b9-b0e95ac73d43', '$2a$04$EA0j90v9GMHn3d6MphkPjuIiF2cvyvMVZ7s5wXxyVs0kN9omjFS/q', NULL);
INSERT INTO public."BackupCodes" VALUES ('01a2d664-8846-7b45-be5c-14d8e5b1c31c', '01a2d664-8846-7b40-a50e-5f77f5b37aa0', 'LPUWYR16sR/la0Hck55YElUeZrqBfwq', NULL);
INSERT INTO public."BackupCodes" VALUES ('01a2d664-8849-73aa-9516-5ed80c82330a', '01a2d664-8846-7b40-a50e-5f77f5b37aa0', 'KLIIDA1U5baZXO98nBTrUk9QVg5xabO', NULL);
INSERT INTO public."BackupCodes" VALUES ('01a2d664-8909-7209-9c8b-e1f8b11b2094', '01a2d664-8909-73d3-9189-9224c955ad5f', '$2a$04$k2awyNvl0abJX6hDDOAJPeb57dRRB0E8rwnax4TO02zvvKM9FMROq', NULL);
INSERT INTO public."BackupCodes" VALUES ('01a2d664-890a-729d-a395-1605e6af74df', '01a2d664-8909-73d3-9189-9224c955ad5f', '$2a$04$k2awyNvl0abJX6hDDOAJPeKRlUoDRXFqqT0UpoUK/JLWH/rHNp5O2', NULL);
INSERT INTO public."BackupCodes" VALUES ('01a2d664-890b-7ad9-9fcb-10b73a4d9415', '01a2d664-8909-73d3-9189-9224c955ad5f', '$2a$04$k2awyNvl0abJX6hDDOAJPewMsTxAbBfv2rGZHGLwfHZJBKP3m/4WC', NULL);
INSERT INTO public."BackupCodes" VALUES ('01a2d664-890c-748e-a446-8acc556b8370', '01a2d664-8909-73d3-9189-9224c955ad5f', '$2a$04$k2awyNvl0abJX6hDDOAJPeL1qyQEzb.O3EXpZZh1bXLrT0UA2GFge', NULL);
INSERT INTO public."BackupCodes" VALUES ('01a2d664-890d-7d05-b631-f29cba1d2998', '01a2d664-8909-73d3-9189-9224c955ad5f', '$2a$04$k2awyNvl0abJX6hDDOAJPewQ4N53oXxWhdA4rJztBA24dTAMdrRA6', NULL);
INSERT INTO public."BackupCodes" VALUES ('01a2d664-890e-7f2e-89f8-518010e628ff', '01a2d664-8909-73d3-9189-9224c955ad5f', '$2a$04$k2awyNvl0abJX6hDDOAJPepKPBd7GxVv4uYM6Hd9D2swSWpzuXnrK', NULL);
INSERT INTO public."BackupCodes" VALUES ('01a2d664-890f-7a3f-921f-4d83af501736', '01a2d664-8909-73d3-9189-9224c955ad5f', '$2a$04$k2awyNvl0abJX6hDDOAJPeAqhWtSan4zLK0HYdMPA2J34OTr986l6', NULL);
INSERT INTO public."BackupCodes" VALUES ('01a2d664-8910-782d-b1f7-c76bd22f87c1', '01a2d664-8909-73d3-9189-9224c955ad5f', '$2a$04$k2awyNvl0abJX6hDDOAJPe9P2DyreCc/5aUoyrsUbAtBpNjfxUqui', NULL);
INSERT INTO public."BackupCodes" VALUES ('01a2d664-8911-79d4-a17b-7621ee130059', '01a2d664-8909-73d3-9189-9224c955ad5f', '$2a$04$k2awyNvl0abJX6hDDOAJPeDGC/JuVW2Mthjzr8Km3Ebq3.HFeMcQ2', NULL);
INSERT INTO public."BackupCodes" VALUES ('01a2d664-8912-7556-a35e-bd495dc83922', '01a2d664-8909-73d3-9189-9224c955ad5f', '$2a$04$k2awyNvl0abJX6hDDOAJPeGBTM0tpN4nF.Gf0JUKSg03xZduO4wVq', NULL);

INSERT INTO public."ClientLogins" VALUES ('01a2d664-8845-7198-a0d5-e61b2ecea568', 'shop', '7d3f1a52-9c0b-4e6a-8b11-2f5c7e90ab34', 'ann@example.com', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public."ClientLogins" VALUES ('01a2d664-8845-72c2-942f-3a0fe2f85b27', 'shop', 'c41e88d2-0a7b-4f3e-9d6c-5b1a0f2e3d47', 'bob@example.com', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public."ClientLogins" VALUES ('01a2d664-8845-7fd5-87d8-577e7050d5fa', 'shop', '1', 'zoe@example.com', NULL, NULL, NULL, NULL, NULL);
INSERT INTO public."ClientLogins" VALUES ('01a2d664-884b-725e-8d98-526cf76b0ea8', 'shop', '2', NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public."ClientLogins" VALUES ('01a2d664-88a3-7386-9b0b-62f63ac418a5', 'shop', '7d3f1a52-9c0b-4e6a-8b11-2f5c7e90ab34#twin-1', 'ann@example.com', 'l/WdUkvi/+jFLJLkBHUUW7dRaLDl+gGZvvI5tNudT8k=', NULL, NULL, NULL, NULL);
INSERT INTO public."ClientLogins" VALUES ('01a2d664-88ed-711c-a370-60964da9c0d5', 'shop', '3', 'cy@example.com', 'l/WdUkvi/+jFLJLkBHUUW7dRaLDl+gGZvvI5tNudT8k=', NULL, NULL, NULL, NULL);
INSERT INTO public."ClientLogins" VALUES ('01a2d664-8900-7dbd-ba3c-60dbfe565c5b', 'shop', '42', 'moved@example.com', 'l/WdUkvi/+jFLJLkBHUUW7dRaLDl+gGZvvI5tNudT8k=', NULL, NULL, NULL, '0d61ec87-27e8-4df3-9a47-9fdf95414ab7');
INSERT INTO public."ClientLogins" VALUES ('01a2d700-1e42-7597-91b6-5a304674bb11', 'shop', 'ended', NULL, 'l/WdUkvi/+jFLJLkBHUUW7dRaLDl+gGZvvI5tNudT8k=', 'hrr16O9Rvckosc3kT1evgysqjQOQr/tHmp+s6D5GJLs=', 1893488610000, NULL, 'e8a7c251-e28f-41c7-b0b0-d38b4bb031c9');
INSERT INTO public."ClientLogins" VALUES ('01a2d700-20c6-762f-9e73-d95b3342b3d0', 'forum', '7', NULL, 'l/WdUkvi/+jFLJLkBHUUW7dRaLDl+gGZvvI5tNudT8k=', 'zSOXoio91Gz93ZV6iF2o1wtmcRzTGRtSDkBGxa1Znxk=', NULL, 1893402210000, NULL);

INSERT INTO public."ClientRecords" VALUES ('shop', 1893488610000, NULL, NULL, 1798903438000, false, NULL);
INSERT INTO public."ClientRecords" VALUES ('forum', 1893488610000, NULL, NULL, 1893488610000, false, NULL);

INSERT INTO public."DeletedLinkedAccounts" VALUES ('0ms7VbH4Zj07mJkfzm1x4VpCxPWlJvKpSR6vXpJ1K5o=', 1893488610000, true, 1893488610000);

INSERT INTO public."FamiliarBrowsers" VALUES ('01a2d664-8403-740d-b51a-b883a917c42b', '97cc5dc7960e718d6fd68dc6d0273a8a3f91d25ebe546c834dd33c09241879fe', 1893488580000, NULL, NULL, NULL);
INSERT INTO public."FamiliarBrowsers" VALUES ('01a2d664-85aa-7aa8-9fab-4fde77bbbba8', 'bedf6a9b4ba8aaa057853e8cc314a1f042a24437b318cd9e3d0ee06687d4913a', 1893488430000, NULL, NULL, NULL);
INSERT INTO public."FamiliarBrowsers" VALUES ('01a2d664-85aa-7aa8-9fab-4fde77bbbba8', '86257f56ad5299af587a50d42d6d7057abe15ed56dd49e3abe71ef7faf062541', 1893488460000, NULL, NULL, NULL);
INSERT INTO public."FamiliarBrowsers" VALUES ('01a2d664-85aa-7aa8-9fab-4fde77bbbba8', 'cee57a2a28e102d82c5e534a9de728f9e731c0edbae0275bd68740dbf6aa1e1f', 1893488490000, 1896080490000, 'Firefox on Linux, 2001:db8:4::1', 'Authenticator');
INSERT INTO public."FamiliarBrowsers" VALUES ('01a2d664-8741-7d5d-b2fc-40fbe768a7b0', '09edaef5c064e2a7e865ef563a7017f665c492c7a80e79727291d37ed2cfa588', 1893488490000, NULL, NULL, NULL);
INSERT INTO public."FamiliarBrowsers" VALUES ('01a2d664-8900-7dbd-ba3c-60dbfe565c5b', '08229f513ebf1ecb4e193454fd72f6b0e2fd619bdf52c126f3074d6b9f0fe92b', 1893488490000, NULL, NULL, NULL);
INSERT INTO public."FamiliarBrowsers" VALUES ('01a2d664-8900-7dbd-ba3c-60dbfe565c5b', 'e53ba78b4fc79135a7eea2dd4f438d7cde3314ef72c56ca9a7cedbab9238cc83', 1893488520000, 1896080520000, 'Firefox on Linux, 2001:db8:b::1', 'Authenticator');
INSERT INTO public."FamiliarBrowsers" VALUES ('01a2d664-8900-7dbd-ba3c-60dbfe565c5b', '066d146ef8ba3ab1c3170244a3062de4c9a2e3b9dd1f36605e7dde265f87896e', 1893488550000, NULL, NULL, NULL);

INSERT INTO public."ImportBaselines" VALUES ('01a2d664-8845-7198-a0d5-e61b2ecea568', 'ann@example.com', 0, NULL, '1awfDyNO17584c028ZkpdUegDVpC/3+vbdO0c/r11bY=', 'Jq7l0wS0Ub5bonmc0X1fncA3LRO0CczAH4qcx5FDC+E=', false, 'sellers', NULL, '');
INSERT INTO public."ImportBaselines" VALUES ('01a2d664-8845-72c2-942f-3a0fe2f85b27', 'bob@example.com', 0, NULL, '1awfDyNO17584c028ZkpdUegDVpC/3+vbdO0c/r11bY=', 'Jq7l0wS0Ub5bonmc0X1fncA3LRO0CczAH4qcx5FDC+E=', false, 'sellers', NULL, '');
INSERT INTO public."ImportBaselines" VALUES ('01a2d664-8845-7fd5-87d8-577e7050d5fa', 'zoe@example.com', 0, NULL, '1awfDyNO17584c028ZkpdUegDVpC/3+vbdO0c/r11bY=', 'tOJthVQy80KcQXskPaRxgrsCtIG7tJ5j99SBwe7QNVA=', false, 'billing', NULL, '');
INSERT INTO public."ImportBaselines" VALUES ('01a2d664-884b-725e-8d98-526cf76b0ea8', '', 0, NULL, 'xNz9t5GddTj3AUAIEFnYcmAKWuHfEiqnFjFKrPJZGcY=', 'Jq7l0wS0Ub5bonmc0X1fncA3LRO0CczAH4qcx5FDC+E=', false, '', NULL, '');

INSERT INTO public."ImportRecords" VALUES ('01a2d664-8845-7198-a0d5-e61b2ecea568', 'jbg7pzx2rKCJc9Rxgt9LMHta8kTJJFbAkttm6aBG3wg=', 'sgqJEqiGYwE8IT4RWttY3BxAWGyG5tPg+MlHZBRRdIY=');
INSERT INTO public."ImportRecords" VALUES ('01a2d664-8845-72c2-942f-3a0fe2f85b27', 'FMF6dPNRNN/m1ej+FjyYQojVOTFlMT7FiVdzAwarjWk=', 'MrLrIfvx8izoH9nJ8I88yah9SbjYm31YG5Zz8AJHiMw=');
INSERT INTO public."ImportRecords" VALUES ('01a2d664-8845-7fd5-87d8-577e7050d5fa', 'eDBgLfvuYEdeHvzemgG2C+VaFeZrTCqi1zN7jN0/f+M=', 'SzGSvy+tRiPDuN8ElPAeUrIjx14xlVmFrgs2p9ioTRU=');
INSERT INTO public."ImportRecords" VALUES ('01a2d664-884b-725e-8d98-526cf76b0ea8', 'JmP6sXzDv1C/d+yHsaXgfL9hfu/pR3vOrta2bGYbHow=', NULL);

INSERT INTO public."Links" VALUES ('cf1d95ff7fdc17dbe7de6958daa810ce5c50d98ab31ea63a3c853c9c08720dde', 'Invitation', 1894093350000, '01a2d664-8967-79c6-a7ec-4e70160d9a0e', NULL, NULL, NULL, NULL, '01a2d664-8974-74bd-bb5e-b787367e41a4');
INSERT INTO public."Links" VALUES ('137ef8905ae02578bb48cc337470526adfcaa22818d437326d064b94797ae05e', 'ConfirmReset', 1893574980000, '01a2d664-897a-7a5b-ae3b-5967aef0dbd8', NULL, NULL, NULL, NULL, '01a2d664-899e-7bba-af08-000731293e9a');
INSERT INTO public."Links" VALUES ('511dd68a860f8966eed23c7e2277c6f4a0bc549182b4cae1b076f90c6ade56dd', 'ContestReset', 1896080580000, '01a2d664-897a-7a5b-ae3b-5967aef0dbd8', NULL, NULL, NULL, NULL, NULL);

INSERT INTO public."Memberships" VALUES ('01a2d664-85aa-7aa8-9fab-4fde77bbbba8', '01a2d664-858f-7aad-918e-e0d785239f35', 1893488430000);
INSERT INTO public."Memberships" VALUES ('01a2d664-8845-7198-a0d5-e61b2ecea568', '01a2d700-1cb9-7b7a-87b5-6a7ce4f6e5ea', 1893488490000);
INSERT INTO public."Memberships" VALUES ('01a2d664-8845-72c2-942f-3a0fe2f85b27', '01a2d700-1cb9-7b7a-87b5-6a7ce4f6e5ea', 1893488490000);
INSERT INTO public."Memberships" VALUES ('01a2d664-8845-7fd5-87d8-577e7050d5fa', '01a2d700-1ca5-75a9-a240-3d4487218c70', 1893488490000);
INSERT INTO public."Memberships" VALUES ('01a2d664-88ed-711c-a370-60964da9c0d5', '01a2d700-1ca5-75a9-a240-3d4487218c70', 1893488490000);
INSERT INTO public."Memberships" VALUES ('01a2d664-88ed-711c-a370-60964da9c0d5', '01a2d700-1cb9-7b7a-87b5-6a7ce4f6e5ea', 1893488490000);
INSERT INTO public."Memberships" VALUES ('01a2d664-8900-7dbd-ba3c-60dbfe565c5b', '01a2d700-1ca5-75a9-a240-3d4487218c70', 1893488490000);
INSERT INTO public."Memberships" VALUES ('01a2d700-1e42-7597-91b6-5a304674bb11', '01a2d700-1ca5-75a9-a240-3d4487218c70', 1893488610000);

INSERT INTO public."Outbox" VALUES ('01a2d664-85ff-7157-86bb-095ae7081e72', 'max@example.com', false, 'v1.28af2ad8.dQyw5AIX-HuzVMuZrjkg35MgjIWBLs7V-HXbsEgeps7e95u9oatIQx0h7bsu89Ddr7LvULWS3K_cPi-RGb6pmVssMhwdtm9bWZpo8qvYzqgBcLIPVkcL_cATEZh_oWp_S7G-mixTQTNXX49h9sToetfGIjVkntThihcpUCu_huGiC4tqkYrG9oXQTJ5BbZp_xwQbTRCKzD8qvkaqRf3g725y8hToDhECMxkm7zuuwR1kjhLF4kKwGkNHr8YuMo7mGOBcp3oRqK_GaG1D3RnLWjfOKh0lHCA62jyprmXXZ7j9NGIsOuI7X6E6PZ4kS4M7wakKCzvvrw7RbfpX4XA1y3-Gn4Pus_GFNOAPs8tZYUlZrJooyk9uHVVG0PfOPMwF083OisFc4qbysw8ybsE6lzPfE5YZ4SqANR1pG8fDtb3vDIE8nCmV9zMrbaeDq_P30-M_6h3NYiNA7UUFWhlYNUDv-FiQiVv9qnVLcWvD8ytKImWD5R1HLe5dDVa3mBynxWMuXBnzkxc6yoegPLcmsNZqAoiMbXPYVhjFK02jHw2B4xP89vcMbswa3KSBgs3lrjal2ddl78boesTUW5iaDzO5os6tEfqSTKO12gRIHvMABtYxft8QJodUKjteFKZicgbSL3YCLvIqtvPosj6P_YT0v8F3j9Bs6jhU_Bt9kuNiqBVSvamRvMHGTQcz8R7How6uYNprQr6NTnXdBjgc8YF8YYQp_gBvnttOPwNPwTBxkRi8aVzNwJ27yGw7J84phGeU-4CLs5_GOYwtDx67xGonxZwk2vqmPab58I0TazV3FR9ffAtDKfraawmEvFiwTkpiSMKZs8uB4Z6aSSP__rhX3TXSgfU0-LvwTuG3-xtetFYGMNdyvvfLoOlW3iXZovK2hphSCPni8_t33qoPTgnoOoRtbkKpJwA1NH7JQXJ3akJew39cfwTXTK6VaIDiu990InxD2bByBm0voaFJjfvydkBVh19A6RxhXUClVZaX6SFGz1_ndvXWo6LGC0xqwokBkAr74y7l8G8Xbm9-59hLTD6qTf-uykwPOx5zkpB0vZCb7YqWmsLDv520KnlQawewfn7c_waNqgIM3YAn51tjEKbaeyDrE4FqwCCGnmG7cJten3HR5VFAAFT0WAANYUTV7jEMwHmPu70uIWeG6QPraXLOMxE2n3FNogIGq7BHBNeSmgkTQ5a3yquH6M6yQF8ZVIj63A0PE2mexKaKsdvbseG64XJ6R3YV1iwtvblGbVqVrMZjgackj2HZVJ1yzxmKmsTEh3IwD5X9-pwkqweSSxjiZJU6e1jWw_ZOKASQiGOQrCgGfYhN0AMDmoKVdHrBR4JEVtGNZLAZuFWbyCpxB5OxDzWxu-Hx7MTJYY1tpA3zVMzo36wuAdsBTztHKCXXyhP4w2J61R4Sxs0FDUNvVlNFPa_KChopXMnvtlHz54zsu_UDXoJ-MMS8VRwa9VabO-iDymlmh_CfWUSginqz0ozbZ2jwwBhUzRxux-p61hXe4XwebQT0R-ncqUdacrI37nnAtMmhkpO_uwtXmJPeKAmJTrF4l7MVvn9SN1uTEu534r7i1BFuQ2A6e4mhytGtu0Fy9q-fhKc-2IJ0eik4x0RWJuZr3cVNDvEdH_pQr3fFPfh0sbtvRRjw9uO5hn5JcUCirV6tAbQScZfnqWywqvl_PUXz6XZf2wufoSkB3VAy-k2O0OK31ioa0MyzReU_ThDyMHojbHVMD2UVB_tQqNf9u6zrvRye6976YNmPr4vae6K_l8ZrQeesLYouBFKxyXTorcpEqB2dU_bfkIJUZlRtGxiPe7hP1GwaFWLV4nx_j6EAqqra9keHXa8OGbGEz1jyqqFUFtQNNH7gQTkQu7z1ah6Mpc8R8ZttLdBC6gxu-hNCa70xiwyopjCQvvGe1LHpZzVfq2DBCagbaPvMwpMmJlZN919MJhv9ixgrG7JHKfZ8QJ8_YrTW4SkoDAWQPnMHDhzbzNcPr_tIwsw88awFf6mkbtMlm-o1Y0AaYg666FLpm6pH6Qq0nP3BnHMkZsZk9Bs00lSZEeJ_0YsUEmusun5FWV0bLGC8XqoCy7m3zCO63MCK62Rrgfltgc_tw8edxeH5ehRF7PK-ctcQKlgWCM5RA7c9IEq1qguzY4iteylcMQVVDB0ktNgHQBluPjI33zuBx0SRknDEW88goKVvy1J-mWfzT6HxCxuhNAXf-GoXvC4QE9hCzo3Hfnz_up_5toWtOxnyToFsi1kiMaVgEDVCZJhKLyYOwOEOFG2M-UP_2nYoQcoAW3xK1vqtAqJPChBg7Syp7X0zzwfgC1AT8WCbmnA3cF8MpOmys_Wkt6cHDwdhrJXpKL06_anx5l01AjZxfxJhevD7KSmqvt7o_gFXawDz7tRhVKyGVyGIXe6jpmpmc1pdI09ouxbpfAr7zw11h-fG-tnFfijaphLmuETFQCAJEIc43Urrx4KYVIwjNP25Wh-sDRE-5tA2MSU97WIWNaD-as7LYQQL3ZezCz9UQ4qbQNNDpxmjvD-aduYqfsu5yG87nxkldfUlVaaZIfzkdiOHZVlQo99cw67S3UNiQNpk8gWQHC21HPPmFlPt0hqfll50cXikHXDoTeUzqJQfzaEabfKCN_lwaUcP-rOf5Iqzwx_mSkXOxrLflrp82GXLcPShzfh6ZH7U8XbxUt9mDd-CFSdOn0XwFLRMZUjvGYMcjFJbe3SmKtP4BuPGizN-EAy3hJb1qz7c1AyJZugD9NiYBEUGhLlGQXqtLAkJG4xEKDm8w-2blhCfMdr4w_PjkN0C2xc4eILCKfpXyxWhFpcjvGgrf0nyCYV1v7Z97NGi8MMfVg1QleJQe4ZF6Bea--ONtaZnD1vosz5ysrDQEwO3rPrOe5K_yd0LXuXve3id03THjQv2Hkfg2aqgISuDMOZO4BEpMt8o2WYrA41mUqA4Esvx1uMjvAEeEwJfxmMTHiGX8cJskAB-fBucZb8i6fcHD7_OaNqp1LikqizVp_IVIUHB6pB4ozVbzqGKW46GzV1ryfB7iK4k7-Vm8stKJPSHKmymjHrLKr_WaUZS6XYNlyE6Hi6GxjFy0ziePsU3WSqkith_gvXJE-Z5smieJhdmwTW4iTHGGrj5lGCUtGBlUr1o13rOFeXm88IAG1-g56xez9wziYx5khiaSAZF0Z5BnBo1vrQlqGP8U72-ocliptDPdxkEB6NTjYAnuXvc1jMpVd2Wi4HdW49biq-jKH-MN0_h7oFx-xoIi8TIqG6X2rNT_t58g3DbT1j9PeUmRSQxdVmEWvJRQReN-Q2kgm5kzrGZeucBob_miLXp3sv6_JKx-MOrEP9DnsA-UFCo4ceHMZix2QnIG8LZro46Mr7Sz2Z1FHjDUVp12r1mWX-hIofLsORQq-pKdTtCjMqvdHkCLe1uBMBoXYs-IOptoTMDQWuBcqrhf967Xz5YGBgELkdC5TCC_PDZGoWAVM5VFk5MtdTK7GIuSue6Ba9wZobvS1g7yZtZUMzWfUILp6MJWM3kM9jNjlZKkYvZhhxsd-jQq2KtMKH4TWRm3m__7unYh1xzAPQDlcXbflQZxcNxCEhPI2EU6NftYO0nRkjY1yx15UlCsIkVBuhw1iWqiAd61aPf73UBc05TY2QRQ28WOEgAfCLBiksbMZ37nUy2MxOAZ6R2M68VtDwaxNsCkXwzzmuOZ22RphzVXy8J4hJfy74Vs_kdf336Dz5TiVTf3ZMZKDbdY4NVKznHsHOqSRuK81_GePunw9d2R8-z2xlna7NaXQU6xYq_YCej5Mzg0TefUT2vzr2XknpZzIkY0vlYd8rGij0ZX1Hl4wgZIqR4yiFg-NOWqX8jGOR3ka7uQ7_0Tdw3AaO0aTjEp06jgAqMfm_MuQxMml4O2_lRkjeYJmz1He3Il0qNTxjFUebha2U93--QkxEiV-7Hmigm9jgljN_q_9paFFA5IPwP-lO6ZV-h68jq9u3Ap2tiLiFy-SBP', 1893488430000, 1893488430000, 0, NULL, NULL, '01a2d664-85aa-7aa8-9fab-4fde77bbbba8', NULL, false);
INSERT INTO public."Outbox" VALUES ('01a2d664-8707-792d-a9f4-70be9f427870', 'max@example.com', false, 'v1.28af2ad8.zSFmN1ZVOLqTH5XooCujzukP4Bi5jCrnw2WzKEmqUGBO1a6aAx-HMHO5ARcN_er5tvTTwFeKceK0qcDbnSvCIIvY_LVLxNE_-GzM16ohtqHi4jwydjOfy8WldydSpxqbNnqlwyBvHpOV6w2OugrmPQ8ZqdB868efrAJ41QJ1-wYwvIZ4lcZWYvuUcBSFXIp2jwIZfuuKsZZBF3F4zECU9qPustafoS5HtHDy-pn66SAgLlCDof84ev92zNLlFJbK4LQcK1QftOB7xEkdEsbAqTNginkDA97kzm_tGUFnoiw2NjdTiULjehFeV5dWnJWXrcVxWYaHlPWkOsnDhvg0BftwWwvAUeOSLcbzimKTs1RJ_gjAaynmFyn9jtQQ1LHf5E143KGDWegnGoywU5WeDV4nlK_JhWibDleGWn5wDuR04QBD-boR6jqLzvRHh-vhEl4h971bbA-fR1Q0rOf17iQwkRUC7qn3-lxGVijDDfeuR6Thhxf1mEcHe-8RTnYoL8gQClI1N6TMj0wbCpuztvy3o4PVZxIXe3Z9N44Sk2W3LnF0pnA3RHPHsdl9gyCeU-WWA4fmb7IGjAyntLgJAlVAudp7UT4MOr7jwk52HxjwpEtqBpkq48fn1PSB_2OU8qm8FnqB0QCgsa3kFXijnriVWa2Nf59TgnLxESI59n2v_HcZq0LbWn_t40xSNgoLXqxUtE-1BZYyxmeGW5lxZjFD72qUPfnNJPj-SHhKA_Dy9SQERS0i5Ej0oPFUcLWTS3AFr71Ub0pWuLlbKg5t1eqMvnTo5DipnWM9gOQQuNkOWy12ZfMYVrTXFuvP6McdI6TgamIYSx6ylTky2Igu2LI30-z-wMC4y0z5YMgfGtBMzIVwxUXYuYpQa4Qv5XU0MYiCw0VuPdrg0XHdh2ptJKhY0l2d8Kgt9IdXp4IRz5bz-rZD00SDQnD-Td88ZR7kavk2an1oqieqrRKbgI9OxIEBrTNuc4i1a6QtFpPCmhiBeEygiuGfUVRzzRsz0c_X2vquQTvDf25clq4l7OLCiza-WO0LW-iMF-bxAuZ4NObnQgftX_IeDDCfMW8YDUtig9D7mXratUeBW23WCV9W16yC-Ix7UWbpPNXUaRkI7bcCxCrBAYzrDNdBXBH1FnVYAYUnH89P7W_SfZenpkTVtmnZYTlneGoEwlbPh6-Q5RlfCo0eZadConpN_EANgkgKib-4wWj4-doj87qJhn3EleDhQ8J8KDFqKb6k3MnDpcBsDr-ZkJBEH88xYVTTjmfngsE6oMwjqbxgQuHgbR9Wu8xQfO3YhAaeQTYMNLZsq2Ye2J0Z1JIER58xPbbW44jmfZtrcGnC2K_GdohwLexoDF7WIzcF1pJPf31Nm_ZhULJrM7vWek8JmbUrlYrVnhfKt3J7di82pGQtXJfg2i_Pv6RIa6CimVVMJaH3P4QL4wAvxrbay37WQo2wqQ8KAzNI8l00wUKKBp7LbewITpoMst1LXheEam56EwmyWQLlB8Iri5UBWQ7sBwGmgPySmiubsbplMHwGS_jSaLHubyIMdW0rg9NkM41WvYiRHVDpy5d_2aqcAKaQypi_VmIroWhJx5mEHOuHL5OaQG3ORO5YqeldaDAo4PaNza2aTGtwnZsru8IEenvimJrJnzlMmqerj3bY-LZePEASryh8-izAmTOhSbLVBiPA0FAALVpuvpTAVrgB1JoLzzjKR4M1pgBCeyqQx07KVSq5LvBlF3S-9ZMs28yrE4F1aGHkG6OnmAuVjx447VfD3GzXPG_EMnMpItXDgcdyp3yW01S5izIOYL3gDWT4jPrAuxvxOJ2vIl59CIrozkLSSAoL5MlIpPvDhICT_6Xt8VfUWWkKvsftAufUfvL70RuKwyMlt4JmTMjUtLCwYy1z_SLRk_88C1Od6NZy2a5civD1afG2yU3ddILqv5_jYG85rRt933Dms9iM15kq0Q1iQxwzuqu5PLDwk3vuK_zrY0sdwEjDaaGXcflgCHgYU0b2GeY1IKVGvYlWvrYfxb8pXRCgrStz4tUIgkAnXzlMEYWmPY2xpvmbOx4ZO_gy4Hqdl2OycU4yeUmh2SJt2lxT7Uo7rQNPnH21c5lnjaBu4mti6L4jz_yuJHfgh-_S3WzhHiif-msgBne0WXGd_goNrPmIin-P3IvL0Ipwam2cWfSWVsChAuHbwSW4l8lMdsscsjFXED0duMWqUav8Dcu95NJYJBtOjEQJcF_G1JsDX1lRy03yyP7ii2kmvFQ27Yzeb6wrddLlLd-cJukKq0Q6dSJAQ1B-e-5GlViHZrH4plDfQAz6Yje-N9KhNBpyv0tShdaawYGMgbRMqiGULjmNRSPtw7nZKcu_pXpDhDUbWqkCaDkLY0Qx68EdFxJ1j1zE6rAQ44GHF-Stj-Ce-oKIypRJHcEgYItLIfcD_h1M9TNr-vlMN0CZLn3BRTN_zrFmNZCk7jwsdt-A60oZBvBuKaIAF8g0g8xqC8mcBQB6qJvBLD07EwUJLMgBBFtDZKgEO3vbclwCbDWjZa7mWiy-eT3oTwcrpi3C3jo6n_3GqDFqUm4C97aoqksNaHLhqHwsOX8fscp_Q_WVMPaoaGnieD0Cza7LR6SS3k-B7Pre6i31h5uoSvts_76i-2O4RLjMIYA3ljXbshcTPZI-lQJaB860sjIDp7MbG-WNdgkLO2xeNfrnNspp35LvIVG-hsUhidLBI-w2qALEavwxEERYdBm-9zBotvKHrREhajUhrVyEIQHVYLUOMPNOsPoQyqlYWETX5sAI5jXkW2hul4y0R6FHr40GOALnr6KOKnysnHv3u3PWNtKBu_-2MjneVfhQDYuNfSM_G_oNB3cGQoMlhKHvJYnovi1H47kF-FQS6fvTfbRILZmI29oH2WFQY2FBvqlNMLVXR3TIbqxV9zo_XGg2uwLi0IXBMjlbDuJ8FJJNN54V7M95E7KQQDKtVSAb-nJZ3faJKnGBzJhIQp6h_yvUxkurlyN1KEQ7tv80Eq9SV7G93xSou20fT2QrJ34Eas91jFssKUJV9FGt8ddK3ABtvE28eE3TlQaakn907hrk4AyB7QQeCmMWxM_8wIG0lAIjGDhqmuy9cLKwcLbNA3Bxxy0r3flK3aQAnd9uptVLMfphb8Ee909z3iLX1VWmN18HDXkHeOulF2V3e3U4ZcKhCJtE8PnL_5w1atIORHlkw7TBEeMzbKDc-Y2ZlNOu5spV2lNezXqK_ARMztFDplOUlUfGGtvFZTmdlnbbEa9Pu7MnsD0SVKMcDeaocyVrNCHK-gGuw4DHw-98UxSMUwcUFJcJgykXrKqiMUn0hpQxGoWP2Nynuj_j3IFSD23a--jyQSHjaQMnhFo_L3pfgPa5RllKuW_m_2eyOhvAcTziQ3zehPbx_5QVXHRfPxxB9X74fm1U6dnmZEg4qXh9k0ODbIMCTtyttjgqCUBjD6Po99Cw0wqoaDLhmoUfVPGmggVxFeVGM1JOFO_mUB9FevxvpM_e3-9W0i4XCVredZEWRg6BOUSEtsDdTccKAGzlSqv6Z-1ESCRib9mpQ6cbSOK0_TuVfPGB5jMRQa91E8ltchDexvln-hcjbUSyXC0nxZInRTdqqT12nRnOxUhrRYjftgI_qmGxxWmV4MAyYIesKrV_iudacu9VaNCJp01OjRYG83ZO754hBsC4', 1893488430000, 1893488430000, 0, NULL, NULL, '01a2d664-85aa-7aa8-9fab-4fde77bbbba8', NULL, false);
INSERT INTO public."Outbox" VALUES ('01a2d664-8716-7f0e-8390-e3c5f76af881', 'max@example.com', false, 'v1.28af2ad8._g7lwXIBvG9XA9TM0JWA8mxzXMyrgT6kWFiJo1zew71FGvkR_NIkl9JPLofsmyC0RjBTOpizR9MthqAXKsRxxvQtV4gTNI4uu2KMLwf4vA9cGNVKUE39A0Sp85laMj7R6X3csGDnYvXzG1U7qUTBlLXJKkV615C9rNHlpVQTKpnq5mVDttDQ-cuhfXoZmARZTro7lbGQfzttQ3CV4853etldeiSgl195hDkEKZGhWNFvYQTbf2W9n9XP_PpbqRQvBi1k9Tguo4rgS8rOYZo9Psg40j5Zig9G-9G4vbmRola5eGlsLYJQVXlTVRJVoPi673ZHnXyZxKXMbR3jApWxD28nvyeHhw5unBQquwcB7ADbsyxsCFTicEjpYw6a9meOJ-tYCdSLudWhxkkWGOJ34O6AdDxWGlcNf3bYm0tpfOyZjuUeRD778NX9GYbjv6dCi88L0YGTUA03U1SZKvbKk1_VIC_WUXfTRzFPA2kxFf93fmHFDgl-FlpD5v5fvsdqt1wKjZ7sue-DdNyi0D6tbUsjSRU8RLKWQhZrS3Z5zbYDTfzL3jNYAEQqOR9VrwFk12qe68Pk6G_VOEWEzN50GYPZ01lbYs2eV5jUOZjbuF4sQ8ddi8rjofTLdE2P9ookG_1jv1QPdGFEDUJl3xzclhBhZeijoShRWGLle2ulhvCZqQNmoa2RIrwuP1sbd97VCV2fBWNabjNlVTPooErUYdfKgP0Mdik_gluHYWfd4VhJfzhRjKdF0r8VvBu3w_o1ADyB-Pr_oUB5eQELOR-axW1ep2UMmEmgUz0yxtCvzM10sgVbOTwgTB9AWCQqejj1BuC3pIZyhSbkLvlsTicyAexVzv8IKm4HHBEdsGw68r6mo6gTEwRx6DkOkVdwktRJclzi47jl09vV4Odb3xBCKqVzIZEIe8nH79aDV8ZHZkol-PwLf-N-aeoxXInTj3vPgn8i60_Rx95av97lv8Il3AFSedRuf5jVvpiqXp23csmjflxvW6yPh5QfpHfHd2pcuL5NsgjRS2N5zIPgwb6wpobnEGBD1sJaOkZDtw57wazyjB9ZAtCJM1iAjncZ0JepoFuvJE6mAkvvDKEA5Kl6WSfFBAZ0ErLA18NvU0jMlHDYU67-TjGoNZEFs2AurT6stEP2YWHyx7u2Wi_ry2neieJPWqsRI7VzpDkuiti5TRbruk6q22GoP2B9ZQ9J0--gNMlaqzucgTtn-3fkAVGf_V-wMoDGMYMZleZ8skkKN14wY_c8TXRBYV5x_R44VVV-VtwaDHtx0h_kof6EMXoIH-0Q-Ufu2CIRhHXghqKn81Hl38Kn5x4XUyD_2-HtRe-ZdPNCHul45aR3kCzpZrbFhwe4NjuiV3GXOHPc0tH3LYiW7WA1p4JtJy6MWVczTgOseqi0EJcvoXxRwYng-VwaNtkUgatBmg9-kbQxBGFq1zmv4HTbAJdWNBfEtmbMs1Vwakj2SwpcV-xNwxv2ZJAVWzf0ye6VqI-37gTM4QkVCiq0dEJL81AvI3rZHbQ4hcejuFjwLcXCkoheskiUATn_YHPUxZO3oUnizVZ78N4ZymX-rftmC4UjkgXcpLgjVVzngBtSrTETnZAxWPLMVV5Wyz8BQYF1SYPGQ5DvBGKQ0IxEnIQduhs2Z47hkvo7Pbcsjh9MlKguCvk4FzyeTbUiU62EIMOW3VM_Z_S8S1EuPQaqOdgL0du91aRXffpopa8LbIPc9ZgBCf2I_BnOYu-zM75elhyPDAVNPZerL1snZpFQH32Zvf3ZR5IgCqwVoG8yi8psA4pZuks0lhw8vImT1gy5lQLQatBuAm_XDuw_4Ta5x_WA0jW9oWzOfzKFmEDMQBu30H2owpxqE25RHQQLcx0RAF0dVrOIuRFynZrubuGqFwaJxpMo5rwvBLJ0sy99Hk7PN-TpbgUUfQR2ut0kSMu3my7wlH7xNDIWJw5DkIST7sIE2FeosBse9wo5h9rt-VpKqD7Hm4QGoA8bl7aKMw0G1N-dyfKZqdGhmTX2xEPplX_a3LB2IDRYadW2_RWLzZgU8FALggFc0onc8YAx8JibKpY0On8wDe-OtydIJMncxDxpIjh_RSwi8d8fYkxAXYRSbRNuYgRPdphB3X92PfTdKIwGKqWlqDnqMFLa8M3A76lIH3jGbYEpRd0t1bsTbyCRdnF6Od9OZlmy0xRt_iFXHxSE3Vpf-5tJFHbPnsdEH704d4vQSWHH71s3FrsnqC6Ba5PLv9MiZa_F-CwndBLspl2kefHmsVGpeqSv-oQY7doz_NAeL7M8hQvUOqAv0RHYDN2-qwzmgQjuab8C9h0oM8ZVwEmCQlSY85L2hhuriSJhJKET9PTTJkwnwrX1TE8TqbqKikM7y3faHTt7Dxd1_x9HJ-YFFSmIjDfvGaX12bpc3zzfaHQ4_15WuKVbmKjKbjtFCZqZzTtIdZ64bYV3EcWGV8jFCIIcv_qTCD7CoLU3PxDjsnd2kr72MfwPBZlH_uWqBMPMQeLduJFXUV4MXPaTcSRNzJYKTMSguPattaGskBmrrcz5UCN_4U4g4Vp6296A6ps0_FzyhMv0-BGJ5br7CXrctPptL0uu410o-vciOK2rVmI-Sx4wxqivb8qLLctdKGSNoTCQIknl7cBawMgKX98r__trAoxrnI_cez0qxdvSp2D1XQrLSPbH8UvIwoN246CO6wc20g4KUvXxwlQheIEhOGdTVI9loOTp2UIYCE2PWGDrTEgDau13FhrcQ77m4JmLdO-UNlYLY7ZPGhnrtBOa49JIwXAu5umXL28mg4df6HoMjJmM-phK-OWFVMOqty5oHIzOSJalQsHL1CKKy3t7NKgdobk2BJoSAvU1w_C2LJ31RkATls4Xqh6toJ4smXFtC4OV_-TUZykaQ4tzC-3_s9lhOr36N8Hk-uaPpOICzvPlDhmdserLgneb2GWOriKWNzAkiiqgfjb1Y8YZobAgm-k4Epez2fMpkjENEv_6PSujEkpLMcdEj3cXYucBg-uWm4YNs1wQD4_izccoYmP1LZgLR9ILavwZX_AifTyaajA4RqVpGQeOxBYyZD--KipsMkltoWNMTXkLbYqwBqus61a6eNbv7EytnwyCz9_7JaT9epzYLYzdVtPB1fqgZ9cpJDkh7QnUYjPSskrp43zioImWsu9LpGx4ew7TGS3kPnfvNghfmgvxSEAUiP1hrOsOHdTa5inEXfnPIT5na12Iv3bgwhmqoXLqBJ-ihONnCgEFUL1F8-t-Q3vk9WdT00VIy91x6CB_2M1oXLdGXLpdawkGJK0_UapxEQHrKeX2KnSht7k6kzsSsaDq_umBw0qQhzzNon-BEKgs6domSYt4ZLhaxVZRWEzasqY5G9_xl_g5KSndxHng5flaRGc9HBPw1uvk6aoIiQPb2wKuo4rzWQkxEso_MocC6cMyln7W7iYpaWrWSdKvIJdzIW_GoViKzRDf4ujSUtqN-nCJ00SXSqq93hJj3RiBTO3B4xLx1JIP7p1oW5K8sAPSq88sCqnHQj_58_deT-gvAsT4qxa-JiDF51XywqrfmHVqSj36iGCixxiJWSFJLdkSXa_5yNLkAdSTcusQ6heHLyyZT8s615Smhp9_4ogPgX2sOcgIgqABDJHOXYeRMIVRkHgV8V2yw7H09_cSLTfAr14kSvVj86eApozWWmovTKpz5yPU6DG-6PrV1IabdIgexnyjFxDippR9NpqMyC0mKmx_weg0PZWeVU58hBPDlqMgvjciPPQlegIe98mLOgoQ5xdA6UO2N_qNbBHZ4I8dion7e7SxfQKv3SAEw1v2glUwTC-59wVPLcAbv-riigiecqPuI88naex9Nu9M-mkzv-JY9hLiAKp4_vhtRcoYBYGK3k1yT5z2JNu1ZD321Pjz2nwaK_TMHomuaENWmRT8SkxUDJCVTnVz454QD3oYAOpLOiTEMEJSJd_JLP7O', 1893488460000, 1893488460000, 0, NULL, NULL, '01a2d664-85aa-7aa8-9fab-4fde77bbbba8', NULL, false);
INSERT INTO public."Outbox" VALUES ('01a2d664-871d-7d95-8991-f54d7b97c3af', 'max@example.com', false, 'v1.28af2ad8.wB8p_Xmt1FdMyUQ817ltc4r7dOYneQBC1KAdPzl8_K9wz1WSpDtxjhSirK_rDozvbdJyctKA3cgh8QAq7Hj6KR2fOaIvsF-FK6GNBl5lNTZtGiP-5xSVCGMnmvDvMyW4LKraFRG5R1FPmsC2TkRRWpussJzf0Nio0_oRSNd_74fnAVnjiiCEkrnkHF57zPwqnsNxsHzlVIUJ9UmS3kIiK9ajcbPPIB8BddYcEJ28FDcu7FObO_hwRQ3WYK9S9qudQLQnWzliIPSyz6ehjK_ZaWomo63yErvMpDOEgjZ_tlXvTbgZqoKN8zoGoCv8E3IdcvP0-V_utcijJ2Cw09QBXptvAqQNoIDLFKMG7uhSs49YPmsli6-h7ux9CDSdHmsGmyUZJHli0zIxwN7CsXwMk8zHI_xqgXtNgIqiDEI39en2xibSdvCZJPyvJYHCm7GEL9XORlnvs8IpUDnfhRAx7Mq3bIaAVOhTXFPR98jL7wFDVYwBJqQZ5A2-zKohdx3QIl4jgsXz1r6faOVorbRaYks8ZXgwd5Ymp6_iK2NfJaRXOzZ05R-k6Z570r0Lu6p2rF6IRAg4PN-gXI8IWkonkmxbCVFRdS2PeUxKQqeeoMm0J5QH3Qls8j3_jWTBa7Ztai28ehsgIybRL3uYdsdPHjUT7DmKnRzxFH7b0luAa42N2AN0VjZItR-6qDBNqNl_37yFePWK9U4N8XUmk2Ei1xb1xZ11DZvSs9JNCNC1XNEfNr9cM9Puy3nfXkmHmdVOADLFaoiGMBhbOih1hvyiOJOaOhBFAEU7ngIBc-7ajadCFfrpQTziYmORylQPP8nQxYDWB7M3lk4NbO_-Bo-8Q56CJO_Y54o1_aIkxp_HGQyRCVmT6wl6f4_j034xUzqRGiNoadXaIZ55ayScRhHgYrQvtfRhaqYLDsU06PfvIH5hKLC26yhmQzalvVRuen5PaYLpGC1M1qx_9b7rntfCc2QXT3U5f25sF2N65t1kakucKykjdbnc05iJo3vP7JRTwWEcEskxdYgC5X1uzFBzw9H8Qptze_ADcUeKR5y-sNHyCRcajMmIDUD4P186nzUjpHQTXQPBVk91fq50abCTH2wMHZIV2Kko7bGY0FYWUL171VOggq0bnVTXxr76KNuefOXXXF7nvv0PUf3JDZLuKI3zZhPsgg5I629qxMlF2lofrzCAEgQ43Fyu_i4aYE-6wQsFZ5Zhi8qzBWJb_AbUJVWC3DjhtKsWTpqVB9e_2ESyMF_z6kYrSMTvbtpXRSXLNC1ACG06Ga5eqZBIhFV3lXcWAUIeTgiOEOhilS0rEn2SMP0qux09bFceukIV63VjKT7XRai9gVBR1HU9Nrf9hk0FEjJEfcZfMHAd6uRNxGB0bEAtRAoRjdS9Gn_4JZZGMlohmjAIgOrG06SCcNaCUbbsIeJMhh548WZpRWMjWmTs_CTAzWq-uWNEK67eqZ2jBpNrgrPfgcghD59fjfIfN8QiDZ56RnlS1tyVv3VfHjszFLiB9oN9ZMj-FCOQliaYUzIqjT1BcYicl4hUWDSWvaOdE7REpOD3FNsBFGDH_q7F9HEvVxSmcMnAtYeTuosfmevDPgFNSGjqEX19AGAOD86GLcqfgZOge0T5-cVxtNzMhh7ABUrAQo72YOPaiz7SijLgMo_XfJ3_ZNjVIqmNMRCSjpoztlQjxzb0a2igFEq-DkHpx9i3d2uY8WEirm8Z0Bd0JvBfAuRof_XKBI_g-3fma1l3Kjib0gg6QrI9oS1_Mm25JIY_IpGwFKGDWcIOBGCdFnuTzQts9TCCdioSzYR1JDbHG8Db0iVxM4YFLlTZQ0zM0N3V3qmW2o8YIuSMqs1-lo1EROo2muBVZTKxIZbpkxcITSJKbiCdKZzbT45xFZfv5WxD8V8Gn0LRYLUAHBV0Mwh9R57wLxMLDELGS6I6QO1VM5na0Hngok9XJduyOqk20PJIIWhksRIleG4J4DUVQI6rd2k60Pg83AYobzpGAqHMyaUU9cnZWok8bSEsglZ5speVjw2qCd9vRkDaf2i0PdqX6Y_fcqPq3QWFweYxkBbjcylz_JgEpPkqKnr7mfN6jmF7Uf0Yq5uaY2_varhLXcUPsyGFOQ364DYxoxDvotl_VTkIjSccCeE4TivBXOjucXGYMZ7BTr5Y2jzbW3J_fAdPeKXf97jcRQyVJoYVfTOuJVN_dOnsU3dMV90HDEe9QbslrtGeDkCgtjCtRpDgNTyi_ED2sdrnXxylDqJAsUhWZ6WyISlEH-0QgAR3bcer18ciMRqBRjonWKmvyy35OT7Gb2fqrx1Y6pRZVTgFtyMt611A2uzJ7m8CCQ48qU0NZQFEieodMxf5MSd4YYqwQLPWOI23xjNYBwcelkmLxLnbCSA8v6QPoO3dSYyuUOjHkoGz6UqGtNETAi7JV9oAp6v4S0Z1YZ3W6atLbBiy6XFI024mdGHlc3PJD87rBybdDXvr3eDVJm3rvQyqFF8EFBCf0KoNZI4sQngpb6tjeo4Gtpuu1aekemx31emD2ECWjBiQjzOhncvv7TuOVc5D-LbAx4v2uu4DsMnFK1ONGSzmawhRvUBBVnxuYq7BXJO4ZDJd43nBTKJYSMBQoEp_HAo0837scw1KRy8aWX1i7GqHA-OoL4TTVyRreUO7p1YiTyhvIanYKRzkgr1ziKUN0AgffpbCCwda3P4cAE0nLq-Q7dkh8DuUSd8qb53q1E_FAICxtsc6MYhoJHCysyRJyQ3-Vbo_Htk7j7XYCAEr8BpEYtF5Rl9lsMHgKXLOWmgQhfM9wqMYdgLtig0CBd2uwl_7532-o4kb9R__wwIJmmA5a2LVLaQ2ai9sgq7HfVR16IXqVdq3sIRD4mcj_EC3WZPY3buyxyFZNDQK94SoBnxfNqox4P2Nt83pz7RdITosiePekpBhqp1HeS37XJgKLIR4x9PPPE3B2XEwUjKEKo1EkVVqImNZu3pnjmMMxESAv3wHQCdKTkp4wmOb8dXTqxaUgvsCXCgk-xRuBil5jQAMDx6sX73UWywx4OU7UHMtK0xomty_tA45Wc454O0XlFE12Lf1Nbkk5Am0BK5V_Xl25RfmjsS_2Wum9rC7WXRj7JrqISEhvApgSIM38cfT8bAzP5T7WXdpxmKx9qNnbPFqLafPOpCpbMEeieFO5uU0t5f5cAmvBJygGQ5WgnsD5JqF68WnHcTAUKQE4Vv7aEBnISDXuj2EJmBV6fwTdjhB2WZIx4IAu-GPkO-b3Fc50D8nxP5phT_toouwsSxAlgzYTekSCn2bowyE2IZgVkpWaY7n_O-y1kVMcIPXhpGjp73OWughsAYWfvs5_n1BMefz6mv0Xy_CjpKHPgyHdyd1zIYfjNKWlEDH4seuSn31XwIGMZvYLFjJHlMpWPlGuRXsNjqg1tmnaN6LkQDCHXzqV9k9eZ6KzUr4qTbRyp7yMe6X9EPmBLxcav70qpUCOLezS6f9j2eN19mBOhAFIKZhaR69wZchUmBmJJbXaOkUG-wWyll7C7UChqiXmDhy_qkSC5ot9nahJmQ9onLKRjSkZBT_jh3kQzpP_OjBez4OMB_fIe1mxLaVG0DNaIAAbjDwTqwpaRC9e53sCokSZCvY9P29agLZnouQWOTIm8kXVkAZ1orTBLRCh-_p7MPY-m6K2urmqr6SPtthAvgFQdCx3DWhs4Tvm3iPFpouczSaKv68HGjDWAowduZ5k6DxxfRFY69R4gFXWoPLXWo2MrzCplw2NU2l6eGpZcZz_qK5yCEWaYcW4Umg0kM8djBy-wqqIAn_Pjpfli9FBUfim1cG9q2b9aRVkDXblwIHomohBpKpeYb99l8SBLllxyVj7oVsgGc9IlbGcpWH8RfpUXPbR9nA5s26NopkHamOF7YSW01aZjlZQhkFhURc4LirxdwP_cBYUYvzgXKtlox8muAvZxQ_CRjKHceL95Hs', 1893488490000, 1893488490000, 0, NULL, NULL, '01a2d664-85aa-7aa8-9fab-4fde77bbbba8', NULL, false);
INSERT INTO public."Outbox" VALUES ('01a2d664-8917-7594-963b-7595a56418a9', 'max@example.com', false, 'v1.28af2ad8.-_IZQSbvdibH7SEWswklOXhKvgZllitgYcKBwR-1-7gw99W5CS5qvH529yrTZuA7y1NOUdHvG3TocsvXg-0RkXGMV-xetQoBse_IfQ5RmdxvsmE1VB7kz9hkmA75bjlzwG40rLZ4ak98wzyJ34R-OPZV82Cle0AAidFuxJ0xQZZN081L6ZMwQchIVh1f9cTcUGS2td14NSxc-s9T1ougmUmiMAYwnl3L2Mt2GjhTyX7D5WSGjIeWO5YyWuf4VhEtjyTux4teNkw9MQ4xY7ptdrQtyBoUqzppM3wCeyElyeOXL3h84kHSS6z6fKdZsYcwktTogv79CiDH5FJU-qplQ40DfGlvxe-Pzy29068bCK8vgH7J4SJUFGopDuh7a2xSc1Pk5uRk0oVq_Kqti-zs-ufTwvHtcPeey3usnEq7VvT6MUfSa6k3SE7LPUHXp--PFs4dPMcUy2Enhvip0CSkYlMO6u69hz7IAQn756WNjA0mSe9xPMjRlTYESZu5TxOhR8HzhlfEq9TYdpeYROSNUIJLeTnQOPIBEHoZyJ3MKT0T5SvLOvc9_oc6JNF75UbgpP3cBOTGiUpYMWoIApyQMcZKLe__38TXEMVTL0oHPkcMHlLifPQloNDtszdIxJYRE6hYQwNf5v2b8pxSnPUR_xWi6ILJJkU-BJr41XNZ_3EtZyT_KfO0QTgqvZU8QuzpR4tN4c2r7UE6aGc4HW1eDW6rJLnYP-UX-HN96j0vuOMYJYsz-ZmOIZkSKfX1VMruByksBUGLcTQAgIzn0cWg8El3_YoJCQm36Rozbs7kDNcCF0dnAcp1FdFFdvlxCFoLJqpALlWLIB344Z7k2SSpszWOeyJweiqOOqfETrww7BReISX6h-IS30ADzKgJUJBBohyrTROSBZ3cwzIHGqYdAVHjPGqpfYvOAT03rT-6vKCPfrnXyt00Xvaixu6mCZmRKZ59vYw0LGLBp_kRZ_j4AapdrBUvKESjdus5Tkk_DQqGGdcKqzEUM705H1hNSdeeVMzBzGqpqUUJA6cIW47nrWbqougaIP3WwXxUDad1yj5A8remkCrIkTCvQtDb5lySPn_rErk0658RrGcNeqVtnBFwr1vk0SULMTLzx3WBxueCWuzrguiYQ-F3GOtEEH9l1AJg-huJuZlRP5dVZNPAsZqOvcxZu8sBggl2h7xgJS_ikzg8U1LXqJZsQiRsEqynG48DLeFC8yrZgkruTXYeYvfcXNIZ1dClnpQ-g29kO5VBQHeys-ZyT42er3Xvoy5lt8mke7C40Cn9j8x6T11hUjLWivDFb6g7EbZx6QO-dTFN3tDVIqYwV4U1_5ojifY1Yf1PVml_lMfFQxqoKk6MV3_7YkSLNuRa274GK3Urmo1vRdR8GJGYZlFlW1hBVKLGgbFpHEM7mBxoyq_eDCLLLniMKD_ShrghijQyhZxdEUVbw2N_H4WGtPHkfAyHJTj5GGRszPIAXxVBYHuEgNo__ctKvqJldOUQOs18CEshrWmN85cgMLgOdZr1gOW2tL8eFrhUFBf-BdKjU6BWfigPfmWoPpqSqYbOnZV3tou6RZ-QiMhwV1n30effTh05FaUPcGmTED1P-zQ1bsumpzYKyC9uEOcALsG_t6zFHFxRSCHoOiDBT_v9stEgweFC33uRWmHCp7HQXs7w_yi2X5BjNLXG2x1-uRdlVEVfNwnJGEwZ4eMzzytVzjNImITs5AI4GmyMwrQUbV38BblhZwJzobcShKTL-4ZWnSdSiO_q0QeA8kktkad-Yxdll0EbLaSOldHss_tJgKltBvgajdoV-Lf4yl_-98kp8wwDODbzD4wVfaxWuXu3OwALGUwGJui5p0_xf7u2zzZqZz-q4PdzQ8YqpQbLhaYocw6vjw7349bvyRf6tOqG5v9D9pN0IvtJyoqfLdYvnu8NUCL-nKg-_fFqT20buAEOO_WDS4kilg6JZv296nYKdJguNIGIWugb5EY8WUZsTDfzstmXPiNG6NPvMpsZT6MyCzOdIQfJa5GJ__PUTj61ieCTnqiKcAHYx_zFlpPMmhe81WJaQVixsHLZy-hffa0Bw24opTGGtQJosF1sMkas-xBbn9gVtKcqQ9ufp7QC6gLpGxjU-wgV5Fw7EN5fp3mFm9BZm2-v8rW_3kQlrDQfE2orw9rN3kTcDk8twM63I4IVaQbxSE_uhuvfhvbo4gNjeCh46v8b6yRren5gjnGaw5-tYEoF63WolFf_cUbeqXXFBOSgmwf_FXB0ZTX_x6Ywj_uVh8MInCX2rDa9fEJ3EbMfUYIUWKLubYtgbNgHBpoZ6ONRhPeZOxcqORr6_wHU7B7Hgx1gl4NIlMm-8j7nLzPWtrAnccVdW_FUhYeRuXxraavN-4lsGBVhCsbQGTOiYW0ZR9uyoomJjPcW1wq6HAyOQQ98B0ZpBq5V5yAEpUlsgFFgmMrf-SHGd1d-W59hmSryiG1vuA9QtpzPaDKzziB3vfN5WBBqeojcKrTaOuZfmf-LrFTDJ_ZirwYy6WNxcn2RYQyDTBqpNmy83NIUKvqTjFhgaFwvHJy424pWxwWrZEYAf1E7URrrOIj5odwmyOVm8R6E1voEjcGN2c24URxtzOmi8Aoj67GrAbuRe_imk_4WI2lOjqWRRV8Mzl_RieJ5p-G0Zf973g1zppyTWwuwUH9C_k2wWRPg0E6IyI34TcBv-orPUwgyFGCv9qngBRtiHNmhx1pQi74NMgsAueNuMhCRfVo9qbbQTskBotIQ7hQNaRJrbNX6CWK6bgO3oczoT3yUW0c7_gJlSLAtmHiqsJQU598lvZGOqTTngHW45Jcf7Q0ju_6F0IETlRiXtBwmjwLJI8_O7CQQ00yI2JAMDFOu5-Ni60Bw2BK1yaeIapgLeggUgJx3kqXnUAJqJ9_tlyDejHH6h_9IXP4_HCuE3OpwzHh1Q_hmpDZfg-OHLutOMaJv848SWmh4eAvXwTCj39tbz_eQ-jh5pqjjNaIeLWJKeJeKjp4iovRAT1mdDh4n-p_COGZHJdMIn9Vx0Wq_BlpqyyzY1UX4Re1OWjbGBHFVEvpjppCMCuxjYNLVO7qm445Ak610yp72TYtZa5O3-mzOGD6Gdzso0W--UdzieyUW1QRlR5NnEL1eEYhe-IlPAGEFrO2viWynBKZhn5sjwTSC3eIlQxPQl8MWV3X6u0Nlf6mkBLWgViZdHG63UquFSNX0E26IrLqjsLsGoE--2KqqJlm4iDgc5pBhYer1T2WE1PLqnIy6AG4LzMLWclqpJsJBObBAIrLc1zIwSGvzKoJS9oE1-29re0CdxQDyJPwXO_SZMCVBf_wNrgbZd7FJwDF8dTdKb9pA2fWQGcQzO6vFPOghQDGfuVB8TU6JbYy09DBFbAnMhMsHkg-e_mLeC0ncSqX9hPCcpDjT_laBPhRg69j_wyorSycF0Z0WX2Pv1BCefJQLWCLYNZ1I4JNYeKfnKrOYUyYwFUY4GjLfY-5jPYvkxz-4F9ZuWEe1oGOV5XOboJGjrbreJloqp9wONeDjlX7arpGfKNlWJVfhMW-o3xz6vdm1OMBAPf-LwmniZExWKBqonwudlkxbe8YSZwmxfDipGgqqqTJ8dGGVSK7PeSvPXRmykGOW2xHG_KvOhKQWu4XqaaeSIlqDFhovmvv1-Z4ATuvZ4j-lH7drsmuPvymMCqzFAZZWpcDtb7QUzkh69T6krpEjLTlV-r59ngr6uN708uAMQadkBWzM9KLKoW1Mn50EpvmR35ACjvtsG7nQIe7NM0ob_0japm4QNV2DNGDsMBYXAhWQ-QY75XNtd3rcRMK05nePBFwjtvgHZSl7AIeFQib54L0Se0HmiKQ6AyPS3awPRhmby_eOrBsUCkUTz5hJNoGAUJtXuyBAbWeVZ-KG5M_IEPUNoW2eqMNJQyILYl7flCAXR6Uf8NnSMQ2fTujH9qnq7MvJjke0-URr5pSVVNh7Ac2NbiX5ZmkUywO-xxEHYn85PLhTxi6yRiKegSb-iIhYkj7sln3H6_jvSA', 1893488490000, 1893488490000, 0, NULL, NULL, '01a2d664-8900-7dbd-ba3c-60dbfe565c5b', NULL, false);
INSERT INTO public."Outbox" VALUES ('01a2d664-892c-7756-8be7-dd15dcdc850b', 'max@example.com', false, 'v1.28af2ad8.GRM-rH7VuZjvKts3uzSmOEW7Xu4OF_0bMMeqeT38klmXhxXg81oi77j9-FrYnkSe5N4WPZ9KB1vnJkG_wxDSPOIZKWBmNdxjnXkzlHcGnNhKB9AURsrZfeSnxnhbjgiQscIqNuFqpK0jR0fjUb5QQLy9dF8kcYJBu7nRIOzZg7_Rps7dU1C5Pno6vL81mUUSucEC4bomGNr0tjhIzPW0v4cwqabJ_J5v0ObLHHXa41HfyagnjNsXKN_524eorpCzXva9AW2mGAajnGOL6W4CJ8WcCIKfoE2XB7t4qtHWedY9jSHisV0SboeQuR2lHnqXQ3OO-p2HgGjQKZ4XkEbQ5KmW9_9YV-XlQUyABhFdaHXViWcb8xVSNcqroWrwmhKS-vtYsMW4aVP3Bd7O4mIivZ3q8iqTPeKvw-NrRk42VOfY7xQ2fvdeabFl8al1IxJQAffctRGfB22q_q4OmAY-mj8SbwN8fL9Nm7AH5AzfAAAYrk_l9ZIXy_hfgxDKQ1n_BYslXEruGg76tYrOBilZMQfvzP0TvXF-196OfnQQ_W_kXses3h2nXsSB7uQWsBX6T1fmU1t-wRabW10VlAUjiTZZ4JUOa5jY1y3JEaLn3BpJg9j0fT4XRysF7jefnU9zt5b9Ccf7LIyV7qi7V3VLE7GpiOpUEh4G7RoIUG_aFp_m5oY03xiifldNvIVvN0cVBgkVTEnnmvD0btJqd6AwgvLKMdYWeRZjCR7ug5ybH5ZhMDm5hBP5s9EYjdJKsSWD7H9PJ0tkGTXqYGt63DzMqb_m6vMrIVwX8j6zNujUpjmhMn8E7Qt43_U65Ec6CgfDQELigONDjaELkmGmU5rSBtJR1FXrr9MN9buxc4fVeJ1fr2C4mr3_OdZ2rc2E8WrCGyaNlYJTJX0Eir8l14J8TpEtwm8ohqvuF0R50qTAqjiQhuUb8_nD7P1wR5sYyYQuQqmupkRw1B67RuT_RQ2VOh5cVauDQOEBA_cTdaz2mGm9AQl-G-q_kzCQaIHLV8-ldBRGslInoOAwvU2c7mDXqmhyWUEfCO3QRDpToBz15dXHMe9pbL_5agTrPIRu0Du2-a1ImAnxeEnOBqI5dGmw6WbKklJXGlSXN7J6vnfDgoQBzFE6URqlfqgluAUJFwXnCNYd4vD7cnBDo9iUgjwt8LBrH8G5KDFjD7yxrNzAVvouOBbnc_E0elCK22knvLTh5XalEA9wJRGu1gu-jAA2KjPtYkHS7Hblzhh9KtQtBQxj4IYe0DqzZfjb77twmDQFUg6hTY75S9pBlAXAZJqhgMWifp-Vg-4Yo-GmHaifwiirNFgKQnpP1gaEN709tcZLkwa2FzMhMsOHIv221NbIYPtU2pwtnIdIYvpVWO6eGV0pKSp5bO958iNBUkzIadJ-GkL1DsQuRf48yqqe88L-QpgY1MB8S-toMGxBb9FPzswm6EKpPhWpv5Y6cc-KvH5XzIEOfj3V82zokPWNEmWxlMlPRYTjaPLVL2Uws23NMtNl-eyL2zd3OVPULaVwSyaywJG4-Q3aqx2XGvHxSZsGDcjpaUySNkXx96UgNwZndHHddxAjI-_ROJAZ-sIK7DffcqFlmkC7f7ThR7pz5POejcImbia0imFQAUESPK0FBf5qfUQMLH9ItCovUM8BgydtIYo0uQJor09SqtVXGqoqjD_waXryqEIFhWMOFZj6-Ruz8pC1cPZdMFDEW-_f3csnEihb5LwikWr51zYxLaWeURwSFMmMWzChHkZnmKQKhA86i4-GWupDqQojzuM2Xw0lviXMSPsrRmtHQR8UzovEik4PxFIqfj4rcuR2yGVXE5dkKZb-ItzHN-XLucFLLkQDyVv2Dw-whqg4p6HTZoBtS56pDOYVDq-5l8DwymZKyh5ZGkqcWtiyA7l82QfMv7vBXrAL5sqzJ8BRXtzStKJBFITiXd8T6CeqSPno5g7sko79pfhgUWg4eiBjxmRWfo_mg-IJ_3jf8XAkAYMkCQAPeBxBvTZMMFb_2mvUMWBy-hdqe1S1nJkU-DnaUBK66tFkrCRaq6BXrI1kYdMNCc1WdCfOyRTF4thykdjzT_NUUAiH3QHIa4FFOUnyoxMnTl-6at5jlj03DkkT-0NJlnSGNPA0MEm9B8UkMdJoKaazYue0u9IsW05WcZIej-DDeNHkGLdEPwf_Io9E8nSsRTmFIxUdjb_DSyXX29ACl4KK6p2Z4L3214eOnOeCfuh0pLYV9dfQd1qDziBqI8dq4BRlzqWq51ZNV4uxrz7D8h2MZre-n8Jr6vSg8a3aPlxHO2Fjv46Jop7NRPO8Zg9Xzo3wteFQjTYZYAdXJLAqzVgYcoG2TxxielnBk3x1SB6b50tLh4kIxcm_TJYfp7I3382yiVThTqwEjrTZhNAhuX_MY4U7Gn3FhrfT5XbOybqlIOFNZHcoLO9CtIZ_CEWpooBeEhF5er0aqQNkZzRk1uxNxF1aBCW3Jhq-olZr-kolgFiOJwJoXxxeJDkqiXa9OxilH2I54PmXsD0_Ou0ASm9gjfq5uHETWe2p9-QVvexpUYcJYNHpUsGlkv5Zo8jbQs6X80je_X1Fe6dAG_agOrtzfCmVBW0s1smsJzE8St2YHDADY235exgH0QG93HaId7GBr29Hne_X9IuK7NSwCFIkcFJ_MjTLARMJPTx0Lk-bBXN544Ey7uxi9VxhI8oWavJCOcrCWM3144YMXO4WdPDVJoqz5cVBqQI_33lv-5gu6GRPRkI923qwmSdBqsUPv2VJb_Ym7fZ1V0rWBPjuZqLobv7vlWnR5KodPuJCXAnhhehbFuNvGNPvRv-pK9WNuTDte1K5TYeJ3K7_rwt2sqnDMznFfaDa0fIBVBLxlCY-q2UWeQRuD0q9d1AuiUSEuzVcQ9qDjnRWrNf0Yy0nryWEf_6mj5wNcbRcYz1G-gNoB7PH9pz-79J08grDyEnL5X8QvpJkripVqDy3pxXFNc_GXvt2KCwbPjI9lNsgpQIunwtkHmRjovh8vqHNwRuQxsL7gnLtuPW3_YfYaPXHAdXFdE_ZTKk9GBTigQUzqbkY8GJN2ttpmZ2Br_jyqoGNDB7qadd8sL_vdDNgFjOUo6c8lH0jtbEbPQQ1H5ZaHyUrmHbpYjD-CTvimaFwuaBnOEthDgO4VX25BoV-ahjlrG9ffLwbPjz4uRW7IqkiF5TXcD4GW3JMLB9nrvMTZPrjAkRb7qVa-tPfa3l8VVe3Unruhy9WlOYHBhzb8kfDmeE3Ts-I5_twH-rmA_BiQI7MAANxBVBzefMIfEvuHo_qJHMgDEKcBtwXBrNYGKer5SRQvbbJatOVCo2q6mC-vXNivmWo435Edji8FPNFT57YWAzFIxMR32bum_Mqv1dt3Eyrq53I7L_2QqsAH1GtrBbSHE4aDhEKgN75Kb5D-dNQcTqBtzcfrf4MnuUNA6pQApFqkw9px68qjL7qAzRU1rY6h708FHbTa54F4JoM6Q9mLj8TnMmUAoX5bYA1XPIWUQbkKy82-X2Zj5JYYn5kMBi39BddgY_Myl5QXvyuUl9UOZDx6awCx-trxILQuAoeoEoawr0L4-s-NnYftXgdBoJBIarXbmpPIB0N_zZHWP8RAuRIkftnYNn0sogGpWSn1IdhGG8sApQDyh4EgryuBbK2mFGPxT5nsuu8fU0nreSAjGlMv9q2dvDYaKwcq2ys0xz1MW9BfOE9CN-XnH-GGDS_XpjuRqu85UuudqVo2zSh7KmB1u2LDcygKXvkFOoSLdB7Gd7UmLgKIQYt9T8moOqIulAA6ER-ycZxYCbr7hIue584lUoWtrMHcx63yg9vhdM7FPIiI3zD4rQbkM0mau_uWqEff4hoI9a1f9hbCMcqPKlWJg7mzTfHr2B1Lqax7UJ9TRWkBMi_6CevVzKWGIJ0GzmX0sX-iiWER9C0Id8j7EKiMVCs8YmiK5vOmx7piMTDrcDrC9xPM2wkO6Z1_3l1fPXGFmRoFA', 1893488520000, 1893488520000, 0, NULL, NULL, '01a2d664-8900-7dbd-ba3c-60dbfe565c5b', NULL, false);
INSERT INTO public."Outbox" VALUES ('01a2d664-8934-75f5-81d2-96a7c0d114eb', 'max@example.com', false, 'v1.28af2ad8.1r5VJiZ01251PLSsR1uXOHCl6SrHV33ACoW73ZYPVa83mlSCasUUE_guvHviivjgjyhjDjOxY4EcOYQgd3pi_Z-PgP_ROp3uOH8gb_XZyLntI6PspPTiZVXPKkkR0Xk4m3sjwpJvr1L31YLWk2uXOBrK970EdXT1e3dhyIK80ycRfl2l8pjdVUe_o8v17tlMB9u2oPnA-yvpxrHI_JwJtEKDLc71cDbHVZD9UaJGNwoRkBIJzUe4s-R41LTrdzfs9P0fOQ1XJau4-TxY0-dnuZuVubnZieFDbJllLyLkblCgC7ZHhK5FXvNvAzaXdO2nRRpjmK8qJtRZqys_RF31gRgvMSsMrN-k9Mu2o7SRdy8KnLV2sRjwGHdlFXd8BaR0ZFpupurYCCw4d7Vlkrw_5v8SuspD1fDm25RpDSnxx0f6gq1Mq5W9UelUX1FmU8ltnRZJGPQwDedPV9Mbwv0D8rG0tQBnENrlCRAli9uEEYSHvYutTN7dLXxpLj_lcYVN4IoOeu_qIe-l9jdXFDjqWvIOwLB806RzMzDrTcqv24w8x2Vs1gRPOwsdl8UwPzb4PkMeJnorxqPTgf5gITeLFqpjCxNa3hY94hyrfNAuVwRik5D3pjYKwQnE_eGBdFFLZLU0mRBImMYhUA7HBN7TCqsenrWKtVotM6YwNaImwh222zr4W6NV7apU7_AqLzRtn9UMVvsic41xEijpgftWLl2R4tWj68Y36u6WDJjjDXx1e1me1mu7Am7qmJIhjgNDn1jigHS8CX-qpFzh3Hfhx1LtlDuRkD2KGxsOJBXac2ASfll-az4iuFtGzjg7s8tlE3xQzsGSp1FMvShxBzLEXDs3aDyJrJaMPodwK5zBKj-vcOLIV3dNSTbnXoYt1TTZJ-KYg0KoDoAh7GFhZxkg_a8Dv7ueeBtu1JNwGSkOUc6nB0t-PR-orHzAB02PpunCtluB7DKWtUegobjXa20Bh4fsZ_9lQt8hl3ZbXJbTniaSgUGatIJijLoDzsvjO9z97kvGxnH_-en5wJl-mzlpBm2ew4428gjgYb0v65xq2cImBgxdTX-0M_-iQoJMiPgdHhvbQeWbtL0XDygMHb0EJwYpftVcV8Dj4Gns8YJyrC7twvUCzNPQ8kMOaNAuYPWVTiAJN2PBy2wlhx1I7Iwxqs0AhgO0Dz60iZOcDuMjTFehmU8uZZFS208-qTyzTpl2xUJGnws2LMuJm5Vh0qyeUap7CKvrnMGGtBfeTCFCjpl1o0CQwZGYXaII-UAI2CsWqms5owALJTeclslWNd0hLkF8kLwaMiWiJXDYX_vChRaj8HwXilErAeBCyIJgwHFA3Yu2N68cA8EPDS6k0F8iBHzn7IAeU_cuT-IGAydaqqRVNyuWwKErQZh5m5maY6znz9US68zeixrHQYPAUKZJKDAkUSNLnjpKps-mcpxgcp3iNN6bnIaKEWosA4QbXq76Vpdb-RzJPN8dCM_NFBDswKAH5PHGKHTY5XHjOzJXDr8fVt7UEwDZqJPkWYf-lllab4xHfdX2GpjlkdsSlt6L1Y7K040Cpk2J0IPvZQ_dC5XrQbNfEp2B_174qJ4JrJIihSp7oAn1AFOXyq_10dxQIZwXHZuAs_0JrSG6wEyEyzDj3ul2v06tUTP6EXQN6K9Z8ELLeCT7H6ZYvVIfgv0etg6LLT2YWMJR-Hur0yuilBX7zxFUkA5i819NiCX4XQvbf329myTLVOncC3hg-XbYUh_DXiAAuQgLX_nQrYNVsoxLkhrlukA8r7xDrqGZwxn5zGWhbm5ANzGf5yrbhesj_Z5z29v7AIhVTWnilskygkHd0-A95Pz00yRfo-fSyp_LWDuxey0G5VJxAQXkvXpyaimOofFL3YUDOJRNTnoyukVBYwlWzFsCor3OyfgYuHMBE4PgX3Zu_nL4ErrUYPC7Pke-bi1DXBw8cfMgIoORYn4-PwwTtg5_3f3Tm0Xl9aJCRx-J7b81XBlsKI3i4jqIhAbi33Z2ySpR-j3fSnpww5gLWDn7gSNsS07CAebjFx3PiWpWz6fxwenEIbhTMbQOUmweR7hFey2Sjp7-vcdyUnyuwXy7wKyVJaIEzNtoKBKjepliV_E9y8QicktwUjBck0VpPJphraJzzHydmqryjBctdGN-eQ8iO0B3R24ZLp3SXONHng8NtnqVoIvFimdt1qgQBf2tbMdcgT3FeugwU90A1A5mhX1Qtl0ydbIWXfCh0qsZFFmABykfeVL34iVtt7dZgu8iGpI2NoHZflmyL1BwNZUm3CfDKzmiEh381PVaUdc_c9LLXeKJYHiaBtQZUcwYSb4Nov1S4hJD52DjP5CJVQbF208qls3tAtrSO3M0g9-j9mGkPDzOR4sT7QUI6OaYR0yI4TFQxnBBaXQ0s4GqDb4gVaNSeYOVE7K-iVYPnrGei7i5XCdsaMhd-GNz5wYy8xD4Eh6aGi5XjJga-LhLKMOTiHdsFC1NNBMRcBMO5Wbbinmm_jVROL50n-ZYSTuHvCVXzjzSYB6MSYSpPf9PoDJ-p98enGaP9c5gRMgS8JSp5U4RX8s8w1XgRhDkbWpsyCBwH0jXGxCRz-WxwRy-QUoKW0cVtGtK77aRon8Rvl19HAQ6q5DtvVHHGNlzphi84F60WKJzbd5fEWbjTtz4eMpXb3hRnE9VCusvGYshU6vMIXoaMgqbJSAwkls5H9Sy14pqPWjCLQfg0b-eHs7xznvyaKPS3SF8uM2Ziu83guijnR8b5Vz_LsfsF6fAwQTahabc8gd9J99qTwYvcelaL5rocvdiKk6gzZbmUZaCEUSN1oB9pJPIInJnIwxl_VY7oPJd7eqiB1GZseo8Poz_iVVTk2BCI0-WXajkhJOn-veo5CWy3DUyXGScQFa8hgenRqQb2oMTq97rEg-GxffxogrI5vc-LYtd0aENrC2AyF1RK8J4FnwE-3Ep3Zp_ZOL9f46cZBTvCDL499OE1H-bwTDLoH-AN9kCNJJIgOx00IIv90j7fboQq6YM7MHtGlg4J2UnuQR-itbZmJAjj_VnlCiQN2Jr3yddgX_51AlEcmtZG1lIyuekvcoK89-4AUnoT9FuLOp5ji3TcueWu8XNTyXBjVElGeSgw3bBw7uTMdf3_99JAh3Pwx6CWBR9DYi9tOjDJqCMrAq7GA-T9BKmx9VKuJcKhZTcgayAK4lzD5ZpAOFbZAUVrXKM7tZhAdGEa9A5Kxi0A2ZU_uXTl_TrfYfNEcBbJXZrmmKCRObiLqGr2U2E0OWO1IhVf7ryuAT_0Des7cEsDmCI9z2IA47Am4OfGor2tO3TP_k8PrausfhGHFR2i-OCYIS2dODJQEK4iC-8LubNXh9XTgRCyWWMitzlEgKrtzL1Dudn0lsUbMKrbntYqKJH2wpIpMwgIHvMpcII8kEJ1AAOs9ktDEfLkNzF5GVWOjdIhAlA4JTLslJdSZn0c9Rk0DRfiRoigjL2BxI8ur44hlIKBj2wwz7McXO-lHq0XT7N6TGkD2_C5M4akX2I058lp5DK0oOM5h4I-V0F5-9tKoOX3T5iYNGpI-hLxFbfFldhqsJPrrRgs3hkGq3lOeiFYd5c3Xt7CaTvX8jFY0Scf-Bb6h_Jhxg8BKj0Ia1-_JXD95E1ArYWIGnZrP62hudrbS5-XhdBFJ6ys4b1A0WD0ebGghrgBSgpqZpbJe2JsWtt-qvaZF-RX1VGz9WAyIJcYyR5LVEZDpFR3Yp1lP-LL5AaC8XLLxrU4GHFMweLpFHConxP-031AHYgnmbPUBzH6gueriMxBXDN5kGAdsXDriQSsXA2ZRcXy7bWgHnU7rkTUyJPafDV8kugEb-N52dlob3wa7PiG2Cl-qkaO1plzkQHIgBH4wqkWhjozQXvmQBb7szKxrxuinkMsAma0-i-inJK-0gZfwJMt7mnppdgX0CtSaZZIvTOoQTzTt294E-aEguRaxcokirniYp5S3Bpmuc6-JZRKb-rmw', 1893488550000, 1893488550000, 0, NULL, NULL, '01a2d664-8900-7dbd-ba3c-60dbfe565c5b', NULL, false);
INSERT INTO public."Outbox" VALUES ('01a2d664-8974-74bd-bb5e-b787367e41a4', 'ivy@example.com', false, 'v1.28af2ad8._qgpzbCObAKH3qSCofUT_LMq7YVMn0pESvitBzIO-4AsWxg5-6u77D53YcRzEPqjLSBsHXmIzJU8ZtePE0Zw6xrgi2J-ofDCU0CxKReTPdudfTegrffhgipmPUeoj3hSJrmIirv3PvwenS4Eqf4-z8nPX9gHaFLm_AsWM7nqdG0Y3O7Y4PmE8HW55DwBcaP2kbsrCYXD7m-TRuUsnyWwDVUZhLAKXBPTOWQDvwlR7i7FappcBCikQErfTE8lDXV5LGbbXu6lJshLcYsrlapLDcuLAUdnvNSuq_K7yGOI3JVNsqD3MPY3gGumpwnIN3Y_6tglnVDSHRQIIIyMWODMaDdLBycQqHRNs1DElUQRVr8KVuKlcIpY_BfPibVD_fjmS2l8zCcVN9725_k8UFjqFhhFcJCIa6IP6-CjDwHCIehFZhws_0oIfHz152TbTIsOAdLcfij682NI7Vb43mMyHRwl9bWFEvlDWmwwJgiR09OV47tCojf417L2VYcD8yN3UT91sWfQtSanh7Bz-P08775Poee-VdpL0zmkvQejN6Y1zIagY1QzI9pku-b6U-LuHxLNmfGp8_56r8xiikmxkvjoOPAwZoCYuDZvgNRumrHaeK3Nj9ooHStL4WOreH89V9pg_BZgB6FMwoeeWM_1JWv7Vn34mU5KDeH4aZkmc4AKNuwfgW6TuiW3OyQfIEJsrdNOk825DCLnv0VR1Ij4FY2SzesfC5It2k4JAPO0m3nuj6anwWSwO7h1sPQ95OddWhg_LPp8F0O1l-2im4KsqsJDY1uIBXc3O_vh0mMpGWi2pum6--ORA_4oI_DF2F_uT6YLy0u4uKfpbT57IG_lD-aP58iTE4p9M1s1844slKObvjUUHd9WWikweH_qllTHCGR0DVq9hYZL6j_vcUWZIDUcI9mNucHumV2G_37WdvDXeJPgH7jG08lngmxtL9CEkdbZ0Av_a6Ndi3i3R5ZXCGyqlf-Zor_dwoh21hZDXCy1owS29V5F8CNnDuCwR8HFybfNc0PEiA4AwRJv0WFVdQS16qz9zQkiEtPe1Oa1gZou9DCmlLaVmryF0mwMr56dykBDJx35Uy0NgIGytAwKmmoc5xA1u3Z5KOXFEzgkgFPP5RMChddM6AjmbaeB-fwcmBcX9yutYRu7NXVtV_7ROVTFMfDmuZaLlpdj2f2O9-QCrr27PHlFo7sMzcdtw4_FOgcTTcoTqcqguF0V1rQh1Dqy-AEMW6QfQayXe1x7LZvaXbGtT1T2OTQ-Sj6tS9a1BJyaYEupThfLGZm3O3eeNQ46eWXrEd12OCNMrVwKZsBvK1YesgR6RsIHwvD7lUJDczCBeMt6IxlcJw-vrUbQ9TCH2tZstZfZ-3YNpCmYsuOnC3I-aUZA4c1mXUrDHwf35iaO5Y1X2eYMMajcLo2seELdJaV1R0gGvO_3teCyPJ5R35N1bjvtycVDLkRrD_gE7ddbmf_nUyvOZSiWMRjyqjsu8T3h1oPuRSQwiOS9oOXPdq1vmEhl8KCAi6icfLFeBy3YIrxcPy4Ywevi5NVFlwzQAsEuQ-xu_SpeE-pGg5_EhjHn4zH1mbT-hKB3SR7Kve56DacvoaOtui2W1ZuIMUWmvSqpqcZQKf5OOVlHBL2gspyW-GrYPUhLUGVN7TbE3fwH5Pnu-O6gMZFr0EBZ1PNubiLLfuIjEzANrvynr9M7lhnQOReM3j-XG7S596KXyoObPx_zWhqEDsSYkTQ5VwlClFRrwXEhbYzki8sJqU7v9UZHwaV1FeV2iMY2s_i5BZVp9dK2wpoUHxwypUrA318yYW7rNNrzrem7KSgBKvUVsZuuai36MEDWZMLH7ic8jMtwiCelXpg29OKwhSvna4-KDGSsqJ0lKxURBBz4fQJZtug4TSns-bDCrhQ_Oc1-7bHaP2VWy6F-MchFi1EV6HcyfNz2bgIL_N_jDk5i3rCpUC-HS_zD45HhwNacDsllDTpEzU3mDxUr0Qe-QhBn0hxrA1C4A4bJaud1B1b4mLwbdnwAFxmt1lWFIEw6a7Tsy2dg_WRB07MUTflT12IyoTplvaNUg4tqqH44IMrc4h_VpkQn9gW6hJI1oMsApRBRYljMLis4k4G3inaA1v2VAWCQDLKBjVYlV3lYJ2b2NVew6Lf7v8j0o6cKrsOB_67ZE8aRl20jT1KBJJHuMSlYvebcp4v8buxp9fYrKy63vaNy6hd1keAAzR4733awqEOAKEeNLrpBCDOQk8olQ0-2muQr7DmT5v0MmG4sLa8s5NuySm7tCZV2iukGCa6qHGBq9i2HoEQZgs4d3xSLOglBHt8nHDfLgfr8jGk--usCMLBZl27hSWfMf3Uc2GXM5JmKeZGv_jxvGN2_2FR-N25M9Gs1IXtBp2L6-gAb5HWryz-lSY6ot0fKV0kIxOov_8RzYUSgUoKvB5KJohDimdcsx48a0W3lPPYBOEY2AHwxQRQ4ApHRLso9MtWtIrfhgFEvNinArqDFuOXZsUeJ9BpEpf8gx521mmZXgruxm47SQRVMR-rISRVKnSI_cGmxy3Ani6k9w47z44j-DEUDqga18MD_VQ3-SWeutrwZHWmUxPvGsks_GgbUvz9fd3eKKSBb9rokG0XhDHCjcmk7EiMu8kgZZK7Jv-bO8k9y-5fb3K4gr490loKbNxr9WGrSOJj8FRalT-TnzqFaomV_lr2TbK1o3uM809aGTuW0tMXKf9FzcmC1_B11sP4rVrnwbmFusJ05iPZCNU4PWoQTH_eRQSM09h0m9tiYSYoh5xyoWOwoe4sh2jEhpcIzLQilYUOeiPz2Pb4IKf9X4XCr6l6jie8rXWVjPy317c2ump0lwAIVEC-cod8wPYbNITkTtd1CL4rU_TYGmtE7fDehtbvLE-ha0kezkLebSqonlmYCSztZUE7PURg8-Z87bKMkLI0lR1kqdH-LYtM4st6iI-TDh42rjnyhjij1_URhVZQMxZWdT4B9WFxE1aIL_EIcM7bb8WhhZpPJpwrGuGmIOENf_vTQjHw_TfZ7e05RAvKiUvooSx4DsSYHbbZJjSWDOimzMevbJPVEfhx_vUG7o-Or0mT7VSHbLOS3FEb2yAuBbSdd2-wE0bl3IG1Iv_uHtYCQvJpVN99wFIqudJqh4kaHv-FtgYTgjGJCuR4qgdunr-YgYqiqnwuBjWq-HA8X6y5RBLKQc8-K7NadloCLaopc8o9V2K9Rv_xIO4RkfK9bdgSPcPE9XS12SUPX0kBtfzMJ0r5Wpqsgd9ppV1rxLwro0FnEPdCA9fijtKbdkDt1e6SV29OnG0mMcORs5hoNJGeTpM6O9yGMJA', 1893488550000, 1893488550000, 0, NULL, NULL, '01a2d664-8967-79c6-a7ec-4e70160d9a0e', NULL, false);
INSERT INTO public."Outbox" VALUES ('01a2d664-899e-7bba-af08-000731293e9a', 'eve@example.com', false, 'v1.28af2ad8.8q1gLLex1C-rivryT6MMVDM5eG9iTZ6m__0HH-h8mIQszAh3HPOixH3gZKmGQtYdYJsnQkGY_6BT7FmNPqToiVAQZoYqWlC8oDq_X5SabBlK6GG38leALSEZXqrJKadPUt6xOaotAZNBwtxnroPlUmk0Ec0mb8jfhvkUC_KbhsJuVLFkRdJOBhTMlYzEbsgVpARpH4d4WG9rwzFJyPGbQyhQ3Zmrzsezjgb5WaCpgp_P-FL6b75u3d5eOi2ScWIBh7VMryLkXS26p5l0aXe65XicxOpvhItvOa7GwQipzHdcrtmTgVV9K3xi2Tm2Z4LGAHR0Ayrj1-_iu-85jSkJ41Zv44KiTJ1ag4Xz-XetomNxw-BaJdoKIas2F_VeiEIt4WsJxemBfpLW3QkrLFWx8HryforzdYSGBkB_JB3Xb-Lj_b7MwHqJY5PZQR4Y7b7Oboz45PudqlAKUKixRNCXOFuSRV1_UHC6RjNjYo8-ckfj8dve9CAZVu62VsJZvxN_djYe-8TQev0XAPwRa7hIJ6R54IgpliTRBacDAspBfMnklMtJNPvlrR_ZrfnbCt9bvE0mrhGpU2XlOmL6u51AhDz19xMo0FpqJWpY_EFjBbNGKWBlxUow_cs9uWzuwjwYJ56Qkoqje9kbJBrDIvkR27TqwzB4jTccLXNJ0OiLC4Xd51JXXZ2FziiQcLgNVrQNXObhR_vmuKJ9nk1XBRzv0I0vgwOa_3jxJtK-dSKgnxVEEhUeACw1_IJQF8ow45iamalDx-miwWePGA-TGOY7uHt2e2Qv0tR4KLVohoFpJYz07sBk9BL4gPhYO9csHb4rzr0Xiq7tZg2wvBEn_Zm40qDzQbp1dxfXaMjGPxqe1a9A_n0_dkuOVg9q4Zdb5OhDAvIqS96LvzaUPqi1svBYcHiuZGwpw29uJrHxlNYnRMBC_kG4Rt0K7QBnFnF8L_n7isFqoC6pOl9nZ-Gvo7nQWC-ghnOuavXBXZ2LIWGmfqWNqhJJ061DTjpvqkbuLaHNXX9ge1c8fGi3Rby33L0tn3XS5M4ehq4UqOWx9EMB-4dStILWTZpLttmnFyPKKgqtESihKMNU7xAEtdomsNhrj6ND6EURsjDJJVOxedSLI4YU7BmcrUiPXLMT7IsUpQDWvuqqEitKUiRaBgVVbVv8WI1jhwU1j-I1UnvQLHGP-5HGoOp2udUfmz5Z-kiiN2sQUEcNB5NcnhKrVtT2wJyxlJ9KEQqZSRlditwcIKSub8iL04a-0Iua7c4wkS3uhLX7gJW1v3S1eDU6MNwhD-g-HzcoFjjvMyFrUNMLaMmp-pl9zcFSQXVepDBQ98Vo_lxWPS6i9Z8LJ5lqIm2yCKMyNxHYiXpAOw3bJPlYvR45uAqKzvH49EJLEEwE6bj9sup5DY9GSFgb50H_OQDQo_esFMTwBbHi5HZJdWBO9wJyhC6CI8NKgMXTOVPOPutk_MwWiieMrCG8VL3KvmW3jv0Y0Go6R13nx0nqe0LsVMa7JZv1rjoz13Q_ytQDeLsTPc7iRa8YW1DzhBZA9Bp-fQ-If_pQ_P4Kt_h-K3vD1Qezo6U2lbbcO4OmIGUydUU8CubEml2jq4t4cCxDt3nDNZuVhc_2yeUF2DLtjeRuEELgqD-xe7CIhycHJa7m0vx1FCdNvZBNYL3UIf-X92qERPUDE8FpR0aCVV2x7scfzWlWYMJJ_2LKSTrgSqeVSiY7RJHqWqvbTZsJjKBBuHVuxSPaS4HVaxQpOwlPElBycpWqW8uWokWh3ZJOYVlpKZxB3sGPSs4Vb4ddcZjrAohYDTeL6xJkgc1pEGaqvUViJiM5T4aNWhfaJ2VTwo9I2ephuVuP7Ud2zdPySFw206SyT809kE_-dFhtiJPXl97cbb8474tSV-tVdBRANmHgC1GvSFcwyoBhoDNiMZogIYqdDx1lh8k19EUVIiY7wxyuTLC9vWFLzJfKk5UWZI-NA9nTKyRX12SzejHTx-vzjvVk4zsx25-Iypm0vFNJ8JlK8cc2RfJ-D8xwqBhBZ1jsMLouh64EgA5dKuUfJEkkLMoB2YqDB7ILRDyLn7ekZzNfI9LL_mBqRcW2BRt0L4ZhNg0FelSyijnH4Tb7ISu0-7xvK3dYY-IoSGvsqljCgD0xeScYAnKtLCPIX1EuYN5yGQD-JrFHDcsd5ihdlCNuA0wlPPNpFLmOnjaimL6kz3zKoWZ8__0PqylJysHe2pMY4MyaxpKXjpik3muZlxjRwVBT_38iWdG2hCc5Qg6gZd0u9S0e-jrVY9_81c9JBnHDssahswI9xJekvA9Q9tVi2TcrAfwGbKnbc8GiidZAatg4pHx2LYaU_nfVjhuJp2nUl56Wvovp2q7__KbsIJ_2cz0Jfif2IrZ86FqmmuKEYQGo1z_uKsYqOPYw_Xqlueg65vecrkSqzWwxVTcT-4Sdtk6_fDhHvHlVecDF6pelxCKs1MuJwHbka15paw73S13sxh5qKW9fbcBSqRStYJJpFNdjwznyY8y-qwXHS-ks1M6R2Jbzg3fc8ncKaLI-TND2m13l_06W7cN8iLzSTW-lY1v1u-gHxcb5MdbSSChCpKjw5Yb5PlK2ZX7PcDKO2_Qw35Ha6oZ5mXAtHgUOc70CPbZHnA1lWz-cYBqGfeuyo2RcOOkBHuNdU6NzBo9C0v7AWb6BQuku2Hly4KnGhzBNhiGExQQjfrUU3KTQQ3IVWP9yVb-LoDa3d_CGw0jjNXwzhFYwhlIIg8PFlFZFt2LRWP3qVfNAIKzk4OUVxRyooqli2vHrUotRHw5MFX7cNUjutqIZJC99UFB_UXGDSm-UK1YI6uYVFLB2MItIGo-P2GB27HlZjANIhkHpeKiHIkTxLEzmrctGTzrtKRT3PLjvvlyBaw0C9BsayXjstcDvb1JLwTIGhC4FXZRgU6AWiew1jx121MLo1mkOk-kER3GZiDm7T8eTjoKjBSFIY2sp6Kb1tqAj94cUqiylBCCzKQL5pJfsZVlgmF2zK0Ymrot4mmmp4XKwtVutN2c5BJ6Y7DlyXBeSX-F2CLqebMTjvm7A1W749ty0IIKFM609W4caXQp9ve02YH0JA2Ni8OV9ohWVgGb166p79lm7mmhMhuij0GL2LzOiDU-B0tMxqox77sNjwuk3lkCA5kqmoOXNj52gFBEfNRVKRqBIOBuHgSUDOPzI_exWPwx6hCFdLG7pMRjiR2LKtmV2gLBa-wh4oPqs1rA8W9wzRsp0HjKn-CKwSY9ZExlDckfyG_nLdra3G9wjHC97KIrsYFTtgS7XfB-heT2Eir5gd0xg6SVOR_FEIpKj_QVQMkITqQsXWVlTYHQphim6wA75CuW5tgFIhBL7xRsScIOG2pjr-IKN-jpjuxRZ4JMHe2yPoE0KcKVKlDQolNecng5GD-2Kd1EuW4oAlYZD0pA2UMaeKFtEB4QSrWAlPMaBVYb5w7t6OcD9cuY-EkU4pYlanaoj_X6yDZ3a4iASIL9nds0ymiAEpCYcn22avjSEx2Zmr4bD6n-3JJ6Y2vy-maWCYjCLAPPK6RIFdmhzFnBdTMRmfFhQgbkmr-y7EBioyELCgg67Wpq0aYFxJkYLroPn52Br3jRJyqo4mqS1vMNnlyyFNMy5CK2OCxX4-VauYXUF_J38KcbHefAwkt3BEqbEF2KzC6AEzoZSxRohFFZDpcIwFVWJmEgLzcj8IdsmzFUgeG29JqcOVmOpQ-Zize7TqgBDGMkhXnXnTtf3zv8SGcX2TdXV1pQ1somNP_BZZQWZ-900bxPhJZFByYV8ypSVeqlhtQmXNfeorFs8OLnSDKgFfWNS5Nm6S-DZy4hs4h5gVUmDvJCt2pJhhttxNyXZfOKuxE5RXQ6d97RFb_CnACkuB2YIWLxK8X18xYh-3i-_4t7Yfu1DRKrWdNVh_wSEBbjJuWXwJgj-o9espzmYQ6ZRC50hkLR4tSXjIFzb3BAIPXQ2dEwYAAkbTz0tKeC_UTSC3ZW2jXT9PkEgC8E2KblAOnbiekDC1qZ4IP_LQXcq1PEeItkfY5gw_19-oMWBN4nHk8byqVPMe1x_RcX3RyWGmW6rnx6euG0f1rp43IYXtH6q', 1893488580000, 1893488580000, 0, NULL, NULL, '01a2d664-897a-7a5b-ae3b-5967aef0dbd8', NULL, false);
INSERT INTO public."Outbox" VALUES ('01a2d700-2071-74b4-ae78-e7a9a8ed0e22', 'ada@example.com', false, 'v1.28af2ad8.YgmlB2PMUyDtzVkv-g4nwwhStRcuwVOfn0Cg1ZU0F-5g8LRklo1Nu2rWboDKzrSKWBlev5AyGzxq2Y8jQmHxKUl332bOaiW3lUlbIsplvgxXTRvZH9IPE8T3tiILvLEvNa9QdNIbya1mssJC_NfqI-tBj5nEJfOgbLGb7MI7wUgk2x7SvQ4AsDq5lPXnb9IgoTpUom0HxO8R7-KOUAE7VtSdIgNod8glkckjleZKbH0NqoPaw4n7f_m7lJwTIiUMUbez1oU92BFC0edcP6uXO3EYi9Xuuvd3bYSvMKBuVPtz9BafYDuDQhfFuQGnD9OY_u01fRx9aT7d52_3clxYmatI1YCg1PIYjBp5ULrbtt9RLBjdKJ-eJlY3m0l-f_NcuknXoNoQAxd3AtO5s4NBKaajS-o_jKmk_13zv6FBKBIqc9dzL0SZ_DYnBrj0JjaYPtpA8tV2TzqFWN6AP18d7LrfxhFzaNLvip9R99tZw-ugDWq-q-8kllF2rkv6VnR1NXoGeXMHNgvH5n7Go1h9WQPW3d0YmVhmi7D8lOow_VwiAgEvqvv-N3nCoqxD37W7DMVzg3pDrZ6L7MxXRJhqJzT8Q7vJCxehs748dVd51C5b_WX2fZFSn1aRpm1D56z2oOMdLzCOZRWg3StzvhL7IZRGTlVJf3uAtDHWlJE_8WE7Mi-8JS-IlEhHELFl1iUANSnzcY_p1NyRr0IhC8umuOjuAgAOG9FGB0W9VnC9lQ2orUktm3LJADns452eXfPX9AgWUsjzKBd16VGSXP_giDVw30aS2APuEPGEBwQO5RAbeGhXSA56Se8Am2jN6iUIYXfu0VKoHNYqIcfyfOhYqfJFHkt9hGgX2OampPnVACibItOhlXZ5pD22RsFhLQd3ae4ay5eR2hHDyjXNa4T-8U18c2PTkJ5hL_HXvq4xJL732x_ZwUHJ05Jbn431dLAdWejtfVV8mylbxtnSdDtDYIntueS4IXXDDmlJI6RV6sMO-C9uCJvJHPG1vae-4QZnFbLgqwuMdPZphG5AlNFEafw2PvtT7vJLqPwDk1-QFx1v30MlBN-m5ByHeJ3RgsEVU1FUg_9gONme-a6_Kq__4YCena5KAX62q4pX5U-w0tyAGbvMawBJgK4tGc2Ocanc94tVOqqnx2jFU4el0BO0_80XUR8dHyyI1RKvIw4T6OwSjMiYqzJh_RkO2gNpVC9d1s4fz5lqjiDcxEK4HyvUzhWO18eFphBEkCsnXeJzuopyCPRXzZ9WX3WMccysNRpCM2gobO0uYAUzE_mJq1N99YxkylOt36RYyEGlKggF7YyXqSVQEeQzFwb1Q45gs9VQZ41xeg9qofCwjENsFcw9_mUBzsOb2sGX5IfVvqEdNZhgaqB4FUmYsjOYspDPbhONGYQNLjgAW44jlhexxPxlKorRfIaG1vE5Pquf_6yFTVAwoXUDqUCjnQ5yqq58UICZhLuIUqXLXxA6mVJ2NxrRz8QVpqYhudL4uUSBN0o3d4EhBXYrLNhZyi1_fXpYVwGEDHocl0GMta87T_mlgePLkp2mzalNHh9qxYeAIM0sjkzuBlhkkqU5pbEIGegIxAg_1yeL8u_HZA1LPkB1DHa5ADxbvFVyiGYy_hUm6aofCPlR_2LDVwmYi6o9aM3pvLViSWOlND8drtlusocr6AY2qbdrfDXJqOxIazw3CE1oKd-Mbler-siTaCUnkSkYmZjJBnzlwAhyQ2V74M3k_irW6SMIbCVETx-US1bGNJkpSXkzjflzc4TnFqTNajwYsaIe0wWMIf6Gtdj0tzZIu_-E0myAGiI4O4lxbV7IkDcLcQU4RSl2zzYfA7Nq9O45ZnfwY6NfzKvyAtcAEpVnD99vMQFzYNLxk1X8Lm9blykv9SL9uR03SxsChmohSzC52tmhmjAoz5zLz0X5uTO_w0sWGRrH6TyApQcXRNUkz12aQZxAfIa7e2HkWCTUsDJZY2e51TtJGaLVLDXZGoOm1S7U66bvSVRMw-yISgdo7ELD3HeINNCRQxAocx12JR8_R7gqBvRH0JVHdZjmgr0eRIwf58XuNolU6lF0aMk4jM44Gq5BV2PKTT0OYsgsaUwsckJGleSfhgOCnhQFo8vsjBuVYzTlQrm5mTxPbLrez0dco6U-xM9URknhYPrFTGBCCHvBYwik2jTzlYs8wirfHyDH9M6Hqsk9uGn7MwaSOeO2d5Re5nsqtXNfEdmVZ-fFaKXsldncQs_5cpRmMb_2fEEZP9CuANjMhZzX77RDvYxN5UCp484GuNNXRou4NM2y5bVPdyw2WZrzhCVtFd85d9MGqtk49ECn2Wz316vb69CO3wR6nNQfL-xXgAgk8IHK48svWRx0PpCsV7vXwtwKVJjEpuZ_JDmloF6E1ZnxIUiITF1VhCK_6guEr7rC2Qc2-4z2tobOFKg25TYX5inU1lPg_AjxLLldo5G-iTsTUyAQWhe7a9D3057n0_ItPfOiqgXEPoJKoXpcgjTtMAxhx8ZR3C2uT1PqReBWBibL40kncfVxU8P_HOD0rUmBzIb8ujXs5MJURHpU80U3-We0ifshc8xvLgyl9Y7Pwhb2Cvu0TPHRaRU_sA57jiOwTjupXylKcnVAs05NTdoi2Y5dWV5D6VxqByi4pcujm2jc4ixx7r2-ipOArCfEg8JJQ3WQLsfNOKnolBLLnnjVDFsie88qy3rj1e1K-ibozUqKMDpbOgApsPRCj5PoKdZAOnYBeKlfI8UzRCXcL2EuO3rF5dEjxps83_r4ZsK3d8tvy75SChunU8n1nmQtmemskvq85Biz19kGi07GmVnEnRj2kjJPCOQ6DBzsArTXQkvkCOt0-brDcnhHvPtNFyarg_b27mlyr_cXl6jtpD9Z49AHUdbSrctFwBWCh8oaVqtXI33brXxadaJrwq0Eblfdq1m4qW2ZdbUcs0VkKr7JS0Z05VKjKhOmuOVL4sYMA8n4srkZ3Y5_z6s0kQGSoNsWvFPmGLAFnz0PvyM8ArUvMmoTBNO4S6AqP333NPVwlQFmOSsCBnOzhsmORayN0vrhdbJaETHhbgiqq762OqeCFQyNk2YbqckBU-_luifuxCZXLKUbUvB0Ynsts-2OtgEYZhtOcxiRETXd9hHnosipVcBGdXIM6FseyknfyeiuHG8k3tKukt-fT2796niR8l4Q', 1893488610000, 1893488610000, 0, NULL, NULL, '01a2d664-8403-740d-b51a-b883a917c42b', NULL, false);

INSERT INTO public."Passkeys" VALUES ('01a2d664-86f8-7430-a214-1312a715f8ca', 'rpgGhdVuTW3PgtZq_sFvWg', '\xa5010203262001215820c2fbdd2dae9ff2de94b0ce10a72701c7f5321a397f49e47d7afd243e6a523908225820553d32fd91df29ef53b562b6abe99ae30f07d35d8d6816980fcc2231601d87d2', 1, '', false, '01a2d664-85aa-7aa8-9fab-4fde77bbbba8', 'Passkey', 1893488430000, 1893488430000, false, true);

INSERT INTO public."PasswordLogins" VALUES ('01a2d664-8403-740d-b51a-b883a917c42b', 'ada@example.com', 'bcrypt-sha384:$2a$04$qTubdobKgECcDq1FcyV2b.rnia1pYXB/IH8/aA687LOwN0evxcIk2', 0);
INSERT INTO public."PasswordLogins" VALUES ('01a2d664-85aa-7aa8-9fab-4fde77bbbba8', 'max@example.com', 'bcrypt-sha384:$2a$04$qTubdobKgECcDq1FcyV2b.rnia1pYXB/IH8/aA687LOwN0evxcIk2', 0);
INSERT INTO public."PasswordLogins" VALUES ('01a2d664-8741-7d5d-b2fc-40fbe768a7b0', 'bea@example.com', 'bcrypt-sha384:$2a$04$qTubdobKgECcDq1FcyV2b.rnia1pYXB/IH8/aA687LOwN0evxcIk2', 0);
INSERT INTO public."PasswordLogins" VALUES ('01a2d664-8967-79c6-a7ec-4e70160d9a0e', 'ivy@example.com', NULL, 0);
INSERT INTO public."PasswordLogins" VALUES ('01a2d664-897a-7a5b-ae3b-5967aef0dbd8', 'eve@example.com', 'bcrypt-sha384:$2a$04$qTubdobKgECcDq1FcyV2b.rnia1pYXB/IH8/aA687LOwN0evxcIk2', 0);

INSERT INTO public."Resets" VALUES ('01a2d664-898d-7b08-8259-771192ed77c9', '01a2d664-897a-7a5b-ae3b-5967aef0dbd8', '01a2d664-897a-7a5b-ae3b-5967aef0dbd8', 'AwaitingUser', 1893488580000, 1893834180000, NULL, false, NULL, '01a2d664-8403-740d-b51a-b883a917c42b', 'ada@example.com', 'Lost phone', false, NULL, '01a2d664-899e-7bba-af08-000731293e9a', NULL, NULL, false);
INSERT INTO public."Resets" VALUES ('01a2d700-2039-711a-a1a7-a046e049a951', '01a2d700-1e42-7597-91b6-5a304674bb11', NULL, 'Done', 1893488610000, -62135596800000, NULL, false, NULL, NULL, NULL, NULL, false, NULL, NULL, 1893488610000, 'DoneOnServer', false);

INSERT INTO public."Roles" VALUES ('00000000-0000-0000-0000-000000000001', 'Everyone', 'everyone', NULL, NULL, false, 7, NULL, false);
INSERT INTO public."Roles" VALUES ('01a2d664-858f-7aad-918e-e0d785239f35', 'Billing', 'billing', 1893747630000, NULL, false, 7, NULL, false);
INSERT INTO public."Roles" VALUES ('01a2d700-1ca5-75a9-a240-3d4487218c70', 'Billing', 'billing', 1893747630000, NULL, false, 7, 'shop', false);
INSERT INTO public."Roles" VALUES ('01a2d700-1cb9-7b7a-87b5-6a7ce4f6e5ea', 'Sellers', 'sellers', NULL, NULL, false, 7, 'shop', false);

INSERT INTO public."SearchWords" VALUES ('ada', '01a2d664-8403-740d-b51a-b883a917c42b');
INSERT INTO public."SearchWords" VALUES ('com', '01a2d664-8403-740d-b51a-b883a917c42b');
INSERT INTO public."SearchWords" VALUES ('example', '01a2d664-8403-740d-b51a-b883a917c42b');
INSERT INTO public."SearchWords" VALUES ('max', '01a2d664-8403-740d-b51a-b883a917c42b');
INSERT INTO public."SearchWords" VALUES ('muster', '01a2d664-8403-740d-b51a-b883a917c42b');
INSERT INTO public."SearchWords" VALUES ('com', '01a2d664-85aa-7aa8-9fab-4fde77bbbba8');
INSERT INTO public."SearchWords" VALUES ('example', '01a2d664-85aa-7aa8-9fab-4fde77bbbba8');
INSERT INTO public."SearchWords" VALUES ('max', '01a2d664-85aa-7aa8-9fab-4fde77bbbba8');
INSERT INTO public."SearchWords" VALUES ('muster', '01a2d664-85aa-7aa8-9fab-4fde77bbbba8');
INSERT INTO public."SearchWords" VALUES ('bea', '01a2d664-8741-7d5d-b2fc-40fbe768a7b0');
INSERT INTO public."SearchWords" VALUES ('com', '01a2d664-8741-7d5d-b2fc-40fbe768a7b0');
INSERT INTO public."SearchWords" VALUES ('example', '01a2d664-8741-7d5d-b2fc-40fbe768a7b0');
INSERT INTO public."SearchWords" VALUES ('max', '01a2d664-8741-7d5d-b2fc-40fbe768a7b0');
INSERT INTO public."SearchWords" VALUES ('muster', '01a2d664-8741-7d5d-b2fc-40fbe768a7b0');
INSERT INTO public."SearchWords" VALUES ('1', '01a2d664-8845-7fd5-87d8-577e7050d5fa');
INSERT INTO public."SearchWords" VALUES ('2', '01a2d664-884b-725e-8d98-526cf76b0ea8');
INSERT INTO public."SearchWords" VALUES ('2f5c7e90ab34', '01a2d664-8845-7198-a0d5-e61b2ecea568');
INSERT INTO public."SearchWords" VALUES ('4e6a', '01a2d664-8845-7198-a0d5-e61b2ecea568');
INSERT INTO public."SearchWords" VALUES ('8b11', '01a2d664-8845-7198-a0d5-e61b2ecea568');
INSERT INTO public."SearchWords" VALUES ('9c0b', '01a2d664-8845-7198-a0d5-e61b2ecea568');
INSERT INTO public."SearchWords" VALUES ('address', '01a2d664-884b-725e-8d98-526cf76b0ea8');
INSERT INTO public."SearchWords" VALUES ('ann', '01a2d664-8845-7198-a0d5-e61b2ecea568');
INSERT INTO public."SearchWords" VALUES ('bob', '01a2d664-8845-72c2-942f-3a0fe2f85b27');
INSERT INTO public."SearchWords" VALUES ('c41e88d20a7b4f3e9d6c5b1a0f2e3d47', '01a2d664-8845-72c2-942f-3a0fe2f85b27');
INSERT INTO public."SearchWords" VALUES ('com', '01a2d664-8845-7198-a0d5-e61b2ecea568');
INSERT INTO public."SearchWords" VALUES ('com', '01a2d664-8845-72c2-942f-3a0fe2f85b27');
INSERT INTO public."SearchWords" VALUES ('com', '01a2d664-8845-7fd5-87d8-577e7050d5fa');
INSERT INTO public."SearchWords" VALUES ('example', '01a2d664-8845-7198-a0d5-e61b2ecea568');
INSERT INTO public."SearchWords" VALUES ('example', '01a2d664-8845-72c2-942f-3a0fe2f85b27');
INSERT INTO public."SearchWords" VALUES ('example', '01a2d664-8845-7fd5-87d8-577e7050d5fa');
INSERT INTO public."SearchWords" VALUES ('müller', '01a2d664-8845-7fd5-87d8-577e7050d5fa');
INSERT INTO public."SearchWords" VALUES ('no', '01a2d664-884b-725e-8d98-526cf76b0ea8');
INSERT INTO public."SearchWords" VALUES ('shop:1', '01a2d664-8845-7fd5-87d8-577e7050d5fa');
INSERT INTO public."SearchWords" VALUES ('shop:2', '01a2d664-884b-725e-8d98-526cf76b0ea8');
INSERT INTO public."SearchWords" VALUES ('shop:7d3f1a52', '01a2d664-8845-7198-a0d5-e61b2ecea568');
INSERT INTO public."SearchWords" VALUES ('shop:c41e88d20a7b4f3e9d6c5b1a0f2e3d47', '01a2d664-8845-72c2-942f-3a0fe2f85b27');
INSERT INTO public."SearchWords" VALUES ('zoe', '01a2d664-8845-7fd5-87d8-577e7050d5fa');
INSERT INTO public."SearchWords" VALUES ('zoë', '01a2d664-8845-7fd5-87d8-577e7050d5fa');
INSERT INTO public."SearchWords" VALUES ('2f5c7e90ab34', '01a2d664-88a3-7386-9b0b-62f63ac418a5');
INSERT INTO public."SearchWords" VALUES ('4e6a', '01a2d664-88a3-7386-9b0b-62f63ac418a5');
INSERT INTO public."SearchWords" VALUES ('8b11', '01a2d664-88a3-7386-9b0b-62f63ac418a5');
INSERT INTO public."SearchWords" VALUES ('9c0b', '01a2d664-88a3-7386-9b0b-62f63ac418a5');
INSERT INTO public."SearchWords" VALUES ('ann', '01a2d664-88a3-7386-9b0b-62f63ac418a5');
INSERT INTO public."SearchWords" VALUES ('com', '01a2d664-88a3-7386-9b0b-62f63ac418a5');
INSERT INTO public."SearchWords" VALUES ('example', '01a2d664-88a3-7386-9b0b-62f63ac418a5');
INSERT INTO public."SearchWords" VALUES ('shop:7d3f1a52', '01a2d664-88a3-7386-9b0b-62f63ac418a5');
INSERT INTO public."SearchWords" VALUES ('3', '01a2d664-88ed-711c-a370-60964da9c0d5');
INSERT INTO public."SearchWords" VALUES ('com', '01a2d664-88ed-711c-a370-60964da9c0d5');
INSERT INTO public."SearchWords" VALUES ('cy', '01a2d664-88ed-711c-a370-60964da9c0d5');
INSERT INTO public."SearchWords" VALUES ('example', '01a2d664-88ed-711c-a370-60964da9c0d5');
INSERT INTO public."SearchWords" VALUES ('shop:3', '01a2d664-88ed-711c-a370-60964da9c0d5');
INSERT INTO public."SearchWords" VALUES ('42', '01a2d664-8900-7dbd-ba3c-60dbfe565c5b');
INSERT INTO public."SearchWords" VALUES ('com', '01a2d664-8900-7dbd-ba3c-60dbfe565c5b');
INSERT INTO public."SearchWords" VALUES ('example', '01a2d664-8900-7dbd-ba3c-60dbfe565c5b');
INSERT INTO public."SearchWords" VALUES ('max', '01a2d664-8900-7dbd-ba3c-60dbfe565c5b');
INSERT INTO public."SearchWords" VALUES ('shop:42', '01a2d664-8900-7dbd-ba3c-60dbfe565c5b');
INSERT INTO public."SearchWords" VALUES ('com', '01a2d664-8967-79c6-a7ec-4e70160d9a0e');
INSERT INTO public."SearchWords" VALUES ('example', '01a2d664-8967-79c6-a7ec-4e70160d9a0e');
INSERT INTO public."SearchWords" VALUES ('ivy', '01a2d664-8967-79c6-a7ec-4e70160d9a0e');
INSERT INTO public."SearchWords" VALUES ('com', '01a2d664-897a-7a5b-ae3b-5967aef0dbd8');
INSERT INTO public."SearchWords" VALUES ('eve', '01a2d664-897a-7a5b-ae3b-5967aef0dbd8');
INSERT INTO public."SearchWords" VALUES ('example', '01a2d664-897a-7a5b-ae3b-5967aef0dbd8');
INSERT INTO public."SearchWords" VALUES ('max', '01a2d664-897a-7a5b-ae3b-5967aef0dbd8');
INSERT INTO public."SearchWords" VALUES ('muster', '01a2d664-897a-7a5b-ae3b-5967aef0dbd8');
INSERT INTO public."SearchWords" VALUES ('0a7b', '01a2d664-8845-72c2-942f-3a0fe2f85b27');
INSERT INTO public."SearchWords" VALUES ('4f3e', '01a2d664-8845-72c2-942f-3a0fe2f85b27');
INSERT INTO public."SearchWords" VALUES ('5b1a0f2e3d47', '01a2d664-8845-72c2-942f-3a0fe2f85b27');
INSERT INTO public."SearchWords" VALUES ('9d6c', '01a2d664-8845-72c2-942f-3a0fe2f85b27');
INSERT INTO public."SearchWords" VALUES ('shop:c41e88d2', '01a2d664-8845-72c2-942f-3a0fe2f85b27');
INSERT INTO public."SearchWords" VALUES ('ended', '01a2d700-1e42-7597-91b6-5a304674bb11');
INSERT INTO public."SearchWords" VALUES ('shop:ended', '01a2d700-1e42-7597-91b6-5a304674bb11');
INSERT INTO public."SearchWords" VALUES ('7', '01a2d700-20c6-762f-9e73-d95b3342b3d0');
INSERT INTO public."SearchWords" VALUES ('forum:7', '01a2d700-20c6-762f-9e73-d95b3342b3d0');

INSERT INTO public."Sessions" VALUES ('01a2d664-85af-79c1-8ddb-496bae301cf3', '5222e4af47460a84098703ee6e4115da1de49dc165f9088ffcb7e40ded197e9b', '01a2d664-85aa-7aa8-9fab-4fde77bbbba8', 'Firefox on Linux', '2001:db8:2::1', 1893488430000, 1893488430000, 1893488430000, false, false, 'Passkey', 1893488430000, false, NULL);
INSERT INTO public."Sessions" VALUES ('01a2d664-8717-7619-a42f-8d92e955c3d8', 'e4e0040c7692e03f0b05225e5ca4b8ac05b711d49d303546b84b50794a6a8c55', '01a2d664-85aa-7aa8-9fab-4fde77bbbba8', 'Firefox on Linux', '2001:db8:3::1', 1893488460000, 1893488490000, 1893488460000, false, false, 'Authenticator', 1893488460000, false, NULL);
INSERT INTO public."Sessions" VALUES ('01a2d664-8740-7a31-8228-b3203e020111', 'b6ef914d75b7c3cc988b5a82bf148cdf4b1c79e7adb77bfb9b453bf46231087a', '01a2d664-85aa-7aa8-9fab-4fde77bbbba8', 'Firefox on Linux', '2001:db8:4::1', 1893488490000, 1893488490000, 1893488490000, false, false, NULL, NULL, true, 'Authenticator');
INSERT INTO public."Sessions" VALUES ('01a2d664-8745-7536-9e5b-0a69164c4e4a', 'a2a36cde758aab96b8f19a8838e516b95cd9077815f8437a92a442aefc5ce5e2', '01a2d664-8741-7d5d-b2fc-40fbe768a7b0', 'Firefox on Linux', '2001:db8:5::1', 1893488490000, 1893488490000, 1893488490000, false, false, NULL, NULL, false, NULL);
INSERT INTO public."Sessions" VALUES ('01a2d664-88f4-7ff5-8cd4-ee3042ff3cff', '5538afc2c67fd07c26c49a1f22e4304a1429ec9a6eb7286571f535c0c1fa3839', '01a2d664-88ed-711c-a370-60964da9c0d5', 'Firefox on Linux', '2001:db8:8::1', 1893488490000, 1893488490000, 1893488490000, true, false, NULL, NULL, false, NULL);
INSERT INTO public."Sessions" VALUES ('01a2d664-8931-7d7e-a210-2310fb81558b', '908f27494617e49c7188c326868f8e8f67ba5a637db41b050a6fccc2a946b348', '01a2d664-8900-7dbd-ba3c-60dbfe565c5b', 'Firefox on Linux', '2001:db8:c::1', 1893488520000, 1893488550000, 1893488520000, true, false, 'Authenticator', 1893488550000, false, NULL);
INSERT INTO public."Sessions" VALUES ('01a2d664-8941-7e32-9251-86aac7bd1bc0', '9c488c6b7af231d5b09f8a3c94c13a98b172ae6c4a9acbda4e19b58a3e0d198f', '01a2d664-8900-7dbd-ba3c-60dbfe565c5b', 'Firefox on Linux', '2001:db8:d::1', 1893488550000, 1893488550000, 1893488550000, true, false, NULL, NULL, false, NULL);
INSERT INTO public."Sessions" VALUES ('01a2d664-8981-729e-a793-7bd0ccdfcdb4', 'be1f841a58c13db210df8d2b8002c50c027fd085855f52995dfbcce2eae37855', '01a2d664-8403-740d-b51a-b883a917c42b', 'Firefox on Linux', '2001:db8:1::1', 1893488580000, 1893488580000, 1893488580000, false, false, 'Authenticator', 1893488580000, false, NULL);

INSERT INTO public."SpentHandOffs" VALUES ('fd37cabc14d415b71789c157f8465b02787afa2ee7d81a3e57ebaba83c7b694a', 'q/7ff0c+fNuFIaeGLYBPPKcv9tJJC6DDUTSiqQdydTM=', 1893492090000, '');
INSERT INTO public."SpentHandOffs" VALUES ('338541101c27b38c7c9880ad4a6071c93b83bfd4cab598efb4c703d274562035', 'q/7ff0c+fNuFIaeGLYBPPKcv9tJJC6DDUTSiqQdydTM=', 1893492090000, '');
INSERT INTO public."SpentHandOffs" VALUES ('66a2c321c066a40834d9ad7bbd9b06f903259415e8c5b85d0fc6e9d4bf5a5049', 'YsH6ss9hU1RGmS98oARiiatbnbhRnZMSu0TZB30S3OA=', 1893492090000, '');
INSERT INTO public."SpentHandOffs" VALUES ('442cbc64765a6365ee1a3996d629bfe1eb27520dde4acd5d7190366bfc8458d6', 'cpxVOA1wa6ojQYnCkY8TQm9VSeLgyE0cN3otqPm+ocM=', 1893492090000, '');
INSERT INTO public."SpentHandOffs" VALUES ('7acb6a21200f90c2f482c2bd1225205395c7d3ecb68a78057713beed72030591', 'cpxVOA1wa6ojQYnCkY8TQm9VSeLgyE0cN3otqPm+ocM=', 1893492090000, '');
INSERT INTO public."SpentHandOffs" VALUES ('b432fb87d1391ee0174384cf389ecc0a27e2c61e9e0a6049597dac277af035c0', 'cpxVOA1wa6ojQYnCkY8TQm9VSeLgyE0cN3otqPm+ocM=', 1893492090000, '');
INSERT INTO public."SpentHandOffs" VALUES ('f33b374f592f0ef337464c884f93fb300df52ab9b2a3979170ee88dea61365dd', 'cpxVOA1wa6ojQYnCkY8TQm9VSeLgyE0cN3otqPm+ocM=', 1893492120000, '');
INSERT INTO public."SpentHandOffs" VALUES ('e705d7301ede766e66840f33c1fe36c951b251483a50eb3e892807e63dafe86a', 'cpxVOA1wa6ojQYnCkY8TQm9VSeLgyE0cN3otqPm+ocM=', 1893492120000, '');
INSERT INTO public."SpentHandOffs" VALUES ('b94675ea487abe9b0c2d5af581d72b98bf1a4aa714d240d1f30e83e629cc57ca', 'cpxVOA1wa6ojQYnCkY8TQm9VSeLgyE0cN3otqPm+ocM=', 1893492150000, '');
INSERT INTO public."SpentHandOffs" VALUES ('38ea49bb2ac75ca857f9fb32c379bed3f38309eca0f8330fcb41fdeac80455ff', 'caM6Rd9foftKxLS7mPSPLe3A+VaQCw8YcE/9TNVOFZ8=', 1893492150000, '');
INSERT INTO public."SpentHandOffs" VALUES ('cb665d5fa541107ac982dc62c9b472312596c38a8d6acdeed3823ae523362e57', 'lM14SZBEO90HA7tsYcdXBApL+xVtpY92ahVSIMMOJ0w=', 1893492210000, '0b05ca93fe62f38f83cdfe082cf53d5befe9fcd7e85e6319d3997f56efb3207b');
INSERT INTO public."SpentHandOffs" VALUES ('fd533accf38610a9ef249f8ba2ed23b55a1c62cc6237ec28a7782c0da8fbaf86', 'lM14SZBEO90HA7tsYcdXBApL+xVtpY92ahVSIMMOJ0w=', 1893492210000, '756b407c437abcbdaa17a55482dd454fad1b128b78d5824812757051fec7d531');
INSERT INTO public."SpentHandOffs" VALUES ('1a1dd275faf7cd1e928e092ad5fdf7140a872de8533ac4792fd1a76727678351', 'ypp/c5UP2OXEdZoA3bPzJdv82HJnCwVmHkeg9Jx03CY=', 1893492210000, '8dc107c8ef7e8a08e3f6bd57662a6c12d52d482dc4b9058de1acfaff9afdb066');
INSERT INTO public."SpentHandOffs" VALUES ('cb5ab681a8f3aae38dfc547b311c9d1d8274643e5274bd260e9ccc621635bc4c', 'ypp/c5UP2OXEdZoA3bPzJdv82HJnCwVmHkeg9Jx03CY=', 1893492210000, '7632ab9d416f1c92240381e68529e9df3b2c0c84349e2de5a8ac762d64820120');
INSERT INTO public."SpentHandOffs" VALUES ('358ce4b51bb6f3b1d9af27c7dee93c4a35f817bca5ac5b745aa1b1e5cf0c4cb8', '12hdfy5pJ5oS5t48iWsOvSHrKI8XhlEAqVdJ4ukdWX4=', 1893492210000, '8b2af27ac5e7b9d8b3633abec8eaa24f566b07639a6ce51e85ce21cc93e589fc');

INSERT INTO public."StoredKeys" VALUES ('audit', 'v1.28af2ad8.t1_6a9C1k6Xa2vJRG2CJU1Aun2j7kVOuH8gW9TqP8uckU6aVY4GNjo0JU7QDWt5n1uo-sDeGcHzYr1OK');
INSERT INTO public."StoredKeys" VALUES ('fingerprint', 'v1.28af2ad8.qy1mT-EDHrqM6kgF38NN8ImsEs_ZXMLPEvIlzVJxjB3uIEQvhVOnQDd74Mh6tl6djO5CA8LngyrLt9RW');

INSERT INTO public."Strikes" VALUES (3, 'share/sign-in', '01a2d664-8403-740d-b51a-b883a917c42b', NULL, '97cc5dc7960e718d6fd68dc6d0273a8a3f91d25ebe546c834dd33c09241879fe', 1893488400000, 1893492000000);
INSERT INTO public."Strikes" VALUES (7, 'share/sign-in', '01a2d664-85aa-7aa8-9fab-4fde77bbbba8', NULL, 'bedf6a9b4ba8aaa057853e8cc314a1f042a24437b318cd9e3d0ee06687d4913a', 1893488430000, 1893492030000);
INSERT INTO public."Strikes" VALUES (8, 'share/change', '01a2d664-85aa-7aa8-9fab-4fde77bbbba8/BackupCodesCreated', NULL, 'bedf6a9b4ba8aaa057853e8cc314a1f042a24437b318cd9e3d0ee06687d4913a', 1893488430000, 1893492030000);
INSERT INTO public."Strikes" VALUES (9, 'share/change', '01a2d664-85aa-7aa8-9fab-4fde77bbbba8/PasskeyAdded', NULL, 'bedf6a9b4ba8aaa057853e8cc314a1f042a24437b318cd9e3d0ee06687d4913a', 1893488430000, 1893492030000);
INSERT INTO public."Strikes" VALUES (12, 'share/sign-in', '01a2d664-85aa-7aa8-9fab-4fde77bbbba8', NULL, '86257f56ad5299af587a50d42d6d7057abe15ed56dd49e3abe71ef7faf062541', 1893488430000, 1893492030000);
INSERT INTO public."Strikes" VALUES (16, 'share/sign-in', '01a2d664-85aa-7aa8-9fab-4fde77bbbba8', NULL, 'cee57a2a28e102d82c5e534a9de728f9e731c0edbae0275bd68740dbf6aa1e1f', 1893488490000, 1893492090000);
INSERT INTO public."Strikes" VALUES (19, 'share/sign-in', '01a2d664-8741-7d5d-b2fc-40fbe768a7b0', NULL, '09edaef5c064e2a7e865ef563a7017f665c492c7a80e79727291d37ed2cfa588', 1893488490000, 1893492090000);
INSERT INTO public."Strikes" VALUES (20, 'share/record', '01a2d664-85aa-7aa8-9fab-4fde77bbbba8/AppOpened/Succeeded/Wiki', NULL, '86257f56ad5299af587a50d42d6d7057abe15ed56dd49e3abe71ef7faf062541', 1893488490000, 1893492090000);
INSERT INTO public."Strikes" VALUES (21, 'share/record', '01a2d664-85aa-7aa8-9fab-4fde77bbbba8/AppOpened/Succeeded/Wiki', NULL, 'cee57a2a28e102d82c5e534a9de728f9e731c0edbae0275bd68740dbf6aa1e1f', 1893488490000, 1893492090000);
INSERT INTO public."Strikes" VALUES (22, 'share/change', '01a2d664-8900-7dbd-ba3c-60dbfe565c5b/BackupCodesCreated', NULL, '08229f513ebf1ecb4e193454fd72f6b0e2fd619bdf52c126f3074d6b9f0fe92b', 1893488490000, 1893492090000);
INSERT INTO public."Strikes" VALUES (26, 'share/sign-in', '01a2d664-8403-740d-b51a-b883a917c42b', NULL, '97cc5dc7960e718d6fd68dc6d0273a8a3f91d25ebe546c834dd33c09241879fe', 1893488550000, 1893492150000);
INSERT INTO public."Strikes" VALUES (28, 'share/change', '01a2d700-1e42-7597-91b6-5a304674bb11/BackupCodesCreated', NULL, '756b407c437abcbdaa17a55482dd454fad1b128b78d5824812757051fec7d531', 1893488610000, 1893492210000);
INSERT INTO public."Strikes" VALUES (29, 'share/change', '01a2d700-1feb-7917-8a2f-d8cbeb1145c8/BackupCodesCreated', NULL, '7632ab9d416f1c92240381e68529e9df3b2c0c84349e2de5a8ac762d64820120', 1893488610000, 1893492210000);

INSERT INTO public."Users" VALUES ('01a2d664-8403-740d-b51a-b883a917c42b', 'ada@example.com', 'Max Muster', 'max muster', true, 1893488400000, 1893488400000, 1893488580000, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, 'ada@example.com', NULL, NULL, NULL, 1893488430000, false, false);
INSERT INTO public."Users" VALUES ('01a2d664-85aa-7aa8-9fab-4fde77bbbba8', 'max@example.com', 'Max Muster', 'max muster', false, 1893488430000, 1893488430000, 1893488490000, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, 'max@example.com', NULL, NULL, NULL, 1893488430000, false, false);
INSERT INTO public."Users" VALUES ('01a2d664-8741-7d5d-b2fc-40fbe768a7b0', 'bea@example.com', 'Max Muster', 'max muster', false, 1893488490000, 1893488490000, 1893488490000, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, 'bea@example.com', NULL, NULL, NULL, NULL, false, false);
INSERT INTO public."Users" VALUES ('01a2d664-8845-7198-a0d5-e61b2ecea568', 'ann@example.com', 'Ann', 'ann', false, 1893488490000, 1893488490000, NULL, NULL, NULL, NULL, NULL, '7D3F1A52-9C0B-4E6A-8B11-2F5C7E90AB34', 'shop:7d3f1a52-9c0b-4e6a-8b11-2f5c7e90ab34 ', NULL, NULL, NULL, false, 'ann@example.com', NULL, NULL, NULL, NULL, false, false);
INSERT INTO public."Users" VALUES ('01a2d664-8845-72c2-942f-3a0fe2f85b27', 'bob@example.com', 'Bob', 'bob', false, 1893488490000, 1893488490000, NULL, NULL, NULL, NULL, NULL, 'c41e88d20a7b4f3e9d6c5b1a0f2e3d47', 'shop:c41e88d2-0a7b-4f3e-9d6c-5b1a0f2e3d47 ', NULL, NULL, NULL, false, 'bob@example.com', NULL, NULL, NULL, NULL, false, false);
INSERT INTO public."Users" VALUES ('01a2d664-8845-7fd5-87d8-577e7050d5fa', 'zoe@example.com', 'Zoë Müller', 'zoë müller', false, 1893488490000, 1893488490000, NULL, NULL, NULL, NULL, NULL, '1', 'shop:1 ', NULL, NULL, NULL, false, 'zoe@example.com', NULL, NULL, NULL, NULL, false, false);
INSERT INTO public."Users" VALUES ('01a2d664-884b-725e-8d98-526cf76b0ea8', 'No Address', 'No Address', 'no address', false, 1893488490000, 1893488490000, NULL, NULL, NULL, NULL, NULL, '2', 'shop:2 ', NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, false, false);
INSERT INTO public."Users" VALUES ('01a2d664-88a3-7386-9b0b-62f63ac418a5', 'ann@example.com', 'ann', 'ann', false, 1893488490000, 1893488490000, 1893488490000, 1893488610000, NULL, NULL, NULL, '7d3f1a52-9c0b-4e6a-8b11-2f5c7e90ab34', 'shop:7d3f1a52-9c0b-4e6a-8b11-2f5c7e90ab34 ', NULL, NULL, NULL, false, 'ann@example.com', NULL, NULL, NULL, NULL, false, false);
INSERT INTO public."Users" VALUES ('01a2d664-88ed-711c-a370-60964da9c0d5', 'cy@example.com', 'cy', 'cy', false, 1893488490000, 1893488490000, NULL, NULL, NULL, NULL, NULL, '3', 'shop:3 ', NULL, NULL, NULL, false, 'cy@example.com', NULL, NULL, NULL, NULL, false, false);
INSERT INTO public."Users" VALUES ('01a2d664-8900-7dbd-ba3c-60dbfe565c5b', 'max@example.com', 'max', 'max', false, 1893488490000, 1893488490000, 1893488550000, NULL, NULL, NULL, NULL, '42', 'shop:42 ', NULL, NULL, NULL, false, 'max@example.com', NULL, NULL, NULL, 1893488490000, false, false);
INSERT INTO public."Users" VALUES ('01a2d664-8967-79c6-a7ec-4e70160d9a0e', 'ivy@example.com', 'Ivy', 'ivy', false, 1893488550000, 1893488550000, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, 'ivy@example.com', NULL, NULL, NULL, NULL, false, true);
INSERT INTO public."Users" VALUES ('01a2d664-897a-7a5b-ae3b-5967aef0dbd8', 'eve@example.com', 'Max Muster', 'max muster', false, 1893488550000, 1893488550000, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, 'eve@example.com', NULL, NULL, NULL, NULL, false, false);
INSERT INTO public."Users" VALUES ('01a2d700-1e42-7597-91b6-5a304674bb11', 'ended', 'ended', 'ended', false, 1893488610000, 1893488610000, 1893488610000, NULL, NULL, NULL, NULL, 'ended', 'shop:ended ', NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, 1893488610000, false, false);
INSERT INTO public."Users" VALUES ('01a2d700-20c6-762f-9e73-d95b3342b3d0', '7', '7', '7', false, 1893488610000, 1893488610000, 1893488610000, NULL, NULL, NULL, NULL, '7', 'forum:7 ', NULL, NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, false, false);

INSERT INTO public."Visits" VALUES ('01a2d664-88f4-7ff5-8cd4-ee3042ff3cff', 'CwzorNFAEwX5YVNp88eTST~7b550b66~shop~', 'SignIn', '80272053-b08a-4d5b-8b49-068a4d2a7508', 'hrr16O9Rvckosc3kT1evgysqjQOQr/tHmp+s6D5GJLs=', NULL, NULL);
INSERT INTO public."Visits" VALUES ('01a2d664-8931-7d7e-a210-2310fb81558b', 'r9AJPDmbcBAJm5ZyNa8YgI~0c23464c~shop~', 'Security', 'ed39a293-1595-447c-956f-f525914b8927', 'hrr16O9Rvckosc3kT1evgysqjQOQr/tHmp+s6D5GJLs=', NULL, NULL);
INSERT INTO public."Visits" VALUES ('01a2d664-8941-7e32-9251-86aac7bd1bc0', '7CVZyTZE5sxe73JkWEIkof~551bbcc6~shop~', 'SignIn', '81f70f35-c046-4ae3-b91e-ad432e8b7867', 'hrr16O9Rvckosc3kT1evgysqjQOQr/tHmp+s6D5GJLs=', NULL, NULL);

INSERT INTO public."__EFMigrationsHistory" VALUES ('20261218232811_Initial', '10.0.15');
INSERT INTO public."__EFMigrationsHistory" VALUES ('20261218234521_Indexes', '10.0.15');
INSERT INTO public."__EFMigrationsHistory" VALUES ('20261219223247_Proofs', '10.0.15');
INSERT INTO public."__EFMigrationsHistory" VALUES ('20261219233931_OldIds', '10.0.15');
INSERT INTO public."__EFMigrationsHistory" VALUES ('20261220001812_AppCookies', '10.0.15');
INSERT INTO public."__EFMigrationsHistory" VALUES ('20261220005129_Languages', '10.0.15');
INSERT INTO public."__EFMigrationsHistory" VALUES ('20261220011629_HelpDeskAndWebhooks', '10.0.15');
INSERT INTO public."__EFMigrationsHistory" VALUES ('20261221045355_SharesAndAppProof', '10.0.15');
INSERT INTO public."__EFMigrationsHistory" VALUES ('20261221061834_LinkedAccounts', '10.0.15');
INSERT INTO public."__EFMigrationsHistory" VALUES ('20261221101143_ImportBaselines', '10.0.15');
INSERT INTO public."__EFMigrationsHistory" VALUES ('20270102121350_SafeDefaults', '10.0.15');
INSERT INTO public."__EFMigrationsHistory" VALUES ('20270102140309_Logins', '10.0.15');

SELECT pg_catalog.setval('public."Strikes_Id_seq"', 30, true);

ALTER TABLE ONLY public."AdoptionDays"
    ADD CONSTRAINT "PK_AdoptionDays" PRIMARY KEY ("Day");

ALTER TABLE ONLY public."AppSessions"
    ADD CONSTRAINT "PK_AppSessions" PRIMARY KEY ("TokenHash");

ALTER TABLE ONLY public."AppTickets"
    ADD CONSTRAINT "PK_AppTickets" PRIMARY KEY ("TokenHash");

ALTER TABLE ONLY public."AuditEvents"
    ADD CONSTRAINT "PK_AuditEvents" PRIMARY KEY ("Sequence");

ALTER TABLE ONLY public."Authenticators"
    ADD CONSTRAINT "PK_Authenticators" PRIMARY KEY ("Id");

ALTER TABLE ONLY public."BackupCodeSets"
    ADD CONSTRAINT "PK_BackupCodeSets" PRIMARY KEY ("Id");

ALTER TABLE ONLY public."BackupCodes"
    ADD CONSTRAINT "PK_BackupCodes" PRIMARY KEY ("Id");

ALTER TABLE ONLY public."BrowserGrants"
    ADD CONSTRAINT "PK_BrowserGrants" PRIMARY KEY ("UserId", "BrowserHash", "Kind");

ALTER TABLE ONLY public."Challenges"
    ADD CONSTRAINT "PK_Challenges" PRIMARY KEY ("Hash");

ALTER TABLE ONLY public."ClientLogins"
    ADD CONSTRAINT "PK_ClientLogins" PRIMARY KEY ("UserId");

ALTER TABLE ONLY public."ClientRecords"
    ADD CONSTRAINT "PK_ClientRecords" PRIMARY KEY ("ClientId");

ALTER TABLE ONLY public."DeletedLinkedAccounts"
    ADD CONSTRAINT "PK_DeletedLinkedAccounts" PRIMARY KEY ("NamePrint");

ALTER TABLE ONLY public."DeletedUsers"
    ADD CONSTRAINT "PK_DeletedUsers" PRIMARY KEY ("Id");

ALTER TABLE ONLY public."FamiliarBrowsers"
    ADD CONSTRAINT "PK_FamiliarBrowsers" PRIMARY KEY ("UserId", "BrowserHash");

ALTER TABLE ONLY public."FormerMemberships"
    ADD CONSTRAINT "PK_FormerMemberships" PRIMARY KEY ("UserId", "RoleId");

ALTER TABLE ONLY public."ImportBaselines"
    ADD CONSTRAINT "PK_ImportBaselines" PRIMARY KEY ("UserId");

ALTER TABLE ONLY public."ImportRecords"
    ADD CONSTRAINT "PK_ImportRecords" PRIMARY KEY ("UserId");

ALTER TABLE ONLY public."Links"
    ADD CONSTRAINT "PK_Links" PRIMARY KEY ("TokenHash");

ALTER TABLE ONLY public."Memberships"
    ADD CONSTRAINT "PK_Memberships" PRIMARY KEY ("UserId", "RoleId");

ALTER TABLE ONLY public."Outbox"
    ADD CONSTRAINT "PK_Outbox" PRIMARY KEY ("Id");

ALTER TABLE ONLY public."Passkeys"
    ADD CONSTRAINT "PK_Passkeys" PRIMARY KEY ("Id");

ALTER TABLE ONLY public."PasswordLogins"
    ADD CONSTRAINT "PK_PasswordLogins" PRIMARY KEY ("UserId");

ALTER TABLE ONLY public."PendingAuthenticators"
    ADD CONSTRAINT "PK_PendingAuthenticators" PRIMARY KEY ("Id");

ALTER TABLE ONLY public."PendingSignIns"
    ADD CONSTRAINT "PK_PendingSignIns" PRIMARY KEY ("BrowserHash");

ALTER TABLE ONLY public."PendingUpgrades"
    ADD CONSTRAINT "PK_PendingUpgrades" PRIMARY KEY ("Name");

ALTER TABLE ONLY public."Reminders"
    ADD CONSTRAINT "PK_Reminders" PRIMARY KEY ("UserId", "Deadline", "DaysAhead");

ALTER TABLE ONLY public."Resets"
    ADD CONSTRAINT "PK_Resets" PRIMARY KEY ("Id");

ALTER TABLE ONLY public."Roles"
    ADD CONSTRAINT "PK_Roles" PRIMARY KEY ("Id");

ALTER TABLE ONLY public."SearchWords"
    ADD CONSTRAINT "PK_SearchWords" PRIMARY KEY ("Word", "UserId");

ALTER TABLE ONLY public."Sessions"
    ADD CONSTRAINT "PK_Sessions" PRIMARY KEY ("Id");

ALTER TABLE ONLY public."SpentHandOffs"
    ADD CONSTRAINT "PK_SpentHandOffs" PRIMARY KEY ("Hash");

ALTER TABLE ONLY public."StoredKeys"
    ADD CONSTRAINT "PK_StoredKeys" PRIMARY KEY ("Name");

ALTER TABLE ONLY public."Strikes"
    ADD CONSTRAINT "PK_Strikes" PRIMARY KEY ("Id");

ALTER TABLE ONLY public."Tickets"
    ADD CONSTRAINT "PK_Tickets" PRIMARY KEY ("TokenHash");

ALTER TABLE ONLY public."Users"
    ADD CONSTRAINT "PK_Users" PRIMARY KEY ("Id");

ALTER TABLE ONLY public."Visits"
    ADD CONSTRAINT "PK_Visits" PRIMARY KEY ("SessionId");

ALTER TABLE ONLY public."WebhookCursors"
    ADD CONSTRAINT "PK_WebhookCursors" PRIMARY KEY ("Endpoint");

ALTER TABLE ONLY public."__EFMigrationsHistory"
    ADD CONSTRAINT "PK___EFMigrationsHistory" PRIMARY KEY ("MigrationId");

CREATE INDEX "IX_AppSessions_SessionId_App" ON public."AppSessions" USING btree ("SessionId", "App");

CREATE INDEX "IX_AppTickets_SessionId" ON public."AppTickets" USING btree ("SessionId");

CREATE INDEX "IX_AuditEvents_ActorId_Sequence" ON public."AuditEvents" USING btree ("ActorId", "Sequence");

CREATE INDEX "IX_AuditEvents_At_Sequence" ON public."AuditEvents" USING btree ("At", "Sequence");

CREATE INDEX "IX_AuditEvents_Kind_At_Sequence" ON public."AuditEvents" USING btree ("Kind", "At", "Sequence");

CREATE INDEX "IX_AuditEvents_Outcome_At_Sequence" ON public."AuditEvents" USING btree ("Outcome", "At", "Sequence") WHERE ("Outcome" = 'Failed'::text);

CREATE INDEX "IX_AuditEvents_Outcome_Kind_At_Sequence" ON public."AuditEvents" USING btree ("Outcome", "Kind", "At", "Sequence") WHERE ("Outcome" = 'Failed'::text);

CREATE INDEX "IX_AuditEvents_SubjectId_Sequence" ON public."AuditEvents" USING btree ("SubjectId", "Sequence");

CREATE INDEX "IX_Authenticators_UserId" ON public."Authenticators" USING btree ("UserId");

CREATE UNIQUE INDEX "IX_BackupCodeSets_UserId" ON public."BackupCodeSets" USING btree ("UserId");

CREATE INDEX "IX_BackupCodes_SetId_UsedAt" ON public."BackupCodes" USING btree ("SetId", "UsedAt");

CREATE INDEX "IX_Challenges_BrowserHash" ON public."Challenges" USING btree ("BrowserHash");

CREATE INDEX "IX_Challenges_Network_ExpiresAt" ON public."Challenges" USING btree ("Network", "ExpiresAt");

CREATE UNIQUE INDEX "IX_ClientLogins_ClientId_Subject" ON public."ClientLogins" USING btree ("ClientId", "Subject");

CREATE INDEX "IX_FamiliarBrowsers_BrowserHash" ON public."FamiliarBrowsers" USING btree ("BrowserHash");

CREATE INDEX "IX_FormerMemberships_RoleId" ON public."FormerMemberships" USING btree ("RoleId");

CREATE INDEX "IX_ImportRecords_EmailPrint" ON public."ImportRecords" USING btree ("EmailPrint");

CREATE UNIQUE INDEX "IX_ImportRecords_IdPrint" ON public."ImportRecords" USING btree ("IdPrint");

CREATE INDEX "IX_Links_MailId" ON public."Links" USING btree ("MailId");

CREATE INDEX "IX_Links_Purpose_Email" ON public."Links" USING btree ("Purpose", "Email");

CREATE INDEX "IX_Links_UserId" ON public."Links" USING btree ("UserId");

CREATE INDEX "IX_Memberships_RoleId" ON public."Memberships" USING btree ("RoleId");

CREATE INDEX "IX_Outbox_IsBulk_AttemptedAt" ON public."Outbox" USING btree ("IsBulk", "AttemptedAt");

CREATE INDEX "IX_Outbox_IsBulk_NextAttemptAt" ON public."Outbox" USING btree ("IsBulk", "NextAttemptAt");

CREATE UNIQUE INDEX "IX_Passkeys_CredentialId" ON public."Passkeys" USING btree ("CredentialId");

CREATE INDEX "IX_Passkeys_UserId" ON public."Passkeys" USING btree ("UserId");

CREATE UNIQUE INDEX "IX_PasswordLogins_Email" ON public."PasswordLogins" USING btree ("Email");

CREATE UNIQUE INDEX "IX_PendingAuthenticators_SessionId" ON public."PendingAuthenticators" USING btree ("SessionId");

CREATE INDEX "IX_PendingSignIns_UserId" ON public."PendingSignIns" USING btree ("UserId");

CREATE INDEX "IX_Resets_ClosedAt" ON public."Resets" USING btree ("ClosedAt");

CREATE INDEX "IX_Resets_MailId" ON public."Resets" USING btree ("MailId");

CREATE UNIQUE INDEX "IX_Resets_OpenFor" ON public."Resets" USING btree ("OpenFor");

CREATE INDEX "IX_Resets_UserId" ON public."Resets" USING btree ("UserId");

CREATE UNIQUE INDEX "IX_Roles_ClientId_NameKey" ON public."Roles" USING btree ("ClientId", "NameKey");

CREATE UNIQUE INDEX "IX_Roles_NameKey" ON public."Roles" USING btree ("NameKey") WHERE ("ClientId" IS NULL);

CREATE INDEX "IX_Roles_WithRule" ON public."Roles" USING btree ("Id") WHERE (("RequiredFrom" IS NOT NULL) OR ("PasskeyRequiredFrom" IS NOT NULL) OR "ForbidsTrust");

CREATE INDEX "IX_SearchWords_UserId" ON public."SearchWords" USING btree ("UserId");

CREATE UNIQUE INDEX "IX_Sessions_TokenHash" ON public."Sessions" USING btree ("TokenHash");

CREATE INDEX "IX_Sessions_UserId" ON public."Sessions" USING btree ("UserId");

CREATE INDEX "IX_SpentHandOffs_SignIn_ExpiresAt" ON public."SpentHandOffs" USING btree ("SignIn", "ExpiresAt");

CREATE INDEX "IX_Strikes_Counter_Subject_ExpiresAt" ON public."Strikes" USING btree ("Counter", "Subject", "ExpiresAt");

CREATE INDEX "IX_Strikes_UserId" ON public."Strikes" USING btree ("UserId");

CREATE INDEX "IX_Tickets_UserId" ON public."Tickets" USING btree ("UserId");

CREATE INDEX "IX_Users_Admins" ON public."Users" USING btree ("Label", "Id") WHERE "IsAdmin";

CREATE INDEX "IX_Users_Blocked" ON public."Users" USING btree ("Label", "Id") WHERE ("BlockedAt" IS NOT NULL);

CREATE INDEX "IX_Users_Disabled" ON public."Users" USING btree ("Label", "Id") WHERE ("DisabledAt" IS NOT NULL);

CREATE INDEX "IX_Users_Email" ON public."Users" USING btree ("Email");

CREATE INDEX "IX_Users_HelpDesk" ON public."Users" USING btree ("Label", "Id") WHERE "IsHelpDesk";

CREATE INDEX "IX_Users_Invited" ON public."Users" USING btree ("Label", "Id") WHERE "IsInvited";

CREATE INDEX "IX_Users_Label_Id" ON public."Users" USING btree ("Label", "Id");

CREATE INDEX "IX_Users_RequiredFrom" ON public."Users" USING btree ("RequiredFrom") WHERE ("RequiredFrom" IS NOT NULL);

ALTER TABLE ONLY public."AppSessions"
    ADD CONSTRAINT "FK_AppSessions_Sessions_SessionId" FOREIGN KEY ("SessionId") REFERENCES public."Sessions"("Id") ON DELETE CASCADE;

ALTER TABLE ONLY public."AppTickets"
    ADD CONSTRAINT "FK_AppTickets_Sessions_SessionId" FOREIGN KEY ("SessionId") REFERENCES public."Sessions"("Id") ON DELETE CASCADE;

ALTER TABLE ONLY public."Authenticators"
    ADD CONSTRAINT "FK_Authenticators_Users_UserId" FOREIGN KEY ("UserId") REFERENCES public."Users"("Id") ON DELETE CASCADE;

ALTER TABLE ONLY public."BackupCodeSets"
    ADD CONSTRAINT "FK_BackupCodeSets_Users_UserId" FOREIGN KEY ("UserId") REFERENCES public."Users"("Id") ON DELETE CASCADE;

ALTER TABLE ONLY public."BackupCodes"
    ADD CONSTRAINT "FK_BackupCodes_BackupCodeSets_SetId" FOREIGN KEY ("SetId") REFERENCES public."BackupCodeSets"("Id") ON DELETE CASCADE;

ALTER TABLE ONLY public."BrowserGrants"
    ADD CONSTRAINT "FK_BrowserGrants_Users_UserId" FOREIGN KEY ("UserId") REFERENCES public."Users"("Id") ON DELETE CASCADE;

ALTER TABLE ONLY public."ClientLogins"
    ADD CONSTRAINT "FK_ClientLogins_Users_UserId" FOREIGN KEY ("UserId") REFERENCES public."Users"("Id") ON DELETE CASCADE;

ALTER TABLE ONLY public."FamiliarBrowsers"
    ADD CONSTRAINT "FK_FamiliarBrowsers_Users_UserId" FOREIGN KEY ("UserId") REFERENCES public."Users"("Id") ON DELETE CASCADE;

ALTER TABLE ONLY public."FormerMemberships"
    ADD CONSTRAINT "FK_FormerMemberships_Roles_RoleId" FOREIGN KEY ("RoleId") REFERENCES public."Roles"("Id") ON DELETE CASCADE;

ALTER TABLE ONLY public."FormerMemberships"
    ADD CONSTRAINT "FK_FormerMemberships_Users_UserId" FOREIGN KEY ("UserId") REFERENCES public."Users"("Id") ON DELETE CASCADE;

ALTER TABLE ONLY public."ImportBaselines"
    ADD CONSTRAINT "FK_ImportBaselines_Users_UserId" FOREIGN KEY ("UserId") REFERENCES public."Users"("Id") ON DELETE CASCADE;

ALTER TABLE ONLY public."Links"
    ADD CONSTRAINT "FK_Links_Users_UserId" FOREIGN KEY ("UserId") REFERENCES public."Users"("Id") ON DELETE CASCADE;

ALTER TABLE ONLY public."Memberships"
    ADD CONSTRAINT "FK_Memberships_Roles_RoleId" FOREIGN KEY ("RoleId") REFERENCES public."Roles"("Id") ON DELETE CASCADE;

ALTER TABLE ONLY public."Memberships"
    ADD CONSTRAINT "FK_Memberships_Users_UserId" FOREIGN KEY ("UserId") REFERENCES public."Users"("Id") ON DELETE CASCADE;

ALTER TABLE ONLY public."Passkeys"
    ADD CONSTRAINT "FK_Passkeys_Users_UserId" FOREIGN KEY ("UserId") REFERENCES public."Users"("Id") ON DELETE CASCADE;

ALTER TABLE ONLY public."PasswordLogins"
    ADD CONSTRAINT "FK_PasswordLogins_Users_UserId" FOREIGN KEY ("UserId") REFERENCES public."Users"("Id") ON DELETE CASCADE;

ALTER TABLE ONLY public."PendingAuthenticators"
    ADD CONSTRAINT "FK_PendingAuthenticators_Sessions_SessionId" FOREIGN KEY ("SessionId") REFERENCES public."Sessions"("Id") ON DELETE CASCADE;

ALTER TABLE ONLY public."PendingSignIns"
    ADD CONSTRAINT "FK_PendingSignIns_Users_UserId" FOREIGN KEY ("UserId") REFERENCES public."Users"("Id") ON DELETE CASCADE;

ALTER TABLE ONLY public."Reminders"
    ADD CONSTRAINT "FK_Reminders_Users_UserId" FOREIGN KEY ("UserId") REFERENCES public."Users"("Id") ON DELETE CASCADE;

ALTER TABLE ONLY public."Resets"
    ADD CONSTRAINT "FK_Resets_Outbox_MailId" FOREIGN KEY ("MailId") REFERENCES public."Outbox"("Id") ON DELETE SET NULL;

ALTER TABLE ONLY public."Resets"
    ADD CONSTRAINT "FK_Resets_Users_UserId" FOREIGN KEY ("UserId") REFERENCES public."Users"("Id") ON DELETE CASCADE;

ALTER TABLE ONLY public."SearchWords"
    ADD CONSTRAINT "FK_SearchWords_Users_UserId" FOREIGN KEY ("UserId") REFERENCES public."Users"("Id") ON DELETE CASCADE;

ALTER TABLE ONLY public."Sessions"
    ADD CONSTRAINT "FK_Sessions_Users_UserId" FOREIGN KEY ("UserId") REFERENCES public."Users"("Id") ON DELETE CASCADE;

ALTER TABLE ONLY public."Strikes"
    ADD CONSTRAINT "FK_Strikes_Users_UserId" FOREIGN KEY ("UserId") REFERENCES public."Users"("Id") ON DELETE CASCADE;

ALTER TABLE ONLY public."Tickets"
    ADD CONSTRAINT "FK_Tickets_Users_UserId" FOREIGN KEY ("UserId") REFERENCES public."Users"("Id") ON DELETE CASCADE;

ALTER TABLE ONLY public."Visits"
    ADD CONSTRAINT "FK_Visits_Sessions_SessionId" FOREIGN KEY ("SessionId") REFERENCES public."Sessions"("Id") ON DELETE CASCADE;

