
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
    "CreatedAt" bigint DEFAULT 0 NOT NULL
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
    "Address" text NOT NULL,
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
    "Salt" text NOT NULL,
    "CreatedAt" bigint NOT NULL,
    "IsImported" boolean NOT NULL,
    "SavedAt" bigint
);

CREATE TABLE public."BackupCodes" (
    "Id" uuid NOT NULL,
    "SetId" uuid NOT NULL,
    "Hash" text NOT NULL,
    "UsedAt" bigint
);

CREATE TABLE public."Challenges" (
    "Hash" text NOT NULL,
    "Purpose" text NOT NULL,
    "BrowserHash" text NOT NULL,
    "UserId" uuid,
    "ExpiresAt" bigint NOT NULL
);

CREATE TABLE public."DeletedUsers" (
    "Id" uuid NOT NULL,
    "Email" text NOT NULL,
    "ExternalId" text
);

CREATE TABLE public."FamiliarBrowsers" (
    "UserId" uuid NOT NULL,
    "BrowserHash" text NOT NULL,
    "LastSignInAt" bigint NOT NULL,
    "TrustedUntil" bigint,
    "Name" text,
    "TrustedWith" text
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
    "UserId" uuid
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

CREATE TABLE public."PendingAuthenticators" (
    "Id" uuid NOT NULL,
    "SessionId" uuid NOT NULL,
    "EncryptedSecret" text NOT NULL,
    "ExpiresAt" bigint NOT NULL
);

CREATE TABLE public."PendingSignIns" (
    "BrowserHash" text NOT NULL,
    "UserId" uuid NOT NULL,
    "ExpiresAt" bigint NOT NULL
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
    "Ending" text
);

CREATE TABLE public."Roles" (
    "Id" uuid NOT NULL,
    "Name" text NOT NULL,
    "NameKey" text NOT NULL,
    "RequiredFrom" bigint,
    "PasskeyRequiredFrom" bigint,
    "ForbidsTrust" boolean NOT NULL,
    "GraceDays" integer NOT NULL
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
    "Address" text NOT NULL,
    "CreatedAt" bigint NOT NULL,
    "LastSeenAt" bigint NOT NULL,
    "ProvedAt" bigint NOT NULL,
    "ProvedWith" text DEFAULT ''::text NOT NULL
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
    "Email" text NOT NULL,
    "Name" text NOT NULL,
    "NameKey" text NOT NULL,
    "PasswordHash" text NOT NULL,
    "PasswordVersion" integer NOT NULL,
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
    "IsHelpDesk" boolean DEFAULT false NOT NULL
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

INSERT INTO public."AppSessions" VALUES ('41d36b968b3b17a1fad572c437163efe3600b75f89a84e8dcf0a1513b2de3b8c', '01a296f1-301d-727c-9868-60f307853d86', 'wiki.example.org', 1893488490000);
INSERT INTO public."AppSessions" VALUES ('f109765148bbeed43865ec169050959bfa9375e5adc547e7daf815475affe04b', '01a296f1-36a2-7d4a-bf17-4a90146e5f03', 'wiki.example.org', 1893488490000);

INSERT INTO public."AuditEvents" VALUES (1, 1893488400000, 'PasswordChecked', 'Succeeded', NULL, '01a296f1-2d9c-7fc2-89da-179240c288f0', '2001:db8:1::1', 'Firefox on Linux', NULL, '3a88759573908dc8218a0201be61323a7afd9c3b2423770cc79a45c01bccc273');
INSERT INTO public."AuditEvents" VALUES (2, 1893488430000, 'SignedIn', 'Succeeded', '01a296f1-2d9c-7fc2-89da-179240c288f0', '01a296f1-2d9c-7fc2-89da-179240c288f0', '2001:db8:1::1', 'Firefox on Linux', 'Authenticator', 'a280d981be779605651b2ac4bcf3ce89a485ef1fe10498d004bd4f6e7ae9055c');
INSERT INTO public."AuditEvents" VALUES (3, 1893488430000, 'SignedIn', 'Succeeded', '01a296f1-300c-74a0-b53c-c8e86c328af8', '01a296f1-300c-74a0-b53c-c8e86c328af8', '2001:db8:2::1', 'Firefox on Linux', 'Password', 'eddedc3a6b250413183d2d972b325e6472333b1b35bee77b67f088835a70fe9b');
INSERT INTO public."AuditEvents" VALUES (4, 1893488430000, 'AuthenticatorAdded', 'Succeeded', '01a296f1-300c-74a0-b53c-c8e86c328af8', '01a296f1-300c-74a0-b53c-c8e86c328af8', '2001:db8:2::1', 'Firefox on Linux', 'Authenticator app', '96cff4fd0bff000039d6b451dc733183e04d67b19060cd40438f3bd5d9dd14ee');
INSERT INTO public."AuditEvents" VALUES (5, 1893488430000, 'BackupCodesCreated', 'Succeeded', '01a296f1-300c-74a0-b53c-c8e86c328af8', '01a296f1-300c-74a0-b53c-c8e86c328af8', '2001:db8:2::1', 'Firefox on Linux', NULL, '131ec5e596f6c5bad7800e2f97d445a40e5be9d5e268784ed1d3edeeb2392a23');
INSERT INTO public."AuditEvents" VALUES (6, 1893488430000, 'PasskeyAdded', 'Succeeded', '01a296f1-300c-74a0-b53c-c8e86c328af8', '01a296f1-300c-74a0-b53c-c8e86c328af8', '2001:db8:2::1', 'Firefox on Linux', 'Passkey', '32f6ba08ff9d382096bfdcd4a23b7c163415243ebf11fbe775393a16df65d2cb');
INSERT INTO public."AuditEvents" VALUES (7, 1893488460000, 'SignedIn', 'Succeeded', '01a296f1-300c-74a0-b53c-c8e86c328af8', '01a296f1-300c-74a0-b53c-c8e86c328af8', '2001:db8:3::1', 'Firefox on Linux', 'Authenticator', '472d6534476d59adb6490e387ac97bd4bd9813d05a9465e053571b97af369084');
INSERT INTO public."AuditEvents" VALUES (8, 1893488460000, 'BrowserTrusted', 'Succeeded', '01a296f1-300c-74a0-b53c-c8e86c328af8', '01a296f1-300c-74a0-b53c-c8e86c328af8', '2001:db8:3::1', 'Firefox on Linux', NULL, '7a0bb5553f62ac8bd31d8986d0dbe8b35f1b16211fa638465c101aa904d348b1');
INSERT INTO public."AuditEvents" VALUES (9, 1893488460000, 'SignedIn', 'Succeeded', '01a296f1-300c-74a0-b53c-c8e86c328af8', '01a296f1-300c-74a0-b53c-c8e86c328af8', '2001:db8:3::1', 'Firefox on Linux', 'TrustedBrowser', '137fb52bbd5a69c5c1abb8ddbf2560080f072eb9352f56e4b4b4309bd577a856');
INSERT INTO public."AuditEvents" VALUES (10, 1893488460000, 'SignedIn', 'Succeeded', '01a296f1-36a6-795d-abab-7195ca384457', '01a296f1-36a6-795d-abab-7195ca384457', '2001:db8:4::1', 'Firefox on Linux', 'Password', 'd53ec3c70b5a29123f2e16436d4185c6618f5542a86fb1b7c2abbd7a1de48fe9');
INSERT INTO public."AuditEvents" VALUES (11, 1893488460000, 'ImportStarted', 'Succeeded', NULL, NULL, 'server', 'Command line', 'CSV: 1 new, 0 skipped', '894d1f207c4665354111a3c29df87a04ceb7db93800042cd50d82d91d10debb8');
INSERT INTO public."AuditEvents" VALUES (12, 1893488460000, 'RoleCreated', 'Succeeded', NULL, NULL, 'server', 'Command line', 'Billing', '9007768e5aefac7428e1a2bb1b16097143e99e73e3e0bffae68ecb4724ebd512');
INSERT INTO public."AuditEvents" VALUES (13, 1893488460000, 'UserImported', 'Succeeded', NULL, '01a296f1-3787-7ab9-a9d8-5b06630919a0', 'server', 'Command line', 'ik@example.com', '61e7d5e8db5cddb53623ce14b51d0be43ec38e8ec14d8a9d0049694e6595808d');
INSERT INTO public."AuditEvents" VALUES (14, 1893488460000, 'RolesChanged', 'Succeeded', NULL, '01a296f1-3787-7ab9-a9d8-5b06630919a0', 'server', 'Command line', 'Billing', '236965e6e941af86e4263d97ec373124f0c24b58f8ce01f2b86590ff5adbf9e1');
INSERT INTO public."AuditEvents" VALUES (15, 1893488460000, 'HelpDeskGranted', 'Succeeded', '01a296f1-2d9c-7fc2-89da-179240c288f0', '01a296f1-37bd-772f-9a99-ead786246497', '2001:db8:1::1', 'Firefox on Linux', NULL, '2c8cade7f3768986ff27121b6d27234733a14bfa05515b41e61e3e5cdb16eb17');
INSERT INTO public."AuditEvents" VALUES (16, 1893488460000, 'PasswordChecked', 'Succeeded', NULL, '01a296f1-37bd-772f-9a99-ead786246497', '2001:db8:5::1', 'Firefox on Linux', NULL, '48958a26724c3b768de760347de5852ab1d70eb4062d35850b5d028b706ef733');
INSERT INTO public."AuditEvents" VALUES (17, 1893488490000, 'SignedIn', 'Succeeded', '01a296f1-37bd-772f-9a99-ead786246497', '01a296f1-37bd-772f-9a99-ead786246497', '2001:db8:5::1', 'Firefox on Linux', 'Authenticator', '11a16560f791b21ce15a15af4af8ce50cc7b87e762579463d1dc78e7de4d0f02');
INSERT INTO public."AuditEvents" VALUES (18, 1893488490000, 'ResetStarted', 'Succeeded', '01a296f1-37bd-772f-9a99-ead786246497', '01a296f1-36b8-7f6e-b779-a0d237ffab7f', '2001:db8:5::1', 'Firefox on Linux', 'Called back', 'b395de7b35e59c3eebdea5c1b64669116e35bb498d3a73b57b4e1b1a466745b5');
INSERT INTO public."AuditEvents" VALUES (19, 1893488490000, 'ResetCancelled', 'Succeeded', '01a296f1-2d9c-7fc2-89da-179240c288f0', '01a296f1-36b8-7f6e-b779-a0d237ffab7f', '2001:db8:1::1', 'Firefox on Linux', 'StarterRemoved', '4415256420eb2f762d3d642d3871bd74b92925ae985e3cf3cf1f846a3867a8f1');
INSERT INTO public."AuditEvents" VALUES (20, 1893488490000, 'UserDeleted', 'Succeeded', '01a296f1-2d9c-7fc2-89da-179240c288f0', '01a296f1-37bd-772f-9a99-ead786246497', '2001:db8:1::1', 'Firefox on Linux', 'hal@example.com', '45a72fd7f5abb588588c3530ff2bc0f70b288889535caddfd5811601eafeec22');
INSERT INTO public."AuditEvents" VALUES (21, 1893488490000, 'ResetStarted', 'Succeeded', '01a296f1-2d9c-7fc2-89da-179240c288f0', '01a296f1-36b8-7f6e-b779-a0d237ffab7f', '2001:db8:1::1', 'Firefox on Linux', 'Called back', 'e9dc4ab76d1bef674cb06df424fc0b6f9f93adb2696422db862da843550397d9');
INSERT INTO public."AuditEvents" VALUES (22, 1893488490000, 'AppOpened', 'Succeeded', '01a296f1-300c-74a0-b53c-c8e86c328af8', '01a296f1-300c-74a0-b53c-c8e86c328af8', '2001:db8:2::1', 'Firefox on Linux', 'Wiki', '1cc7b6e2b517f1268ea9be52b4f2fcafdebd53f7535d55cdf0ab78b81b5055d5');
INSERT INTO public."AuditEvents" VALUES (23, 1893488490000, 'AppOpened', 'Succeeded', '01a296f1-300c-74a0-b53c-c8e86c328af8', '01a296f1-300c-74a0-b53c-c8e86c328af8', '2001:db8:3::1', 'Firefox on Linux', 'Wiki', '41b5707e06569f69a1b7ff4e2e26344c42a5e730fbbaa08b8cb9860c7f1b7fa9');
INSERT INTO public."AuditEvents" VALUES (24, 1893488490000, 'CodeChecked', 'Failed', NULL, '01a296f1-300c-74a0-b53c-c8e86c328af8', '2001:db8:6::1', 'Firefox on Linux', 'Wrong authenticator code', '82881adae1c73d9f4ddf25416d341fdc3c34066c2de3f8594c99bcf99adc3e68');

INSERT INTO public."Authenticators" VALUES ('01a296f1-2de2-753b-bf49-a8adeb1c1eaf', 'v1.e0c8756d.0mUij_fVuAASK8M4UY9MXArDMf6ex5nkeSEvMQKsAg__JqD1aLuYXYxkHSWv_Vt_', 'Sha1', 6, 30, 63116281, '01a296f1-2d9c-7fc2-89da-179240c288f0', 'Authenticator app', 1893488400000, 1893488430000);
INSERT INTO public."Authenticators" VALUES ('01a296f1-308f-7e62-9b86-678ffdad2cfc', 'v1.e0c8756d.JkOUqhUIMiuEDjhuAvBLkDGNFVHDILUuFJo217AUF8zsNGH2UvnU9SzaqGV4uRTZ', 'Sha1', 6, 30, 63116282, '01a296f1-300c-74a0-b53c-c8e86c328af8', 'Authenticator app', 1893488430000, 1893488460000);
INSERT INTO public."Authenticators" VALUES ('01a296f1-36b9-7020-b707-af119f5d40cf', 'v1.e0c8756d.EvKu38dNUh0tATOh1C63g7VyHvxPF3xMvmdgVAfSMRjG8TwnM9NiNbKOXba8WMQc', 'Sha1', 6, 30, 0, '01a296f1-36b8-7f6e-b779-a0d237ffab7f', 'Authenticator app', 1893488460000, 1893488460000);

INSERT INTO public."BackupCodeSets" VALUES ('01a296f1-3097-7ca0-bdaf-9a2b240c0084', '01a296f1-300c-74a0-b53c-c8e86c328af8', '$2a$10$3vp7QiMuv.mGphbUIQXQcu', 1893488430000, false, NULL);

INSERT INTO public."BackupCodes" VALUES ('01a296f1-3097-7354-9463-a6c52f70eb4c', '01a296f1-3097-7ca0-bdaf-9a2b240c0084', '$2a$10$3vp7QiMuv.mGphbUIQXQcuK2xf.F56d3AcNuiHp8qEbsJAr0r8CjG', NULL);
INSERT INTO public."BackupCodes" VALUES ('01a296f1-3120-736a-b595-1dfe3f8ae452', '01a296f1-3097-7ca0-bdaf-9a2b240c0084', '$2a$10$3vp7QiMuv.mGphbUIQXQcuirwpQjQIX6Bkx32XKIjugRTd8bjnJw2', NULL);
INSERT INTO public."BackupCodes" VALUES ('01a296f1-31b9-7cdc-8f44-b91d75582e40', '01a296f1-3097-7ca0-bdaf-9a2b240c0084', '$2a$10$3vp7QiMuv.mGphbUIQXQcu95CFxjFKT.jLYfZ00j2X3zmtF3bIDw2', NULL);
INSERT INTO public."BackupCodes" VALUES ('01a296f1-3216-7c18-95eb-3f0d57d9e2c5', '01a296f1-3097-7ca0-bdaf-9a2b240c0084', '$2a$10$3vp7QiMuv.mGphbUIQXQcuxoyc4D/ZcK8jvgak8vZjTtljhp7dipu', NULL);
INSERT INTO public."BackupCodes" VALUES ('01a296f1-3270-7845-a373-51cb7353f731', '01a296f1-3097-7ca0-bdaf-9a2b240c0084', '$2a$10$3vp7QiMuv.mGphbUIQXQcuBqMoX7iOVGymFMc.X3lQxaIZE..5h7e', NULL);
INSERT INTO public."BackupCodes" VALUES ('01a296f1-32cb-7ea5-b217-6965bfe079a0', '01a296f1-3097-7ca0-bdaf-9a2b240c0084', '$2a$10$3vp7QiMuv.mGphbUIQXQcu0mgvI.Rnn4c3ehkPm/L5qaBHxgnLSjG', NULL);
INSERT INTO public."BackupCodes" VALUES ('01a296f1-3325-7281-a832-286b9ce0b423', '01a296f1-3097-7ca0-bdaf-9a2b240c0084', '$2a$10$3vp7QiMuv.mGphbUIQXQcuurrmv4d9RsJT/EZjAxH8UkJL8DGuHb2', NULL);
INSERT INTO public."BackupCodes" VALUES ('01a296f1-3380-7ee4-a044-e01c4e929452', '01a296f1-3097-7ca0-bdaf-9a2b240c0084', '$2a$10$3vp7QiMuv.mGphbUIQXQcuRC2LZoTmNZ4sMv3Cb6gHP.OBRj.k7bm', NULL);
INSERT INTO public."BackupCodes" VALUES ('01a296f1-33da-7c89-9eb5-81125f0a09dc', '01a296f1-3097-7ca0-bdaf-9a2b240c0084', '$2a$10$3vp7QiMuv.mGphbUIQXQcuKd3OioP.M07Ier.lz1hnr49.guLYqaC', NULL);
INSERT INTO public."BackupCodes" VALUES ('01a296f1-3436-7066-9090-11fc452ec5b1', '01a296f1-3097-7ca0-bdaf-9a2b240c0084', '$2a$10$3vp7QiMuv.mGphbUIQXQcugBoHH8dcUoos7/8JBmVMfZ6YylsKUj.', NULL);

INSERT INTO public."Challenges" VALUES ('8ccf55d3d2224f5abd36479a7fa8b702895f7b3332e49d3dcf0a41e470fb8008', 'SignIn', 'cf027592b7c84013e7b87d16065b25f1256b1c003f8df51d7eea8efc865d5ead', NULL, 1893489090000);

INSERT INTO public."DeletedUsers" VALUES ('01a296f1-37bd-772f-9a99-ead786246497', 'hal@example.com', NULL);

INSERT INTO public."FamiliarBrowsers" VALUES ('01a296f1-2d9c-7fc2-89da-179240c288f0', '861af0fb64fd0f6590370532992c61c490a0636b98d6d47df913ffdbb80c2d01', 1893488430000, NULL, NULL, NULL);
INSERT INTO public."FamiliarBrowsers" VALUES ('01a296f1-300c-74a0-b53c-c8e86c328af8', '047dbee518414bc8ceea867dc48cafc1a092d55a29f91c50149b9bfa7f87fce0', 1893488430000, NULL, NULL, NULL);
INSERT INTO public."FamiliarBrowsers" VALUES ('01a296f1-300c-74a0-b53c-c8e86c328af8', 'cc09a1acea7fd51bdde346203289d6399450dd2c9a941c96967e517623892de1', 1893488460000, 1896080460000, 'Firefox on Linux, 2001:db8:3::1', 'Authenticator');
INSERT INTO public."FamiliarBrowsers" VALUES ('01a296f1-36a6-795d-abab-7195ca384457', '3c6e1ba7f727baad0ec84c109c15ccb582453b86c37d34586243f21fd2c4ac7d', 1893488460000, NULL, NULL, NULL);

INSERT INTO public."ImportRecords" VALUES ('01a296f1-3787-7ab9-a9d8-5b06630919a0', 'lmqvkqoCN/WneOZm5TdjyhvIfC0bsP4+Cmk70/0lFr0=', '7XNVKpQmkH8itZi8x+e6J3B22wm5YUo4V9UcPyzqops=');

INSERT INTO public."Links" VALUES ('0567fe6165736e1d82ab0098aac1584f747e2d283084d026747272f003e6b906', 'ConfirmReset', 1893574890000, '01a296f1-36b8-7f6e-b779-a0d237ffab7f', NULL, NULL, NULL, NULL, '01a296f1-392c-72fb-9154-2c456f2d70e8');
INSERT INTO public."Links" VALUES ('7b41627c84153131eb71055f141dbf3d21c71cc066e65a09c5d2d5076d301fcf', 'ContestReset', 1896080490000, '01a296f1-36b8-7f6e-b779-a0d237ffab7f', NULL, NULL, NULL, NULL, NULL);

INSERT INTO public."Memberships" VALUES ('01a296f1-3787-7ab9-a9d8-5b06630919a0', '01a296f1-379f-7023-82c7-93492489db47', 1893488460000);

INSERT INTO public."Outbox" VALUES ('01a296f1-34e8-71df-be20-769246bec8f0', 'max@example.com', false, 'v1.e0c8756d.wFOpuA6c50RMEqb4N4H5bwfFd-0y7k7fCMJkU01gsbiEAlNpfJwSGfTZcKHIXRPGVB27082lIu_IqWhO3ljtxVR0flIpm_qTY75K5K3RM7UO8N2BHkjZICHymCirmuu3J9w90Ya800K_0Nln1L15exoMko1hs5rgrGcR_sNcdsVA50rx2DRxGpAYGZ6K38yZGzE0B7GmexPpOUO1S8zqolJ-6reF9mU6N5ZhHlHRBcJolfqUASi7jREJ2hUoS1NN7LJgCUYqWHx3kS-BBr8OX92H1nSsSDSF8k3bEYElRH9zEQM1ayK52BFdE9R7CV90PIBZhY2qeZdRowIfUWpz7h4tHRDtwjPiO9LZoY0qk_km_RayAW14bUFTXwAAv-imCVdoCrHh7Qskk3Mt4k0P5Xwzjhhh40dlprhr66NkBofZ3SBC-_ltOBexEWs1XlHWwFpjrY-FS6ht_jrUPSd3UviZUEs6DqqPXODRp0AYr9lETNrUlz03H3HUm8_3-9uUd7aiuSQTDXLW0_y3OE2GyUN0v8BAzZ93NgM9yAlu1l6grqHFjJXdKs0Yo5IMEvM700ubS4y8JnGCJ7PEQvaeFa-vDUkQsSPMwHInsyTR8KRIabScIBBP3TguPfucBCKTFMLffpaavxUfo1anbzyVzCTH2UBW88_ohNLF18I8jPNfTJ5u6QZaCeXIxiB8QYoBU9CuC_fghTfujLtrKdltwn76AbcnLuU4D66dUUSPP8ctisla35P4RgeH4ro8X6a2jrYdIdrw_vPuCW7B2juwP_fjXxuGKlESZ-pAcToU1adM4jR8TmCRYfDZiLLYGN21ZKzHv0o_12iXhVC89dBl2uRQOh7IAVlSkV4QYcBcyXMFgf0EtzVfIi9nuP8Q5L_Hw7Glv4AoF_cbt6hGISsOpGpRWYd32f_dGPGw5w-CSa5_3jE_se0Cr_T9mcD0q2JbbwcDkDdok8Yo8bD-p_5uT3wgCqJW_gs7cbA-vM4u0vEFd3AquYTh834HcLXeBltmuS-0c2UV_zFHnst6t-Hkgcfc9f4ehlQcCnfmwcxoc7NQ-cMb9eh44a0h6o8mROIm95AOwp9fqbQybO3ivbgWt32RdcJD-Iiwge8_ZzLl9FQNJmhEozDun4yPST7YounDlSIK37ivCnu5u0HtJL8lcPg4hwNuGn0-B3QDmItVzmbS8LBmKtoSetuyjTJCOxNE1dbNVeVLuccc5ail0N-B6dYougsMSHOvVzaOhoo4u5pcoJv89ECnAIxh2NHhB-tebVRkr2iLQeoEEqFceNwNoddbJTxaY8jpQDTS6WAKT-FQGJONh_k8TwdnOivNzjg7OcL_uHpXbgIsayMkClRNwbhTUmCJdAqspfNLxAFrw9wyJFI_hLu7XZX1rBw_WRvoA_Lmn0qNZUvv7IH4ZB7M3dy_2VUbui1IDlpw1ckaAygzEACAmV93g3-6b0jX0G-os8CvAhrVVRBTok4X27o3F_vsu_IaNXKPzdeS12BpWVMff-CC9ZJGpApaYEpApSpTNDInow0nIzpwqaNaVC84T9LLdxY8kvFK8JHh5Gy_ahtX9ua7b9k4pGxIYkC1Nr1sUZHCjzHRXjUeqt-_Gxl3JoKNVqtepLrkuXr1XJN7k_BwabFJf6XNiDqBNQ49X4i4RsZKw0Vj0Cwl-IKuctKXLTRxdbh-IUuroIPDzVk8X3rdK8Bl9DzwqxjQgEPYThZDutc9MGkjc_dU3fXPzWDQM4MswjlknjwDv1khqXGg9wldSKQWf0ML4JUd0lFQ9YqUP1FbidSFv3W3uLSu_nDrui6oju95otAvdT06lL6-6LYcS9cPFSCdBV_naENz_X2an-2qTY8dUtzioYoJAr0LqS7Sk0DBQfLfWi8HpK5pCDkM_U6zCNKdQegLwI3k2YfP3cJ5bDOzUW20PhjJTR9ybtQkynaheHPb4GkgN41-vdJbB3bZ8BiaGtSs6e2G4u8yED06spxnqaqjmtTtXff5Fdmek1iMQK45jvaemOorMUFKbTQdBqVCZPGTJcqlNVtukuP_t6hBK9cf6BQORyWzAMbmbzmi2KEfZQFSQh6xpgO9zk1c6i63Erfbs8KDLu7RJ98CX0PGriRi1tu0Nkat7xAkJgMZsf95a3In1mFz6tm43f29EW8CHVEGyaGTi9ZrNQq2CfyE5TerEgKE6p3a3j5TaBzAfSAxCKNu-S4YawW7RDbpMHlDk6tIb38Pa0I0zcqvwZAfVNINnu54S1wrgIgTgOFg8JvWwaeCxIA0SAQsnB6LqY_6KYt-1w3xmGHdm_F0NB_tcupHPboClsp5mfgicsVkMbSZbfCv9pJPXhhW2Yj55WH1QguHGTPtZyCcdHJYZkqA0V0tigHjd_EtVY12y_Qo9aWJUeklNtSnr2PBWrB1uH_egqFpIjNCRRa211EuGRXhGhWiPAXWt-q9AHHe4_nPb2IDhcnL1DUWEZgo4z8KcgUQNoz-QxP0o2e77_qNx7mwOzjQet3VDrBz0ZAxDwfn4SBGH0PlpVxw2PouzX7pqYlOiLsZ06y6too6YAHiEHK0cS8OZhQAh7-BMUt1b7wKXwRe2qvyk2K9zM2fQV3GaK6aZLGH2sc69YlOT706Bi6QIWM_YDuzggiv6MDfIlK9FxSbBuhjOrqAGEhOBdhz7CWFNKafqTHQsEQouoR0Pk2V8Cb7fqS9G3zTQUCcTGfFQIIgF8Oh7YaIl8k4XEngt-uJ_d2fSht2QGBbmCGJpi1QpDGurKDGLNQNSvscz9sDodg4xAIqHQ9xbdLdA7F1cOnqOCv5TJ3jNXCmoIH7zAtgSa70zmDIB4b0syAcNL5sM4VkV0S-c-qkGY8U3JOLbBr0DOt2IklxTLIIEGMOm4NcdNXApSwL2KzkO0Yw3nR-M608bgrMTZsuzU4zh_O85p4RSU-Pdo-Bp9QiXWHcFdoFTFlBE4eVrn7N8ZrQno2edxXeDszID1S4ITUQbyMvF52TIu6XpiYMdljWXjGb949QMeBS1x8RRDRR4ERCRHZ5HzQ3CrmEs69TbA23Uo701CjveHGM0fYmv-UadA9AuXcdfvuwj7o8SSqnIwZjHTBdiNCQIrpTxqFaqKW6XOB5yAw3x580i_5qDpBztxu4xPEjqxrHzC9pp6Mo0OF9hdtZgVXd36eBT4s9lawzQoxkJzfPpJ_pup-PbnXLkzW9LYtB_JSi2ciOV_2p-25a8OCqu6AudUVDr7mcC69Gde_cvk9uk4R_eZ6NZNnKitrJJxo8xbWPMb9rEM1hD7YTlzv0a7bP8uHYsXY1i-ahrH7AfbtPHJ0yhZvux0ZnbbZlQNYUaztNoDAvbI_pUTVpdWOQd67KM9KRKlWKtOZ8r2iQ__PWcP7JtgNbSbOnUCY-aoum5K61znsVyBHHz_oJG-UUYcnGps8n_VLFNOvEQRwtxep8KvyY3xmQ3qDe5VJ4ulFGDJ8PJz-hN1YVvtXr27kfE7-Htf4JTq_IY9PnPpVnIJdTCSpgqaZ5n0SPOZx_D5Bgmf0hrkQsca6wfw0RwXEpShKvwvmV6ib3-VVLZktMbvH4W0JydWDLNp3l76nSP2IOfaq5jtFoZL-MmMKyyfe26jZAmz-5pZiHwPpd33ABUtSQ_K_ayJoSKoxrjyCjKXHzCBjaP2FRODZrXGZvZeRfIYDZaQ8lHDz-4mnQ-vQJSC-B5rzt1Y7C3BPwJdPwVFsGdZ4ypMNp9s9EUD-pAcT7VlUTn4dIVtgg0I8hBilRc5xGfMYe2Qcpj4HqXaqbHuB67mKew0xwd6MG9QcewN2sL-a0SbgAehNmpZjI0noyBZuzAquR6VXd62TKDTjcsF0KELxpHRFsltIpIu-K5dDOTGVdP0EUIJ4t9kCusDq9t0vugaJP32iui9UsPMGCaBneSl5sL92OV0ixfW2DNVP8xL7C9H1DjQDTCkjCpIB-EAf3ca957erauOj9QtY', 1893488430000, 1893488430000, 0, NULL, NULL, '01a296f1-300c-74a0-b53c-c8e86c328af8');
INSERT INTO public."Outbox" VALUES ('01a296f1-3644-7d87-918e-548f14eb255e', 'max@example.com', false, 'v1.e0c8756d.ScaMVUaMBjKhS_6kAZANSaX118UHC6LYIc1u-tsNS2a3iSqyu7jMa3GO3XSx0YRjNlp2TT3W6t1AMsJRI_xgiAVBBUuUxTAo8y3LT6eVqruvFnYgx2TL2tdxnhNVJVqwC5QOQR1K7dDNddsZ0unRU_qA_edfFEQEe6ytIU9VGUWgJDeFhZ2JbTNdWZFIb4Bor2-0c3rDQl12CohK9Kd0HmZiP32Sx1mMzf6DJlhkSl5SQ7nK4_Ommk6zJaAjP-i8Khy6m8UArp6NYLpGMmxcXdhnAVMyND7GKaQiul26I3Dtv-ezu91joPCgNDwl2_Hlt6LfLrI8SygX3YzST-NSq56YPFTKpCfCtUBpjgL233k7lyMTr0tb3c7o_jw7rgDA4I61eFiBRPtyiEw9kL1_laciZOhM_w5PK1VF3ru5MRCinCFACJuJYZ66bzumcMAgTKPn-l4KaC5lgLJp-SSRMkXJJmy2fvvGw3PL8K6CN7XyyTt-EYrayE-x0BTbVnzFNKJKuSFarcFCwHWzqB4ia1j5Xgw3wpOaJiciuD_xZZ0Kknhmm516tesdEkbE8ucalcSreaSvafMqLO8Dd5rxiC0W5wJV0Zw3h6yD6qOc1iokPHvVGFMMDDQWC0hj3lV8Ak85sJF_8QNoDI_dCav9OzxwHeek836J0-YIC5Ysq-HCJwgdlzxg0uKNE6hPI02IkJ9OIHfZQ61TztyiTf72cmqeu_v-n9g2DD9Qb-KO6sMcn2rlSRbCEJ652w0Veg8SdEdUF-QJFmPg-y1L9U60hL6p8cj_QABSht2G9mBQxtxCS5DgI6RZU-TBqBWIBYVS1dmaEW4nmLSofvas6z46OAIzULJ372y9x-m5dBgquOTBNsUBr9L5zNU1M3V2Dz6dRTdHc2J5Rldmn5ityJjA32VSW5oiKu4XG7_4KO_DABBuya5-pw5mSRplAYSGN7YYQPp-7glfR0IQkFloEy70Axu6hkr6CyjFqC9Mlj3hP--R-Rw5HyKXqkeB-w3BcabpRhIsRt0jEmLr_Blv_eB6o9lJywryEKor_tGG1oZfmTVTml99skdv-E9IooPcbvXqFrD6NFYYU7VVxcHw-4MoI3jh9g0jM3OebtPdVC-w7Md2at85YvcLxWlstfG8xHoCyKWoWucO7htRxlSHF1DSxcYBy3_yTL5ejDnuif4hswrNv9NFSqoFXIWkH1ojGKI5e-4O6Qj8CSnro60zj2xmlI1hkBwvJ0MHSir7TsqKgcbP6JSA23qopFYZJDBMLtVkaSoJHyteeaxNvfZrzt-lMc3v9nE4CCBicLH1ljyKyGe9YP--adR2l-7RaoxhmeOwo4g17IbWn8BL9areW2UpcwXQopPz-ydFc3ffCdg3mOnbm7cnJjDk6VTZzAKLz9hz_tL65GQFzEXHcgcZst7gu-2LGKvXX_8YVj6Upr5oPROYf4USSzfIok2wfTW8o5EyzEAtC-VlDKBjvPGeSmYE2vtC2XYQaKk2BAoq2DX6itNyaawV1kTVL0VmmTwR8likTnjSEHNYIpasi8FvvC-7v2RySWZYc69x2uzzj2NzgCrVUh-sgPLND8fMs6GVNJH2kj2ZCL0IAgtZg9orD5-7LP6PDB2wY2d-wXx19DaeiqkvvT0fMmDxHlgK3KtTUj-kUXeOe8K0qC3o7KLEAAt7N9abVAWJhf12IhbzjKFceL0fS9M0uIAXbiE-5x0w2qBjyKPzSNwir0uFlAh2oDKDPCe9GpiGVP9uD3PplNOdowLjFwW1sPlWr4BS7W2w-sFaCt_a3dR7YNLDB56fhJ6gYctCuoLE2yyVs3_9G8eAPgkcErRIBI2_7J0pMXkAhyXbYFKFdp_i08S2JCHJ33nIbBZKHv3qo3V-EMS0ptPcegQkGCl0mFD1G-jxKgYMtSB7D4Y94HOsbNr06ox1Wb4doFudZgv3wwZFeJwnWGIdYiaudlV0ckmt_EEnSVoO-Qs4AdHVX43IfKeGT-j9zkhTRVpiB5td-1OAq91Sl3oX2kDHlvtRLKcQQuxDtDfT8wXrhLPFCpBbAmVkp5SgUqI2LGIPkpnn3448JkZaCNFyETqtU07l9SvlKfHeS0gM0rNnUN2O3DqWc9-s3ClNbrE0ATuJ-uT814Q_vqv202RW42AGGzUSPz-1MO1P9zbLshuLGh7yNvM1f_qnI8z3PrUlT-33FOepL39dFzMSU7fX6eDSd2mrz5O2xKAIXNLMaCylUMf9HF2zHi6Q12iSlko-ZSKn7tT5oEK5jnPL1GGJvmChVnPRk8AbVzg5KQ4CG_pG8YQsqTCfoGlowEhS3t4ARg_5iqMvGZt_dYKb3Vq_g85d0vlhdLmatRTNNwtd3XX-4gymUXVpC32kj7YuBpLmJj0-RQoLWtJAcvMB8IOB3Su9M_lf-2YIUkKnP_ZWxv6brLCX_hDVMin5rqgPOELSgmhtKStZ-iaSICt0shdFe6Nk1rLWLHMqb18DQAtE4HUXL85DBSFNPMvIvDr_xS8d7xhCUb6YgkdZ_otvdAwvG6kueB76g0lWzHPXX_YNjlko7PLBMecpai4--YyXjsldqEg2SJgQrvh1lP_XSMsxIb9JAoRIZ_tz6wdJS4nn1WiHdgike3cpCnl85S0jFS5n83R8975QVdRHRh99CJQH0XMjea1NEhiTes4MkL9GL1AR8sJytdrqwXnqnzEMev9VzlbMUvu_tL3RChnPizjW5f2HA_YhKf9StzFqpszGrjbNO3V47vEx04rlAs-e7VGLRZllhP23HeLJUTkp4Th0BzO-s5TwKntYPVHuzxhLKbH8QIUyQdpXfyd_r7lpoc1PlVQ6u_hatRK6L9p1xhlgdSdkjVA6C2QmhZJlGQ7xGz6RgVKMp72nyp8nSpOTeTUu327GWKQ2t7N2PmxzkwPJ150b0YvNyBxEJIaJguJWkJhNORzrI_Vn6LW0AoySepY21w_HbiA3vRWyvmINjMK_yMget05MVGsBLTFGm0RGScsY7VrBHv3ZjeMNnUQTiZgRc4QKC3-3kwNTst6BxXQasS1HLopDJo6DUyauJ2cefVxFo6XVKOFcshc5YBs2TIMwRzdjgJ4lQo0cosGNEM_49mqLoBJr0ioWcA675-R4XbACAawhndEn1mFwx_Ri4jQws6nSquKmwee-HRrqWx2aBrxZLvGiBCx489UVBuX1rV2TLynymolwhU2RvPm4zwTgF5PydL64PUDbLjLvpdS27wc5BuHlkVsK-h07oeKGky53v5Z6THxLu4EYLUZW7t7SzvwiEXnyMCU-54DLxAC2KQQpUnH5-Y8-93ukDEDwrGcClqXi_4JKzAiAG3zH_H-M1ZvSpQUQNg9kbapfeDpkaPRu2BnElNHpymtx0FhwJ2jSHOKmX1osvDsC02YhwUJpMMbsCHc2UNZEsQNcFbpRjkB3SHz760dpDPAJgNlqTysAdisv9uI_mxZ7Emg9Wq0hQrDt8_PQ_7vBuPNZ3qW5yoWGYyeRTTMfvnaGfPOEzpJQA2hTYEy-TF8SiszpcAXU5QaVPOMoeolGMgkkPq9NEAmeoTqiBYNxCyweSz46V_h32iOCr4UMsCmXvFfZsAIlGIEeyWsiam0TCJ1J15AiA2NAtk30FP5jnZIL1KKWqu-kmiVUMaaidv8', 1893488430000, 1893488430000, 0, NULL, NULL, '01a296f1-300c-74a0-b53c-c8e86c328af8');
INSERT INTO public."Outbox" VALUES ('01a296f1-368a-7fa1-a653-bc3c647fff6b', 'max@example.com', false, 'v1.e0c8756d.D1pd5AzpYu2q0e2RlQMPdHc3a_j_ExtEGOLLa84-EwggGt64uTYz2FbqwdVEos8E4-6i1pqv_CyJaaMjYGakZYLghpJ9QQ03LeGyr3KCgFYJMkOmEi7bWveEKU9B85AD7klMwZwoGq-vVlWI2UsWaVehRGQV41OJpPtzDTkP8PY1P2rnxkgiUMiHLYeFLTb3tav3mABe6nNbEfU2nShV27P4F0MLGkQVfm9qMaJx5N3gAix2SzWSQZZQxd4uoDbZ5vjmmEq2DeWMWfnfoj7LaJXE_8TSIccuVmPiC0R2Uq050Rka0Yd4E86c7HzDlngt-fE_-7uVu0r7FkD8OUhykcqbJ8wb22V_4mlYtB8pc0PZjTGtPCX63lnJpqFVAoaoQ83c9U8Ic6A2_oo3FVmR7GdS1ju2tbMVyoH-FBcHmf0vFR9xjdT4VIdmiQp42B6X-V9xlaWZpm0PsVP4aaCVyF4DPeH4xRw1KYYzWMSBToPkvQx7WSs3GM7BwPdvasxMl61VQmMJZBG-vfcCzsccRU-XfdnoKfjaWCIBaZ9noe56SrlvOnABFDiws5AAo2kWCOQZE9fiiU24o6oXw-XhUIpv21u1Xt3VJQhCu62lzXjUv_QWXVo8Y8Cbw5JheUkRSXlas3RghPVXF-mBrFZ5rZ1Sn2MpWAY0uhlYTFuEkaPR6uiwfKDUX-yZI5uy38ACaNXK7o28RHITuzhj8F_pSNYy452_ZrBQYjeq4W_igcmyFaGWJalbClkodry7tFYsb2U5oKY8eTh17sNAKo_h7pT9EMoG5m8Sxs4q780wCxFwEOffD9Bv8aXbn3ganmzPgNDx34JwPIdsZ7v1ekyrMX1o-mrDRym46M5oztN2NlVyF_v8vk-CMD5JBOBsI6nc8pMsIaZaT-L2bphnRoNCDV49JFjoYr-I4YJYlJM9nfHWPdHgKUAGoPklmCZrb9FnFpUXULKm83sAFGHz1ko7hcRjACx6FTtLLUUTTky6TCjQTZRgMlIZNrnz1FQOE7VkeTi7DeNXBYHZMqMQxSTB7LWtgpFOLj_30z_5NyYj9N6U6bJ5BnyV_aJyeIqNlXSN6fjhBEi9eZj11cn5yASZ8ExiygvLT_5kItW4UTHUZqt-ruvjfdsw45RlkDogbzE7qtN13K-8P1z0a5SQLYUxmmE_sEvpqn3BDWgwt2scOh1igRnNadVoEXZTzpuips3ptyFBp8MB73hl_JH8blgxz0krh5lQDCl0wBg_K_awS2TjnmFly8RM8Asde-uMyMwKPU0k52iuTJ9aI8kDhSpxVnhMKdq8Q4oEPMhfB9DPenlD6WBiUyGKeAjYeSE9qHLeNuPlXJELTFHL1hcD1BCa8S_kU_CAoh8ZcObGprauLkl9n39xnwf93CQOT0a6Jt6JlNPsvkR_eDYuFx-DkiKkmVxqOAhrk4oTeMuJCJY2VBeRIICYkEYY0ijkjHsX__UQEnHnXUsKj69h-5oOopgUsR5zHOqbeyHhh1s8S-6EbX5cD0muEjuQJX3GjWzouSVY_5y0O59lW9q2vdFigpkC-PI92ClK3-geg8WH1EO6qmqWKwPzxB2MsJCUDmruDF7pGSyx6yq-jaAqCJAsIjnAyhY5gKHu38YZs6RBwrGMcF-uiptDnSFl4323pluG4gSN1jiKPbbAvS8vjRp03VQSpqRtrezPdpI5ykdAikYYl0rHNbMjRBapyUrQk5pHktecDqThmMM4Bcg254EQ0vYl3Fwj1ppwLSqDZGlN6_Mzx1yDr8A1jxUCoZ2J4-SUdNgeDQco31HBDlmgG7KkRZXlmdxmXH2RC0qDWIA7BPdqM4qgdB2nz8w8I_rlpNKLabi1exjk9BNPn52hxR39zx69Ww0J3MQ3Y-2JDSW3FNBbTicAUcIvRjShJlNXKrUnX8ODAunV0SwNU-jvnm27_JfFOOjOWUqJfruhv6CvsFWNW8CvMKbS_HnWmD90hLVlfZAtZYdMPwfiNUQIdBRuGfQGZ2EI1Zq9khBMRJO3LcQHYtai5tqeLhba9K27t2bRUcBQshCvv6sCVfEhPQ1-QdoJkM1uaOhFAc-Pv8zkuRhqQBnVUSLRDGWBMV3wD5I6bGF5oBXRHA_rrl65GZxwO1QSAuhco1o_EDrmqkoYEm1OxAcnjjDye-5e_fANnqL5h1IiU9OH2CneRnkl_oLUEAyJg0SXpHRHUA75zITbXf9PefcTkD4uQMLG2g_-1EJH8VYjmTyNFN1N65cDzBB1-A_-nnnSP4NFjJ8gAHm8ucGtp8_W5LwCZOJj9Vi-9eGc6MYynjaa9U3EB1zGdY1zp4MpNm7F4H_nEN-5qiPceWu2KJumYERXjjJL6nYjKFvpD49_Th-o-IedJwzUGnHG8UDmqLt4JIfcN7E2t1fJB6SqLrHIod4nJpYEWHMXsWNjdXM5P-vkd8I4Y_HzIqPI8Hc30blSmZECqRo5VhLhdZj8Lr_ZLdSrp_eMe7-_p9cBraxoywU0qhjyqSLqP8Do1VWRyrgNzkaOS1EO5Cx9YFweZH3j0VssYJGBYrdEM_2vaAmkS2suF-AlGUhQ2WK-YsPS24asILojPJQlqAEU_CXayoaxI077ciyZI5KmWb1xmMBfNLSCcLXUoSMIuk7E-AfSDWaDNe4ST7hcsmWTEN_V4LGrfLYtCdXnzeBU56NSvOYGM3_cIJbZZkGqmTTKqUOdbQ-6GzKf9AWFbxbPM-lHRHc5uBSCWJ_HLaCwuGWo3gIPzIBBVDKbkWXa2UZpb4P4iZo_s1n0FR_X0sRY65MjBveKylCMYVkY0saJWSkvCqhHF1IPuO8zIjiB8cJYKP7JFoQcQ9A57RlaPq2GVf_CdDn9xVciPi6ljvmIdM0NuRL6XbCBPUWxFxCAuuyxieX-_9S6ankgTT-Pe7eQdLKG9pfPg67epiXxoGLlEnk6q3Tatx0iS_AImBc9Kjv7NQTW6FthTQm8HZScjO6o8I0m3CoCDNBxIQ-fVZubXN2ZwE4hpwN0BT8MMaOzbc8m7JbXtO3b1JFszeNkn7PvEBfE1A2nxPLmBWVsc8JJ0VGz6gOyJp8uR4-_3IUjSgpAsnaUaZkCv4VwOGvOoheq2z_6uNt0Z3fV5MJncAd06iXp1ANGEOo-f_lkdHqljN0elGCjvSQtV-6PYpbzyjh-0aYJDNbwimsrvG9SkG2P5v_Nu89tC2Tq47jwp0c4ooktHUn_ZZMKHnkQKMKpGgOLK_mTTLB-nOSjl5lsoWCG0mKO7MlrakaHC0LozRawuBFOmiV2y1p5oNKUbE-RkZBHbQQpNyapJhHJ6ygkOlkRowFV9f0eHtwF29kfphsf6vbV1YaGvug2wEa6JNeSsqvHPFq-eVxGYARYmyoy1m4hMuzJvIVedMeOQuYGOdSwSnRcdaMo3vJh5iZbv38DpQGHLTnAWl7QC2YU0KtYYnSYjj0qv3EmuDko6NKoN_OS9_ssIOLaC_Mk-eAeBakmYz2T1b4yWCewQk_qusLMiGOZdU0p4IXYZUC3zAjeWO8wNXaB29fhjVmIBJjnSYfhmP3O8hBJivXhePKTsMG1-IUI39Xxpm7pS9lh2UnOROfe_QC-neAUq70ZqSfe-bK1o9S4_liNQ7BpNoH76JI3WJvZmOAFbI6x_skyzyhCPIIaGyiduTg2X1b7PSbz2QTiSC6ezHHiuUvuzjSUe-QL0Qoof_xXfOFy_t_CYBUcGjXILuej13el9L0X434r61NdOYnrXPVGEqF6Cn7AeKddxbfCF-he-wC9X8Srwiu6uTyoWzsvWSk9k_PLFKHizSa7DVahtJU4Kn2C4NTIZGwLpbyh3skhKD0UrNORObExkeWrNDij8BxOWpoeMpVo1EeYhcvq9OUo4gF_6HtxusAvrbnBUCzuMUgpD-uVmOT6zIOwWmtLgbRHCE7M3L8', 1893488460000, 1893488460000, 0, NULL, NULL, '01a296f1-300c-74a0-b53c-c8e86c328af8');
INSERT INTO public."Outbox" VALUES ('01a296f1-3810-7afd-89e9-ae22220f85d3', 'ada@example.com', false, 'v1.e0c8756d.JVcnUingir_2MPD2p8c4Kn0duPheea8SsNxbzT4G1lqWuSm1a0Q-azq_c4ZS41hkGWhmmVwLcMgMsOiDpm54cFoerwPca1LRnxHcq5i6twiTDBuJcJ9YKuiwhIOhPgNd7xPTCgWq5muxRedDf_wgb7SUx_bdG3hfMrhhNBfjsjh-JeBtdXSwrU3l1b9jFH-KHGYCVXImlMDsE9HVQ4dgeN4wRvZwEqlMP0kQctb2-7NK4RuYaBh5cAph4NjcDgE54iOShndVUhPIE6G6s8T_YS-NkF8L0A_VOlJHQ6EsQVNNcoIXaKUwILd7cKR47jwCFa0GEuaL6GwV70a-ELDc4i0hGxQjt2lQ0BeJLh-kmjr3jgAkD64wm0s1dThmUXNUPNGK78WTkFQGM5ao5IbyeKEkz8T6Lceg1NynUVoNSzU3TuT8pjf823Q6qnK4oP1nV7uHdpS3ZJM_Eku8amMLrjpHeam_7PXLtLt9NT-EPR4mOkfpQQDgXiWFjk4pZimrECKQjIthM00hChMI2hJKPBcptO4QtpAdu_f_utfuYSH6AjPHeaXV_KoT5FVbbuKktx5kagpuumbbwuvsAo_6n6gMa7kkCR1joV30slYQ1dOyk_w1qh0xdmAZpYTXbQSFcY2fpivk4fSGsdFJ-Mx0--98l76gmQh87By84xZJjRnOSwYfWzPL939uVK5QIu3FvP9qQQdnhEUGwWocYQqChwcHcE5BdBMIpoVT34rbRvWq0Zr7QQIHcJwdVkfKpkwb7aWHqKm_oUD0lPQonV2eBbkjfowHUcf9tLB8Ds624Za3KI3-oBQyZIx1k7VODwxuOI_jB4ph7I0GFF_qgiVNKgplurofB3fuec37Q-1exiXfrmcjptgDhuFU2yD0K8oXG4S-41g1_9YiQ67a-Ucg8q599qbFnWZVtjpNi2mU8Tkru-0u2ZBQkSzmdgROUa5sCVRfnaPqzl4oC23WZ34Cm1OXtYUZidKPGCRiwuTvSSwrBrnfeyW5xD0-HfgrrN9Wz8iaCp0WrcXJoxywurPLO-Pwi9Oi6fcsN9Osx8tGegbgy3IiXa-e-NDtFufo9TmQWSOAuqw7qcKZXdnbileXp55N_kfvi3CrjgelOuMjFYJQVu4DkOkhAENHMON9BG6yw9uGAve0yWjQnqFVQ8hS78PeT5rEqW4GQ5z1EFbShTc13zx6fpZoR-RHAchyOaVq2uZ2v0MD0ekz91Lqm2atIMjZnEF1eYRBGAX0eq1Z9_-y0VkrMVdW4Rca6JMbsFCO2TwunSQWaT-d1IZoRwY3wAFwafixPO12SIARSbAbSYSMgD11lGfYnnwmhwD6Ga3wpY4Q6R3hUkpKQ8UWF8nFXWOq9TwNFA2tS9wfjoVi0J3n_wtKXb05KSe9uketSO7twyycC7j223eTI0nbtXrakGeuRw6FHGlZGyNEDUIGcWlwnZXwjIJe3Cau9XcZT_z0z4C32sb-TEvStU3XiJ-6BC4V48R9FsRY-KbPBeKCsn0Ot1i1r60ZRfDqbFk7zHBExP61Ls0GyviXEGkQyU0TbS8leOLkKdLWRwOx0kQYOzQF9QjdNmYRfUszlbla96aCTCpC_M4JVMep4UbvqymQCbmx6L6xdpDFjw4IPwKSQxg3smSzq5P_FsYvj6cQPy9UiAdMDwXuINqEljoB6seaeMkmtZDBmi7_xBszOfx11_aOLT4p7qeaRSMlOOkdon19KSzWuCC3vkxLBqsiblL0eqD3LouQkelMBULRoRAdkVxzsDfITVnkc3l7gUP2zWTSGUnMt7R1a22EDEjbQhXMhBBTU0hPDyEEkPoamprp4Vz86oN1S1PDGz0tdx8orp352QlUf6_AFwzA25fVAYcoe7Mcy3m7r3s1fZNDuW0dStoMYJv7jv8-IqsAK50PNi5hpPNH6tGKaBHEVvuxz2J1WCpDj1Hjk3fLYiJ9ct5GTLGWuVdGvhca6MrxsfN7Zvrxl42RGxaPcI3i-ABQ5p2QL1Vfa39aV0h5kJ48mFEHQqDayAJTlhIzVrDdCMcL03-r8hRmyoR2e0Lb2ie8NPLkHq_B0q0JUlqpibzwInFrqPQwBW3pR1_JTpwgj4U6XjQOxYpefXCER0KvY_zYkdBeQdJdmz5Zz-tjweUGDU_WgZ0DNUvUYWjLAG3nC7WWif4LP8QOb1HDK2AgtboSOcrZSTpw1u12QYXy5OreQmUwTjk2B2-HB6nkv6kizyx5ddHNUrNF9LCVLyf8QccopJ8l0vj4JSZh-0j3i7b_3z9HeeXefO6xGgLnh-qr9bBVFmRzqLbD4qeziHpLFi8-G5qMnbRJQBANbAj8P8F5SDxFFi6TwKu2slMBOV7NCyH_T7cWBBglXtE1zvkmwvyVdn7DBekiF53NRFFoiwh63dRcFauG3WjKnvKtZ4b3Vn4c87wrEulFg7iFHzBX27L4js6_G-2cO5imMIfMIwkrPuy5rZDq00kI5xBt9yH7jKpx-byUajnuobswR7XZUcT49U4pR3rgxCx-DbI0gTYiYWPmGwEI9XIGIu4na2bw-q70KQRDj9WxDsut063y_f0ak5DiFPR3Mh_WQeeaGZ6RACDwQOZ9lg_bKkpvtJkvcXns_1tEu4N7nH0hfoyAzLjwQRVmU8BeBsKw_z3qKUdhx8eNnDP1BkuNCvxY', 1893488460000, 1893488460000, 0, NULL, NULL, '01a296f1-2d9c-7fc2-89da-179240c288f0');
INSERT INTO public."Outbox" VALUES ('01a296f1-3886-73d0-99e6-582b621b20a7', 'eve@example.com', false, 'v1.e0c8756d.VIcTwsObND29mH5xttY39HAGScJ9MljYkXjXiWu3meTHU7KYX30K7xwW3udTSdEhqXURzKFNRQ0XhFpeslI_-_zk3PQkmWbhqeLroRH-E6MgUvoLjJyEDXiJcW-fJU9BIGHZUzCpyAFzlLpHFTelWpTPE2xlYN-8suk2re2N1bdDfIyRIiSp1ZMb2n8fvpIqgzmZt43HvNIvWKpNd3j6V3vhuz2AtUOdLHNUxvihijITRCjfjiEcDBsSCS6XFt_T513izA7Omk42jzHrXCRV41Cbqg0DDHLuhtn90J8N6Ylw79emtJgMOAQAMuNzP2O-7l0AxHA9IqH6Czw8PUNLLB8biRToND6SqEEebmUEaEhsP5fECvoo967yCRsPzPwVK5UHJVRMznOEpvcTR8QB8zwG6KlNZNObXYKwNJ5d1_CcXCWUfEEDMjI-qNAAoM7Pp_kHhg9nF4uzZAFp5aA09Z_31bIQbVW7kWeDjxUrDKiJZOyd38djC_9mepr06ptUwM2J_47NC3SMt4pgJHydyEPlilqSwll1XjCs2feAIVGhGU-mPigPhX4vT0gXRiU5bbBxs2u3draigCztTGVOHYWULKqshZwqN6UZb6ANgFVWlu-7LfwvOHL_96hWS9NDYPiWmruWr8MNvsVFlggI3DmPBHVK6LuYlEKMEI_7DIOOpZhWLn6Kqk4RMi83BadMG4MoyZ492Aczn1wig5N_ZD1wv5qBeLOCoEdNXVXn3P8W9J3idUshgMn4mQJmkAgsIfLgqt-h5G0QMk_ueh676L77BVwl0HZsW9B4ZlckKICWBrt1SnfW4wHxNBYrK4Iv6P94C4fOBczzs-14ZOqReGlSm1RVqeqN7gLrlQcFGGF3GB4OiCdJBEjhdkVYAg1uErPP3A6EBTB2Rijz4-imNsSvSruFto07Ocu6NTg6_tp8_tC3TSar6UWSu3OBN940tYkZOHgr3JJsjiFEYME6cKd-6tkx--9VzSHOnRKP2d6qY0uVZox2ZvusEEXrKybm-sIk-avh1Z3_35k4I5hajG2Fys9q5q5nP2SYNOE5ZqjG3_z97NqGXrylSwOKHOVaM47bE42IUb8LMUbmVs8g3Yqi3PTrvCKguhxEVnu0UKVxCMqa_Hcbwog9LCBfRNMCSy27zMRY8HM7SJwhFGc5PSYDy7jjtvk-utrm8RpheG_0qA2fH_R86KsL9TLN71aSWO46q3Eg8Wg7EIMAz4JKz7Pu8KkU6f_baHikty-c03Wla7siy3gmGisCs7knSke-sxM-yc031ngpkRSHavpF4ePFWdYwGo3gM0eXsa7Bczt_zWTh9nx15tJqUYIcvL3tppuuFpFGxdwO22GRuK7qJgkxpSxyJGH3_H4Ewb7wTcDUiIckkXdyp_uHoe0nUh_oU6iE1oNySDMWj5vJEP1pMxfEZWbyrBVWJudhCOPNsncGW2csBVP4JSTggt8SsXjRFmdfILrk1Xe3Hz67K5YLQkdI148URKOQ-L74h3TyPnb9oSd9XApJOricvXiQexGuuNt1axZ557HaNtLTgUXLei_9XOt-n1wtTjwRTbGnwTVIgZiVHAOeu7aqwulpe5_z7QDP7VdCZurwGJIR5wzm1kb4DTe-XNGwnZdMwofRwIP3wWH9vNqSSR2CUaWMaiuJUKr9v--8RwTK7-KY2Hbkhoaax8ni_aoez_fqwnIiymJfzq2zpR3F7OMrKO79PEhB9MRTJjeZxce-kd3edJaHOe7p5mH4X7gTbSDC2AKIqytVQtqbY14AVPyz5qFtCFB1PRfXeAI-LDMA2oMtQvecQHovJUg0y1SJ_IGvGAzoJIMOxLGq9Yb8mxYzELxLFZgMHkWisvkMM1opObusS5BTgroVbwo0LMGFLh9F3RLgZI2SmwNUTuggozcGCC1KJJ7buN8m-xLXVzELKhFclWw_KwxKL2tIUABOFDIT0QM4pmwQliQjjBFDogYaEVzRx4KtVhMUI-iYKWc4PfoWL-x4tPRXBYnVc5zdD9RBc6BB5mvNv2_DqifviN8mHC_6u_Et1hVubC6ca2exMe_EPQ8P-VK3f3w8Cg1XtPpOEgXFRfqZB4xwwa8kEOHUimkBiXoNwZaTLVElU4mZxjIlw1KI_nNlyK2yJV_CaHWU5rs3CurLRbbeSxuOdhPPi_Sz7Tm8-MT_mlzGaFZi0mKFDX_uwFbH8dgXA6_ggu8xTbpLsxGysZf0epmMz0RBIgdyzAEFaGm6FnJTQcmvI--m9uVta4zFDFhAMZuiOKYENj7Eh8OyJk1cYOTQoqvGEgqlXQ4LNKsKSVrukWdM_tfV1SmPQoVUSOdgHaoiU5ipYMDCwBIfy5IDfqp5xT64u66j3aMwlVf9RmK6ptkMD0VqdBcW-FMAtGhM0F9iqagSP91vpWyKgPnCwIH6UK0kKtXwt5ghue3o02ofhwgPZ002ECTMRayMs8i3mbqyTvCXMIIRCJc3CMm8zqezs4P3daWStBZKHB8PSz6vwv56osRFlkW4seQq4RC3iIqzO4baZtqAA2mJ6g0T1I6_G6HyXZD0GBOGwV-tAV5DPyExIM-t5lk7f-5IOdkpSlF_jMy2SosrX1v1WAqMxYmLyxkEYdOq1AWIR20NT6Wjt-wyANkqhmUfAQCwCSwOr60T5cPHVo0FvpJRvBZ6bJezqMoAFYbuXtvTb3D00aqC8oruY3zZI8_kb4vr8NiXUnFCIPtdi1BYcBMt7uqdxAtUdnPqqX6iNvIUk65PTfLa_1LVNus19MtviX_iaohJ4iTSPnbRWfYRblr2w5A563C_zSWyk5qyyLR9ClmthmcaPeUDyp3q1Xnvyc2kOwHfJfYxSodKbVadHhHnSBK9OFA6zaeHmTvkbmED3NT-b8AefEbZ5YiffN-r9qkYSkQjRQc75-SU14AqItfKPUbO73y_ig1tqdvtRhxAEblrXVR2AqFPoD6Z4_l7Vshy_oJw__IFfkZwgnUOikmR_qtd6gHtf4kmvOFE28pJ3zCMmKjcK3pjus-KIjOKKEbq1nRC4Bg8j9-RZbxbQmNOZTLsWqdcBJKK4bDNbUeAnf2ZHTepcGbE1MT-bBDJHpPDbe6U-Al7EVJLufQoM63ijhEht4rMiMclHXVcVI4o4q7QOGX1z_o_NAc6IEX4FJPg72ArmWUN3Cr3bfPmHm5s1VasDTrXdeowQqUhj1mJ-Q9i9Ge1tPQVbV2tYWPuxwnBtr3aXUmjurcNRvNCdY7bbTBIxPZGE0K61nz-54K_tFv5O0uwWdvCeAw4hOGK896q3z1P0KUuHEjv1WUKN6MejX3CoGhFAVImoKLOwHqz9pcBPtWCpAljBDEfFh3vUOwMFUHISN1s4WW54Y73rt4Vzd8miU4Qn7PBRV4cpadRcXjaJR7Pzzm6WVV2pO93WANiuxs8TjG6WI3bnj6Fhah2wk1UJpN2aw5CgvxHGLub5G486gWxLXBoFJ4DRjnJzHl7cO1MFRJZll0u0DcbvSpyY3JCWPJYbIy8OaqBBEwS_g6NJhBxCu47zPO17mIHVQ8oCzvo614MM7LO2QBRf-7bGLM7Aur2Mjk0oEcdUZe3vceThaVjd6iSejahXRYMuURZEfSpmsWSjJpLVPJD4L00QjmzjuWNA488AWMun0umOfpZf2vh6pJgBIhzl0ElLeddzH-gw3KK5_zTAiP8-8xUxmsGc633LK9Yq0sStQ_IXVwjjts0K5cfBUzsfKVDlm9RHjBp_iWsaCHzmdfEAQDUBlPQftI9_JxwI45AZ05W0SIpFbLOfNPaRSXf0WA6jiwSZqzXLCScz7kQyj-u-JmJOrWiF7gtc4ZTJRECs1CLrjo1XuQFbLlWS6tcY1gMVly3zTOOfL9cBkVt5wgfcWHPQD9cNNJ7JAj5UM4R7oU6zj5kQLcdYMhPRmYnSFtdo-e0oZ_iLQsApU95kZdcxCfjcaxDDaEcZuXclJnOT8HLYKB45e2TCtzhOzO5aEgLNNfnFcXYhLFHYljc1Q1aftRKKy9NPwqOFlQY-UBr61jApKXYdBh8k4TAb-WXvdyRyltdjOKUnCnGqZY', 1893488490000, 1893488490000, 0, NULL, NULL, '01a296f1-36b8-7f6e-b779-a0d237ffab7f');
INSERT INTO public."Outbox" VALUES ('01a296f1-3903-719f-8032-eab806f57701', 'eve@example.com', false, 'v1.e0c8756d.8EBD-EXuEg2aEvIkJpzJ7rldBN5g12-1VomReJqkrQGktKjKoZsmb-fDsSWJBvXzmHkxhZgqg5TJ6gD5WgW6wllSptoJPqTvdqKrO1Ul6SC5S9R8x1W-cc4DKxfBvJ0VrQKjbwd37-_FIOyaER-s-MXhdP1RPbGwrGNtvdA9UjHIBSMINimq4hiAmuvGBX90mVCYx4b8NhVIL3kUTiqhe6gk7zaS6f5xDjiAjE0EEZCv0ztNj5sx0SpHOFpHDut3jfGcaCG42aGmPH-HjXGA_zTooP9kUebmYdYgaU-og-0VeEEfB8lXXuik2HQI2c8kBUfMvC44KzXZzvHXrr6RApggtdVZGsuIDfphetvg1s0epSwFANmNYIrMFq4g_GuE5VlVKpNbj1NSmOdu0HhugF6Jd3oHn8-HVEFsshG_mAMNO-tq7SqLgdzqxNNQU9Ks8m2XTqPNP0fMuBe-fW3-HDqT1ew6TxO0P_4bah0fm1u1VKJ3i_6YNKbEvlShesvaEHqz7SBFpE-7LM9DRgqriC8_6EvGggBXTofmCc5-LslotIvXCrwqB3XFs_shCc7Pnv4B-dLq1Gb_YAN-txMlCl5mTB-t9sJotvBQV2uhiqayJ2d0H61WLnfjtF8abxh-KVuV_4ExrK-wqJTqem-z1t_zQTCL41ouptzz2wRjY_ibbKY7XRNAXaai72GcfV5_7ODvs7rBPi_sO6N7sFcqUPYKOhfdUjC3H4ra-_pl3iJiTf_RQLtzSvTfv5XDKyC76Wgv5SEGGAzufu2rOjLTtXyhXd33IzSLAG442Qheg_QP5p8mqwZK0X1WPgyZJh6esadcTyzNhRlwU1YAe5-RyL3Os3lcjBWZodjg-lAyeZB6YItNypHt7iyKUznU6_XJYQOiCmrTt-17TDpbaQcPJQSnL6bgnyX8a_vZr1boHa5MJwFyQNkoZ-0MgqbH8SwpcZfosW3doYht-xjmTihwJPwAwbV0nlDU15K8gl-KJEAN_e0_eic6t83hNgMPO47vvYTvJOS22mASqC4YYfWiAeFpsgQi5dEIu9usZTSfvWVvfpkO9cJ3FLJojk8ARc4XmTTjAB6h-7uiycoPtmZK5zvhvO-AAo3nlkNit6lfQFWDrjSRE5_S1wY6Fan6BIBlBz_i4uMsmZfT6Cs4Mt6-w6oymIT4maLnvP1tYDaxh0Hdg1SZ22C0Mqki9q_zbHm2D4d-gsGDSImarXKH_16u5IV34_yrEA4z9BiawmK2Qqp06EPs1qOEj1WpcPIOApIkqADUODok-qIzBrQSDIaMPJe1v_tzTUAbYAa0sieFZtp3uft9wg8r4s0kCEu7LwCkk0pshob5xJVB68rzcL3L8u9VDjK-HeXo1XUQVsqlt2LnxsoOtxZL70zFhdImEzBMV-dadestWhGvg-9UaH58l9EY7KdWvu7s_pYL61kTKdU6iEK_yiJX0cQ4grZnnCl8Ub7Dnyx1-ouYStXQk2fbasY-65Dvu5WnU2DHtHIauP9Pfv722zTxSl-cSU5URZ7UoikMMo0yFe2iO2y6TvuFO7EO_O52QdJcmwSZbIGx4AqYu8PmWUdtrvhVFnK3t4yvS4gNmz45rb3sw6Gsi0mqVuumimyWexG6t6FxHDXgyubikDHRf4jrMa5OQeCqTYcuI2V-tVV4UqhvyFHkmGAjgC6j6_vJBkB2SQFz4OWimjRR4Vx2kDsjpZmkksiFSy1EY7qNv9qS11l44VNyh74P9uCkEq31h4C86qEtutUhm4XrPkuWHAxJ_l9IZQcK4KBrWcU36F4O7vN6AS7MV2hSIQ2gd57HIuh2xV30EjDGQ5D8jccKc10Q3GS6V25n9ELfcEyE6J6t9pOssViFFg8dMyaxQnQdkwEfv_Iuvt4SjC1uFdW1vkbZvJaMywo8EQ64ROLyCbXnbO8uSFUFzq81nJRoodjTbeSrmwNRxIFGc3wLPEWg2eWPyVeLXxZHz2NXfSG2aVqf33ORBIxLfLepA8UlQWpo97stbaqo5CTz_GD3dkkgSjMQvkMuDZ1OhUFheW9YiM5Mrm0RnijrWkjuOqrJKwahpkj6AXl1VG4VFTXuaD8ZeIa8YU9ycHo1XrqzFCQuMHHr_y40ONtO0Elar9yY3fwC5U1IBIBT45iANErQCagWPQETVM5a1jWRHvCgYc0phHg_D6Ti3tP53Z4vguQKo2LI8xEkG9EYLOkrNn3tRZiluGqMw0YcEJOOKtIhi1QsmkLUCfhJ1JPHmoQAl1kT-ndv4KeZr_ex2F9KZkfEdIuURRqZgXVG1AxHS7W56lTOYe7ucaO2GkGZ7eUkyxbs-IdWxKp9vGBeo-BA0Yr3YTapZBBpSLt1jaRvD6AqJdYIjGyYHEk6qFtHzzKSRjOorxyjyLRntdzAKsgngrkMDBKzDpYMjsvQIhWmVelcHYG-dCyp94-3FDY2ESR-3f1VfHCxtT8SzYSuPpRFvUaAdngI', 1893488490000, 1893488490000, 0, NULL, NULL, '01a296f1-36b8-7f6e-b779-a0d237ffab7f');
INSERT INTO public."Outbox" VALUES ('01a296f1-392c-72fb-9154-2c456f2d70e8', 'eve@example.com', false, 'v1.e0c8756d.OHQYWeBBUZwVq6oN2IDV8ckix4SG3uV21HGDBNk7tOEXhMCMi9mMheDiycRzN0ajk3wSsAOOSYFzpoSCbjuaOqtbMCgxs9hEeQhS5a6NDpzgNHwRS3N7UcQeQCjF4te_b7ZGLqxH-xBSJL6ZxIO5qx40YU3lMqYRDWQw2ZaPjdHIeO5vVa9m7JUYB9C0NlNGOAqxEWxl_H-oeecMWyJrSgk5lKjP3kOZLe08v4tILOe3ZhG_ghZVdHaU7TwNSK6YWclcvVYRAM8hHpVnyLv1wRnRGLbuHt0aq3GgdPcB1CL74dhWhv24g0XIEWNubE-o1N-bbYtHXFW52kGCtaMff-f3FQgdZo-5cg-lpUGyBno5Xoui_-KI0B95RIdzZ6LgIYYdY03beVR3aajq-68PmCso_qjGOC_vxcX539IF8MVGUFaicr1jKiECebajMRvCfzUrbq020xhHvTZ7lXj7z05fYlXRZCvutznUhm9G56Ids74mj4ux8Phdt59o5m0tfgjqAVHdtuSJhKoqvwpQ83WfSsishg_jKNuy0OcqgfqdBQghO5JIVYxge9oF4K4xUYMPJUgvhbltF2AfHIfbWOsuDhK66k0KN4_cc1cHcB1ROBB7v7p2wh4KiBfIwgO9yH71r5HqwUzTW4BKdcT9jGf765vaT2UdAMLdKajFj-VnyAQbKAR81CBy6REheAb-tTkdNNvubFEslRrCi4ZZpUlskfc8LT3_a0LtNxutDAilZCNAVKWVVhl-8aJUE_OBoLul8hOTfrph1npqOFqNO1XnohgxNY_dwn5zvMJbZLG36DBZ-XEP7pQfsPBaqyFHV4ixZf2dMXoRE7HkgoTwQp_bssp1U3f_8yx-kB9pPLkEaQBsO3Sv50cRVSaT0ONFfU7utii-RGKM7YW7itZfcD2PCm0rmtAqA_XG69tKUG0Ytb2pL1x0G2qiamFLAR8WgYmDSB2_eXexqwqCXt0_h-MWkSouSAbjVNDeR3ADay9Yy6R9vrYWopyOvSJuxZDA-Dp1wWyE1YPD2rni0L8C0aMWRhTXJJoF_P9Y-5zU1Ck2nFwhTiF2yhaAx-6YJZSP94XDuw1QOcfBSUJjDGIuPb3NN1mjGNIUcfKn4n3dntXGq452PYM3wvuiiypTztv7VkYvcncb3Oz666ICMHvIJcUx6U_1wtcpsdwKk0C_N1XbinHgW59g2cjYWvSruiEIvSXQEXhwc0d-a4H1hSbbHTHK4H4_tECR1XrRsobdKSLEmx2WuVe2ZHj6okd1DUB4MMF3gQS39GmIG7XPafhB_lf-BtLTOGXmdoBTVZoKU3ouL0nAPBQAj4-9opuBjw168hFK6OBr88Z_1EFGb7zjjTpMdZrdaChHFfBoVTa9NrWRzNVxHrviQ-_LJ0DBVOs3C2KhlUq8qnLZ5okRix6uO1JSEkqK__oduQAE_yXJAJYbEC5_Fxac1CnVRHuRultDUIovaYlLGAeTvDjbMVvskzeGjZwlrETmsymVNgJEvCBs0ApxEzYNqoR2vH5SLBzzu94yhQFcDeZDazvZOMXeOtABcteZM-VCJlnUyr9ghtghrCRapyd26WwyaQBJgDeepYV1KJe2S-h3Auw7btSpSqd1iii5Xll7YF7iVHdIYR16aJwHurQnsJNa7HDPbcSwYiMYbkD_u2qoRmztjk9lVuciQmj51dm-mMckOsnot8du9lJjQpjDXMm85BVoOC_8FLgkxEO4XSB-gNJSFz_Xq8zC6lHVorO0Gs8jTDLCXN_VMAG4Y6ZowYv1lS4Aw7NOXNoWd18hCS-2kPfz3dXLuWkP_9Fe-HFyb_YVow4cClwfJ8vtoqWGWfUnNwE04B0L0xMx4NGfQNBMzIICGPwpsS9pnh1lj8Wh34QnxGbvvU8BJT1rJrYCQu0MSMjrJ_aYpNlE_4YcqGf8CjN5GYx1gMdaWviK-8tBagshkF3dHLg2jc7JSUBk1x42V3-o1wE-vJthC9iu-cNuoKFgswYD7tPr9cU3AxlUNMWEWJL-kzGCXZkjRb27k7O15BapKLFZxkz2Uh_OAEJZVyKWRrkTN3Q3T5OoBxcpKPzp1SubJGeJ6JziCNISRH79So9VvjYRLreLpaTbO0WJelH9_Z60os0pqjgh5OEocOxhZSYj7zSgf6xhZ5L3tOM5uubIXXNzVg6NVonm6witWDxtpixT7d5HK4BqKSzyRC4zPEOncEziiY6rL2zFs4L5tySE81Z-kIRBxAnH6g5RnXnYeBtbkDchQCa5-XQ8BYzX8WicThZaYH2amI75zJyRy5mCsOdb3wRg16VtbJbdv4zyoaCqNsrHUhPfYnbGwVc0L-xRfM-89vSitfiCwJiZzn73eEP3WDJAgH9nUaX7_vpB_zR5PBD74yRsIpMt-GdNY8HSK39TQNyqQCv_UTPY1rSDdAH5hMssPWauHSDbOZwRSFjj_sfPluKBw8FFA9WgqpJ8om0L70ip_QIIkX-6nC_vMM_NLzF7TVZ7vie6jIJPL6rAYXG7c9LceHYKhVP-GklrmOVmk1GVfNcYBBo9RaHGunc_3BPKeIKLolZPonhRMXfnkHPyWEpLq2oiXWQA6AFqxReCpzXNNaYo2unntzBsSvADcGbr5i2wsErb52ZdohsKQCzdCslPKaVdqx2te3QV52EDkZo3h6OZKl_0dSozygGGJmajjnLHrV8iAvANp0jzamMb_Vgt83gN0vQdTXplNwLJoQ4uauB905pS-CfUwx3-A610c2ZO1j70zhe6M_DXhhhbtadYON8q5pUdN8QgZag7dqeXlTxeQ3xJwSIw83x28ALSzkDYmgPVgDyPbE2dpXQxaZg5JNgT7sNLbBL04Vo3Wy8nStOlaAtaRqrGYl4K3OPVzbD5ydNP6Ikb0kbdeZVp627M8sh4yszxIht1j-LI6hRRkGXKlFjsgAkZ-FFRtgdLbkX7uqEl8aeAMm_nUe3Y7TYuVLANxTPg8xfbTNX3w3irZ_ZiKRaknY80zvLOhNiuh8AHsy1jOLQLjrD0yr4XMrnebvqxsYgktmnZ30tt2v0oqGnKCV0ZNr5xPJEnJzMNjYjBbQTvc8YRumOxQWWfkSo3bC-dLmC6A40sJ5u3wGpav4_K_5tDiIh0xWlHKGkX2WXCUux02IDl6NQVGv0i97FVHy-NkDvtBWWjnyYxdFfqvgeLAOlDG1y4Z0ES5GBTuZ1hOvbD-7aIf2Jr1ZTXirrap3dQb2eEqbONtH5q9cJVNPI5yX5JydgLaQ6u6kYOOrPHojXoyLK3Fmchn-swEFap5HAEqtLxZwzU45Rogj5UFbU-y3LRQb6VnqN7Cjz-O3reL41U026t3jxGEIO_yndqdTsIN4OllWXYBnDJpj_swro_EThJMo13NTih43sE0qTd-Fg7CfgvPT7c5wuKFiMseeSOnt0YvgE9w2LH2GTARMP2fHoGpIes_AmgPcOby52bbgFNoPk7gI1wt2_MXb7fE3Cdw4igexzpYWaZUrRsFU9u7YxEkfHXTbm2NTEXla9yNwXMMTvM323Ln3JUgJ6lOeNt1SSMIghDvTsQCuBCSfML3uPeuzVAgatAhl4n4SNPp7aKJgAMJcsvlqyxlLzm9LQ1zbjLN4e10ipqwmTg2o7S00LWjzmUJZDDXYmPCCLsZVydXG6hXnJ_-WnrRslzX9Oe3Ht9AD_4VbRqLZGd2IMwFxTvXij3LTknK-erWBOLhKAEG5oVgdf6IC7usn2q1cWsYVVjJttb3kdfbJkB_Fx4GG38LC40wD8Q5Bfq3w7FgBgM_PJ-XtV_bzHXERDc6z0sJvrZsacq7fSrl5s9Ojq370hgjEIjK9R62Y80p_-a2tNyfaKVa3aL3z_pZHbZ7b7gizRNqP8v3Yn0JPufCZv-D7ZkfUVXNGGVs0sE61rDlIlvQWsaAmXjRGuGjX54CzSFim8SAvRon11MwASaqsV1TDRyw3DHpXxPz0qlgf1BgVR5oHASdN0lLFom_arivZKd8nD4FaXV0-gHMltIEO44-j72BeO-ON_eiPaGRrzS0L3sau7k9QOrDWQC73lpNTrtZNQ', 1893488490000, 1893488490000, 0, NULL, NULL, '01a296f1-36b8-7f6e-b779-a0d237ffab7f');

INSERT INTO public."Passkeys" VALUES ('01a296f1-3623-7266-bf90-ca8052deba11', 'wCORHnDUtylnds3OrZUsRw', '\xa501020326200121582035ad841566dc6770606287ffe632d7bc70d66cf656819d19ab7ba8d5f5128fc82258207ff3df2dd58f5d332b1dfe9c984f829945ce723270354413b5dfb028dc393b4c', 1, '', false, '01a296f1-300c-74a0-b53c-c8e86c328af8', 'Passkey', 1893488430000, 1893488430000, false, true);

INSERT INTO public."PendingSignIns" VALUES ('9d88f786ece1a6f8635fcd31a38a05c63524f9e2bdf09e8720c02af5ab09b1ff', '01a296f1-300c-74a0-b53c-c8e86c328af8', 1893489090000);

INSERT INTO public."Resets" VALUES ('01a296f1-3851-7895-81e1-171115fe301e', '01a296f1-36b8-7f6e-b779-a0d237ffab7f', NULL, 'Cancelled', 1893488490000, 1893834090000, NULL, false, NULL, '01a296f1-37bd-772f-9a99-ead786246497', 'hal@example.com', 'Called back', false, NULL, '01a296f1-3886-73d0-99e6-582b621b20a7', 1893488490000, 'StarterRemoved');
INSERT INTO public."Resets" VALUES ('01a296f1-392b-7090-a1b8-660aa05975ec', '01a296f1-36b8-7f6e-b779-a0d237ffab7f', '01a296f1-36b8-7f6e-b779-a0d237ffab7f', 'AwaitingUser', 1893488490000, 1893834090000, NULL, false, NULL, '01a296f1-2d9c-7fc2-89da-179240c288f0', 'ada@example.com', 'Called back', false, NULL, '01a296f1-392c-72fb-9154-2c456f2d70e8', NULL, NULL);

INSERT INTO public."Roles" VALUES ('00000000-0000-0000-0000-000000000001', 'Everyone', 'everyone', NULL, NULL, false, 7);
INSERT INTO public."Roles" VALUES ('01a296f1-379f-7023-82c7-93492489db47', 'Billing', 'billing', NULL, NULL, false, 7);

INSERT INTO public."SearchWords" VALUES ('ada', '01a296f1-2d9c-7fc2-89da-179240c288f0');
INSERT INTO public."SearchWords" VALUES ('com', '01a296f1-2d9c-7fc2-89da-179240c288f0');
INSERT INTO public."SearchWords" VALUES ('example', '01a296f1-2d9c-7fc2-89da-179240c288f0');
INSERT INTO public."SearchWords" VALUES ('max', '01a296f1-2d9c-7fc2-89da-179240c288f0');
INSERT INTO public."SearchWords" VALUES ('muster', '01a296f1-2d9c-7fc2-89da-179240c288f0');
INSERT INTO public."SearchWords" VALUES ('com', '01a296f1-300c-74a0-b53c-c8e86c328af8');
INSERT INTO public."SearchWords" VALUES ('example', '01a296f1-300c-74a0-b53c-c8e86c328af8');
INSERT INTO public."SearchWords" VALUES ('max', '01a296f1-300c-74a0-b53c-c8e86c328af8');
INSERT INTO public."SearchWords" VALUES ('muster', '01a296f1-300c-74a0-b53c-c8e86c328af8');
INSERT INTO public."SearchWords" VALUES ('bea', '01a296f1-36a6-795d-abab-7195ca384457');
INSERT INTO public."SearchWords" VALUES ('com', '01a296f1-36a6-795d-abab-7195ca384457');
INSERT INTO public."SearchWords" VALUES ('example', '01a296f1-36a6-795d-abab-7195ca384457');
INSERT INTO public."SearchWords" VALUES ('max', '01a296f1-36a6-795d-abab-7195ca384457');
INSERT INTO public."SearchWords" VALUES ('muster', '01a296f1-36a6-795d-abab-7195ca384457');
INSERT INTO public."SearchWords" VALUES ('com', '01a296f1-36b8-7f6e-b779-a0d237ffab7f');
INSERT INTO public."SearchWords" VALUES ('eve', '01a296f1-36b8-7f6e-b779-a0d237ffab7f');
INSERT INTO public."SearchWords" VALUES ('example', '01a296f1-36b8-7f6e-b779-a0d237ffab7f');
INSERT INTO public."SearchWords" VALUES ('max', '01a296f1-36b8-7f6e-b779-a0d237ffab7f');
INSERT INTO public."SearchWords" VALUES ('muster', '01a296f1-36b8-7f6e-b779-a0d237ffab7f');
INSERT INTO public."SearchWords" VALUES ('00041', '01a296f1-3787-7ab9-a9d8-5b06630919a0');
INSERT INTO public."SearchWords" VALUES ('com', '01a296f1-3787-7ab9-a9d8-5b06630919a0');
INSERT INTO public."SearchWords" VALUES ('example', '01a296f1-3787-7ab9-a9d8-5b06630919a0');
INSERT INTO public."SearchWords" VALUES ('ik', '01a296f1-3787-7ab9-a9d8-5b06630919a0');
INSERT INTO public."SearchWords" VALUES ('İlik', '01a296f1-3787-7ab9-a9d8-5b06630919a0');
INSERT INTO public."SearchWords" VALUES ('ilık', '01a296f1-3787-7ab9-a9d8-5b06630919a0');
INSERT INTO public."SearchWords" VALUES ('işık', '01a296f1-3787-7ab9-a9d8-5b06630919a0');
INSERT INTO public."SearchWords" VALUES ('İsmail', '01a296f1-3787-7ab9-a9d8-5b06630919a0');

INSERT INTO public."Sessions" VALUES ('01a296f1-2fdf-7ce8-b550-647dadf67f88', 'c2a28aa60d1d1614ed75cb1a29e972617faa3029aecbe396f6c282511d36056e', '01a296f1-2d9c-7fc2-89da-179240c288f0', 'Firefox on Linux', '2001:db8:1::1', 1893488430000, 1893488490000, 1893488430000, 'Authenticator');
INSERT INTO public."Sessions" VALUES ('01a296f1-301d-727c-9868-60f307853d86', 'f851d38e24d6c910316a8586274711fb8a67ac8cc12b5ba5d1f7726e572719d8', '01a296f1-300c-74a0-b53c-c8e86c328af8', 'Firefox on Linux', '2001:db8:2::1', 1893488430000, 1893488490000, 1893488430000, 'Passkey');
INSERT INTO public."Sessions" VALUES ('01a296f1-36a2-7d4a-bf17-4a90146e5f03', '45d70b0b14526483e264c2859f6b88377b66e513e985808cadce7604f1e5d6a4', '01a296f1-300c-74a0-b53c-c8e86c328af8', 'Firefox on Linux', '2001:db8:3::1', 1893488460000, 1893488490000, 0, 'Authenticator');
INSERT INTO public."Sessions" VALUES ('01a296f1-36b6-796c-b118-e352d6e4689c', '860a8149e7aa48b8346fc4fdbed37a8fc631f3a37eecbd397e091e57ef831b05', '01a296f1-36a6-795d-abab-7195ca384457', 'Firefox on Linux', '2001:db8:4::1', 1893488460000, 1893488460000, 1893488460000, 'Password');

INSERT INTO public."StoredKeys" VALUES ('audit', 'v1.e0c8756d.ScD54hHciU72MW2tf1lzSVTSxqiWboWEfIyxVFfIcvE_z4eoaV8CtYYM26Ewno-Fqajm3F1HjLYhAEMk');
INSERT INTO public."StoredKeys" VALUES ('fingerprint', 'v1.e0c8756d.WevCKriDHr_deDtV4s2fyHktj81MJkQC6YLy3BlF1IoHTHtbn4VcXXRDqAVr8-m_d_Eau0ZOEnUBmuhr');

INSERT INTO public."Strikes" VALUES (13, 'code/account', '01a296f1-300c-74a0-b53c-c8e86c328af8', '01a296f1-300c-74a0-b53c-c8e86c328af8', '9d88f786ece1a6f8635fcd31a38a05c63524f9e2bdf09e8720c02af5ab09b1ff', 1893488490000, 1925024490000);

INSERT INTO public."Users" VALUES ('01a296f1-2d9c-7fc2-89da-179240c288f0', 'ada@example.com', 'Max Muster', 'max muster', 'bcrypt-sha384:$2a$04$DDZEnkSBDOlXHWaEl8xZPu51h0Kog/J.daenAhomnRxh7m025XfiW', 0, true, 1893488400000, 1893488400000, 1893488430000, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false);
INSERT INTO public."Users" VALUES ('01a296f1-300c-74a0-b53c-c8e86c328af8', 'max@example.com', 'Max Muster', 'max muster', 'bcrypt-sha384:$2a$04$DDZEnkSBDOlXHWaEl8xZPu51h0Kog/J.daenAhomnRxh7m025XfiW', 0, false, 1893488430000, 1893488430000, 1893488460000, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false);
INSERT INTO public."Users" VALUES ('01a296f1-36a6-795d-abab-7195ca384457', 'bea@example.com', 'Max Muster', 'max muster', 'bcrypt-sha384:$2a$04$DDZEnkSBDOlXHWaEl8xZPu51h0Kog/J.daenAhomnRxh7m025XfiW', 0, false, 1893488460000, 1893488460000, 1893488460000, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false);
INSERT INTO public."Users" VALUES ('01a296f1-36b8-7f6e-b779-a0d237ffab7f', 'eve@example.com', 'Max Muster', 'max muster', 'bcrypt-sha384:$2a$04$DDZEnkSBDOlXHWaEl8xZPu51h0Kog/J.daenAhomnRxh7m025XfiW', 0, false, 1893488460000, 1893488460000, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false);
INSERT INTO public."Users" VALUES ('01a296f1-3787-7ab9-a9d8-5b06630919a0', 'ik@example.com', 'İsmail Işık Ilık İlik', 'İsmail işık ilık İlik', '', 0, false, 1893488460000, 1893488460000, NULL, NULL, NULL, NULL, NULL, '00041', '00041 ', NULL, NULL, NULL, false);

INSERT INTO public."WebhookCursors" VALUES ('c382670852b12989737e3adc2d90e99945f8fefc7feb59c346dc067012a6646f', 0, 1893488400000, NULL, 0, NULL, NULL, NULL);

INSERT INTO public."__EFMigrationsHistory" VALUES ('20261218232811_Initial', '10.0.15');
INSERT INTO public."__EFMigrationsHistory" VALUES ('20261218234521_Indexes', '10.0.15');
INSERT INTO public."__EFMigrationsHistory" VALUES ('20261219223247_Proofs', '10.0.15');
INSERT INTO public."__EFMigrationsHistory" VALUES ('20261219233931_OldIds', '10.0.15');
INSERT INTO public."__EFMigrationsHistory" VALUES ('20261220001812_AppCookies', '10.0.15');
INSERT INTO public."__EFMigrationsHistory" VALUES ('20261220005129_Languages', '10.0.15');
INSERT INTO public."__EFMigrationsHistory" VALUES ('20261220011629_HelpDeskAndWebhooks', '10.0.15');

SELECT pg_catalog.setval('public."Strikes_Id_seq"', 14, true);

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

ALTER TABLE ONLY public."Challenges"
    ADD CONSTRAINT "PK_Challenges" PRIMARY KEY ("Hash");

ALTER TABLE ONLY public."DeletedUsers"
    ADD CONSTRAINT "PK_DeletedUsers" PRIMARY KEY ("Id");

ALTER TABLE ONLY public."FamiliarBrowsers"
    ADD CONSTRAINT "PK_FamiliarBrowsers" PRIMARY KEY ("UserId", "BrowserHash");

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

ALTER TABLE ONLY public."PendingAuthenticators"
    ADD CONSTRAINT "PK_PendingAuthenticators" PRIMARY KEY ("Id");

ALTER TABLE ONLY public."PendingSignIns"
    ADD CONSTRAINT "PK_PendingSignIns" PRIMARY KEY ("BrowserHash");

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

ALTER TABLE ONLY public."StoredKeys"
    ADD CONSTRAINT "PK_StoredKeys" PRIMARY KEY ("Name");

ALTER TABLE ONLY public."Strikes"
    ADD CONSTRAINT "PK_Strikes" PRIMARY KEY ("Id");

ALTER TABLE ONLY public."Tickets"
    ADD CONSTRAINT "PK_Tickets" PRIMARY KEY ("TokenHash");

ALTER TABLE ONLY public."Users"
    ADD CONSTRAINT "PK_Users" PRIMARY KEY ("Id");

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

CREATE INDEX "IX_FamiliarBrowsers_BrowserHash" ON public."FamiliarBrowsers" USING btree ("BrowserHash");

CREATE INDEX "IX_ImportRecords_EmailPrint" ON public."ImportRecords" USING btree ("EmailPrint");

CREATE UNIQUE INDEX "IX_ImportRecords_IdPrint" ON public."ImportRecords" USING btree ("IdPrint");

CREATE INDEX "IX_Links_MailId" ON public."Links" USING btree ("MailId");

CREATE INDEX "IX_Links_Purpose_Email" ON public."Links" USING btree ("Purpose", "Email");

CREATE INDEX "IX_Links_UserId" ON public."Links" USING btree ("UserId");

CREATE INDEX "IX_Memberships_RoleId" ON public."Memberships" USING btree ("RoleId");

CREATE INDEX "IX_Outbox_IsBulk_NextAttemptAt" ON public."Outbox" USING btree ("IsBulk", "NextAttemptAt");

CREATE UNIQUE INDEX "IX_Passkeys_CredentialId" ON public."Passkeys" USING btree ("CredentialId");

CREATE INDEX "IX_Passkeys_UserId" ON public."Passkeys" USING btree ("UserId");

CREATE UNIQUE INDEX "IX_PendingAuthenticators_SessionId" ON public."PendingAuthenticators" USING btree ("SessionId");

CREATE INDEX "IX_PendingSignIns_UserId" ON public."PendingSignIns" USING btree ("UserId");

CREATE INDEX "IX_Resets_ClosedAt" ON public."Resets" USING btree ("ClosedAt");

CREATE INDEX "IX_Resets_MailId" ON public."Resets" USING btree ("MailId");

CREATE UNIQUE INDEX "IX_Resets_OpenFor" ON public."Resets" USING btree ("OpenFor");

CREATE INDEX "IX_Resets_UserId" ON public."Resets" USING btree ("UserId");

CREATE UNIQUE INDEX "IX_Roles_NameKey" ON public."Roles" USING btree ("NameKey");

CREATE INDEX "IX_SearchWords_UserId" ON public."SearchWords" USING btree ("UserId");

CREATE UNIQUE INDEX "IX_Sessions_TokenHash" ON public."Sessions" USING btree ("TokenHash");

CREATE INDEX "IX_Sessions_UserId" ON public."Sessions" USING btree ("UserId");

CREATE INDEX "IX_Strikes_Counter_Subject_ExpiresAt" ON public."Strikes" USING btree ("Counter", "Subject", "ExpiresAt");

CREATE INDEX "IX_Strikes_UserId" ON public."Strikes" USING btree ("UserId");

CREATE INDEX "IX_Tickets_UserId" ON public."Tickets" USING btree ("UserId");

CREATE INDEX "IX_Users_Admins" ON public."Users" USING btree ("Email") WHERE "IsAdmin";

CREATE INDEX "IX_Users_Disabled" ON public."Users" USING btree ("Email") WHERE ("DisabledAt" IS NOT NULL);

CREATE UNIQUE INDEX "IX_Users_Email" ON public."Users" USING btree ("Email");

CREATE INDEX "IX_Users_HelpDesk" ON public."Users" USING btree ("Email") WHERE "IsHelpDesk";

CREATE INDEX "IX_Users_Invited" ON public."Users" USING btree ("Email") WHERE ("PasswordHash" = ''::text);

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

ALTER TABLE ONLY public."FamiliarBrowsers"
    ADD CONSTRAINT "FK_FamiliarBrowsers_Users_UserId" FOREIGN KEY ("UserId") REFERENCES public."Users"("Id") ON DELETE CASCADE;

ALTER TABLE ONLY public."Links"
    ADD CONSTRAINT "FK_Links_Users_UserId" FOREIGN KEY ("UserId") REFERENCES public."Users"("Id") ON DELETE CASCADE;

ALTER TABLE ONLY public."Memberships"
    ADD CONSTRAINT "FK_Memberships_Roles_RoleId" FOREIGN KEY ("RoleId") REFERENCES public."Roles"("Id") ON DELETE CASCADE;

ALTER TABLE ONLY public."Memberships"
    ADD CONSTRAINT "FK_Memberships_Users_UserId" FOREIGN KEY ("UserId") REFERENCES public."Users"("Id") ON DELETE CASCADE;

ALTER TABLE ONLY public."Passkeys"
    ADD CONSTRAINT "FK_Passkeys_Users_UserId" FOREIGN KEY ("UserId") REFERENCES public."Users"("Id") ON DELETE CASCADE;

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

