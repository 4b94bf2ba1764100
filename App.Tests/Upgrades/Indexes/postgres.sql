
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
    "App" text NOT NULL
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

CREATE TABLE public."FamiliarBrowsers" (
    "UserId" uuid NOT NULL,
    "BrowserHash" text NOT NULL,
    "LastSignInAt" bigint NOT NULL,
    "TrustedUntil" bigint,
    "Name" text
);

CREATE TABLE public."Links" (
    "TokenHash" text NOT NULL,
    "Purpose" text NOT NULL,
    "ExpiresAt" bigint NOT NULL,
    "UserId" uuid,
    "BrowserHash" text,
    "Email" text,
    "Name" text,
    "PasswordHash" text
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
    "LastError" text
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
    "LastUsedAt" bigint NOT NULL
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
    "ProvedSecondFactor" boolean NOT NULL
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
    "NextCheckUpAt" bigint
);

CREATE TABLE public."__EFMigrationsHistory" (
    "MigrationId" character varying(150) NOT NULL,
    "ProductVersion" character varying(32) NOT NULL
);

INSERT INTO public."AdoptionDays" VALUES ('2030-01-01', 4, 3);

INSERT INTO public."AppSessions" VALUES ('ce35d121825b7b9c77d0260f034d5e625b3d301956314e32677d693ee2b67286', '01a29062-85f1-7e07-8a21-f706025a9b39', 'wiki.example.org');

INSERT INTO public."AuditEvents" VALUES (1, 1893488400000, 'PasswordChecked', 'Succeeded', NULL, '01a29062-7cfb-76c9-a471-a2a4a7080f8d', '2001:db8:1::1', 'Firefox on Linux', NULL, '51c611f01ea635ccda50ea0aba4e3bee0229826d35b3d65dceb98b4e3d64ad4e');
INSERT INTO public."AuditEvents" VALUES (2, 1893488430000, 'SignedIn', 'Succeeded', '01a29062-7cfb-76c9-a471-a2a4a7080f8d', '01a29062-7cfb-76c9-a471-a2a4a7080f8d', '2001:db8:1::1', 'Firefox on Linux', 'Authenticator', 'ad136b73a09b6f6da0798d496b57bb03afd9a0a9ab78d9756d718ac3ed114bc1');
INSERT INTO public."AuditEvents" VALUES (3, 1893488430000, 'SignedIn', 'Succeeded', '01a29062-7f8b-7392-8f41-4d2d8e0c1c95', '01a29062-7f8b-7392-8f41-4d2d8e0c1c95', '2001:db8:2::1', 'Firefox on Linux', 'Password', 'aa5646985022a18663a5b14f97c8bce103b31d5cef017ea89f5ba16a31b83b71');
INSERT INTO public."AuditEvents" VALUES (4, 1893488430000, 'AuthenticatorAdded', 'Succeeded', '01a29062-7f8b-7392-8f41-4d2d8e0c1c95', '01a29062-7f8b-7392-8f41-4d2d8e0c1c95', '2001:db8:2::1', 'Firefox on Linux', 'Authenticator app', 'f912240bd07d5639f38ec0257cd1f0e407aebd6b3eac94d42fa31ee67be8cb04');
INSERT INTO public."AuditEvents" VALUES (5, 1893488430000, 'BackupCodesCreated', 'Succeeded', '01a29062-7f8b-7392-8f41-4d2d8e0c1c95', '01a29062-7f8b-7392-8f41-4d2d8e0c1c95', '2001:db8:2::1', 'Firefox on Linux', NULL, '14ad42c2db93fd14c3523c8d727051f5d4c3c2fa6c12f7d5319aa6467d38fa62');
INSERT INTO public."AuditEvents" VALUES (6, 1893488430000, 'PasskeyAdded', 'Succeeded', '01a29062-7f8b-7392-8f41-4d2d8e0c1c95', '01a29062-7f8b-7392-8f41-4d2d8e0c1c95', '2001:db8:2::1', 'Firefox on Linux', 'Passkey', '6b7fb0b6fd2ebd7417cef79a72b85472b142812b84636aa84ec08fa811003ebd');
INSERT INTO public."AuditEvents" VALUES (7, 1893488430000, 'RoleCreated', 'Succeeded', '01a29062-7cfb-76c9-a471-a2a4a7080f8d', NULL, '2001:db8:1::1', 'Firefox on Linux', 'Büro', 'b0c81092bec0ba17a48391e360c1473314accf0912cc15f42181397c3e34bf6d');
INSERT INTO public."AuditEvents" VALUES (8, 1893488430000, 'RolesChanged', 'Succeeded', '01a29062-7cfb-76c9-a471-a2a4a7080f8d', '01a29062-7f8b-7392-8f41-4d2d8e0c1c95', '2001:db8:1::1', 'Firefox on Linux', 'Büro', '5854154a59519d957775f7ab86fb5f904bdc1c0fc0aa5c4624cfbed1d3d8f584');
INSERT INTO public."AuditEvents" VALUES (9, 1893488430000, 'PolicyChanged', 'Succeeded', '01a29062-7cfb-76c9-a471-a2a4a7080f8d', NULL, '2001:db8:1::1', 'Firefox on Linux', 'Büro: required from 2030-01-01 09:00:30Z, grace 3 days', 'f11d832a3e22cad1b14681f3ff618341609500c97b248f0b646ba3374c317ebf');
INSERT INTO public."AuditEvents" VALUES (10, 1893488460000, 'SignedIn', 'Succeeded', '01a29062-7f8b-7392-8f41-4d2d8e0c1c95', '01a29062-7f8b-7392-8f41-4d2d8e0c1c95', '2001:db8:3::1', 'Firefox on Linux', 'Authenticator', '45c179665209f80a7c728c02fa626cd1052788ba9d0a20f63353469ca5ab4fb2');
INSERT INTO public."AuditEvents" VALUES (11, 1893488460000, 'BrowserTrusted', 'Succeeded', '01a29062-7f8b-7392-8f41-4d2d8e0c1c95', '01a29062-7f8b-7392-8f41-4d2d8e0c1c95', '2001:db8:3::1', 'Firefox on Linux', NULL, '61303fd054e8e77bd6eaed882f9d23ea8ab3ea0eb85cdee46d098c7aad139687');
INSERT INTO public."AuditEvents" VALUES (12, 1893488460000, 'SignedIn', 'Succeeded', '01a29062-7f8b-7392-8f41-4d2d8e0c1c95', '01a29062-7f8b-7392-8f41-4d2d8e0c1c95', '2001:db8:3::1', 'Firefox on Linux', 'TrustedBrowser', 'a8cba80370b320c48d092575bea186366d214f3dcbf242abb6bd234dbb7842a2');
INSERT INTO public."AuditEvents" VALUES (13, 1893488460000, 'AppOpened', 'Succeeded', '01a29062-7f8b-7392-8f41-4d2d8e0c1c95', '01a29062-7f8b-7392-8f41-4d2d8e0c1c95', '2001:db8:3::1', 'Firefox on Linux', 'Wiki', 'ca3b52bc50f7ccb38112caa35d09324943669649308b18d755d456494387f93c');
INSERT INTO public."AuditEvents" VALUES (14, 1893488460000, 'CodeChecked', 'Failed', NULL, '01a29062-7f8b-7392-8f41-4d2d8e0c1c95', '2001:db8:4::1', 'Firefox on Linux', 'Wrong authenticator code', '2907fe4f689913c64a2d1991b738bf746a0841e66f774c65a9be96087729f260');
INSERT INTO public."AuditEvents" VALUES (15, 1893488460000, 'SignedIn', 'Succeeded', '01a29062-863a-7bba-9a05-77ada2b930a1', '01a29062-863a-7bba-9a05-77ada2b930a1', '2001:db8:5::1', 'Firefox on Linux', 'Password', '238d3273695883402cda7250da8dafbc6a1603d6cb9b1e5e5325676c90dc8d22');
INSERT INTO public."AuditEvents" VALUES (16, 1893488460000, 'ResetStarted', 'Succeeded', '01a29062-7cfb-76c9-a471-a2a4a7080f8d', '01a29062-8693-7b75-9812-3e37221999e4', '2001:db8:1::1', 'Firefox on Linux', 'Lost phone', '8fc8387598c955399debeec7451328a9400e71a5e274de79a9ac7c846af7acb7');

INSERT INTO public."Authenticators" VALUES ('01a29062-7d3c-7a78-8ceb-0dd89d81fdd2', 'v1.480fde1f.fvzhhZXM38bPPb1mqTj7hd1NNE0SQ8MrHB-sUZJ_GbFZGTTcyK4UgWPyxrMZV241', 'Sha1', 6, 30, 63116281, '01a29062-7cfb-76c9-a471-a2a4a7080f8d', 'Authenticator app', 1893488400000, 1893488430000);
INSERT INTO public."Authenticators" VALUES ('01a29062-8063-7c23-851f-72202d0fda00', 'v1.480fde1f.hZwstySTOs6mdaj22FBRgMVokX7tk5Mjr0tevK5VhCPbYbKMLuEPhlLgQ1Ubp_wl', 'Sha1', 6, 30, 63116282, '01a29062-7f8b-7392-8f41-4d2d8e0c1c95', 'Authenticator app', 1893488430000, 1893488460000);
INSERT INTO public."Authenticators" VALUES ('01a29062-8693-702c-a9d0-91f203b1aceb', 'v1.480fde1f.BfzTh67TaHR91RJ4q-BkFHfXmYTFt3W8ARTh521TYFBCVvy2swIU_sUM5b13w_3O', 'Sha1', 6, 30, 0, '01a29062-8693-7b75-9812-3e37221999e4', 'Authenticator app', 1893488460000, 1893488460000);

INSERT INTO public."BackupCodeSets" VALUES ('01a29062-8069-79e7-ae9c-1c30909147ec', '01a29062-7f8b-7392-8f41-4d2d8e0c1c95', '$2a$10$vLvponmpMUQEXjM4iFPjWO', 1893488430000, false, NULL);

INSERT INTO public."BackupCodes" VALUES ('01a29062-8069-7ea2-8ff7-04d8d4ceb78c', '01a29062-8069-79e7-ae9c-1c30909147ec', '$2a$10$vLvponmpMUQEXjM4iFPjWOO71LIvvaRYzg2pwL2JJgVE6S9gNYt1C', NULL);
INSERT INTO public."BackupCodes" VALUES ('01a29062-80c5-7289-87d6-2c04d4d2e551', '01a29062-8069-79e7-ae9c-1c30909147ec', '$2a$10$vLvponmpMUQEXjM4iFPjWOGu7U7xtwxXjTo5I4hFrLvxyMuLxmeLW', NULL);
INSERT INTO public."BackupCodes" VALUES ('01a29062-8122-76f3-a7e1-a972cac3bae4', '01a29062-8069-79e7-ae9c-1c30909147ec', '$2a$10$vLvponmpMUQEXjM4iFPjWOVpVJy1BXHVKM744RJt6UOKgE7wt9/Ci', NULL);
INSERT INTO public."BackupCodes" VALUES ('01a29062-81a2-7bca-b83e-3c7ca6477dc0', '01a29062-8069-79e7-ae9c-1c30909147ec', '$2a$10$vLvponmpMUQEXjM4iFPjWOOQypHdj/9sHGOZ6Gx05x/rNlB20UdMa', NULL);
INSERT INTO public."BackupCodes" VALUES ('01a29062-81e0-7840-86d1-49702fd6a478', '01a29062-8069-79e7-ae9c-1c30909147ec', '$2a$10$vLvponmpMUQEXjM4iFPjWO/Ehn2bDjHInbrhBluxvUX.8Y1LnVe/C', NULL);
INSERT INTO public."BackupCodes" VALUES ('01a29062-8220-7a97-9aea-55841809e896', '01a29062-8069-79e7-ae9c-1c30909147ec', '$2a$10$vLvponmpMUQEXjM4iFPjWO9g8Ycx5b5xTglMO/E9LzxBgeXFJw/k.', NULL);
INSERT INTO public."BackupCodes" VALUES ('01a29062-825f-761d-b330-32f9917cc7b1', '01a29062-8069-79e7-ae9c-1c30909147ec', '$2a$10$vLvponmpMUQEXjM4iFPjWO1Y6BK2xtRkUlAAri3TZsm34FypLNvJa', NULL);
INSERT INTO public."BackupCodes" VALUES ('01a29062-829c-7554-9479-36be2de2e605', '01a29062-8069-79e7-ae9c-1c30909147ec', '$2a$10$vLvponmpMUQEXjM4iFPjWOXzwpjvnjRgcacmFePnoEB8pexmdJtQS', NULL);
INSERT INTO public."BackupCodes" VALUES ('01a29062-82da-7cbc-98e9-446e06304cf1', '01a29062-8069-79e7-ae9c-1c30909147ec', '$2a$10$vLvponmpMUQEXjM4iFPjWObIMp.7UN/KyGqqz4lvGtRgDgwJQS9Ie', NULL);
INSERT INTO public."BackupCodes" VALUES ('01a29062-8318-7cc8-9417-af216482a051', '01a29062-8069-79e7-ae9c-1c30909147ec', '$2a$10$vLvponmpMUQEXjM4iFPjWOacxI8./cZqONhAmip289XJZPM7AIwqO', NULL);

INSERT INTO public."FamiliarBrowsers" VALUES ('01a29062-7cfb-76c9-a471-a2a4a7080f8d', '8b01ba58c9e1741165f616165b1c6e421cce07918ceee14350ce2252e92bb842', 1893488430000, NULL, NULL);
INSERT INTO public."FamiliarBrowsers" VALUES ('01a29062-7f8b-7392-8f41-4d2d8e0c1c95', '225344ab0f1d28753c5f91af71e013f254d7892fbce7c8c6fb9d5723bbed076e', 1893488430000, NULL, NULL);
INSERT INTO public."FamiliarBrowsers" VALUES ('01a29062-7f8b-7392-8f41-4d2d8e0c1c95', '6c7ac14d013e5edaa69d35b5011d000dd2737acafb04c48b46e977aceccbbdbd', 1893488460000, 1896080460000, 'Firefox on Linux, 2001:db8:3::1');
INSERT INTO public."FamiliarBrowsers" VALUES ('01a29062-863a-7bba-9a05-77ada2b930a1', '30d11334efe58cb921add9d560310f4ddefb3c0d5492661274ccb843f4ffb2dc', 1893488460000, NULL, NULL);

INSERT INTO public."Links" VALUES ('b53946ba0eb2b33c47c5b1a0c189cb230919d4cc88d386b64cda5d5daef891c1', 'ConfirmReset', 1893574860000, '01a29062-8693-7b75-9812-3e37221999e4', NULL, NULL, NULL, NULL);
INSERT INTO public."Links" VALUES ('bd2398138ac063cc07e2923ae0b0caec58ef610948ba06f11e970e31a922f2f2', 'ContestReset', 1896080460000, '01a29062-8693-7b75-9812-3e37221999e4', NULL, NULL, NULL, NULL);

INSERT INTO public."Memberships" VALUES ('01a29062-7f8b-7392-8f41-4d2d8e0c1c95', '01a29062-8500-7aa2-a9c0-2259b73629e0', 1893488430000);

INSERT INTO public."Outbox" VALUES ('01a29062-837f-7a9f-b38f-6d1e88113840', 'max@example.com', false, NULL, 1893488430000, NULL, 1, 1893488460000, NULL);
INSERT INTO public."Outbox" VALUES ('01a29062-84e4-7948-8776-e1d9a5e93c12', 'max@example.com', false, NULL, 1893488430000, NULL, 1, 1893488460000, NULL);
INSERT INTO public."Outbox" VALUES ('01a29062-859a-72f7-817c-6ff7f93cf5eb', 'max@example.com', false, NULL, 1893488460000, NULL, 1, 1893488460000, NULL);
INSERT INTO public."Outbox" VALUES ('01a29062-8787-7ac3-97a4-44925c7b8134', 'eve@example.com', false, 'v1.480fde1f.SBMviyR4yE_iDNXzZMznAkRXNyiZMJts9-EnC9pZQRyHKRQ666Hiz5xV0E4jq4Iixn4hgSNKQqUt_fIwIo8E7grgnbs7qgBHVjB7nGrYXtWAFRtqdr7mQYsVXg61bLlamN_Xx05KHQ1nbVj-JTY_Ov5M8u-vfzTdamGj_Q9hYIvVSLkkolp_GDW5U2mGUW5EG38MxYsModbm9KBr5PAh9MZuqnZKEt6wAzyWg0Qt4nejHGS2S6m-iIhbDGsArIy4M9pNorIc6L3Yr60j5bdW8uil-NjjN5n4rK4srlYdDpevBRCBLBHutm9BbfiLgdW8NACOoXyVSX8l0-bEIt3QoPQ3-lpCM8SF2gM66QMK_0nHJGPvm2TWiALbQ2FU_VEHaDGgoJgWkOx-w0TXcC4TEOfckElwAQlnMUcpbKJt_6jBvSvWZ4oV--_EU7ziGKKA1GMTxUC-g3b3YVZvAU76pImmt1Y-ax4dTWPAH85JZDGgnqh3NNvchOWADDCFnpljjYQu3NaKomJpqZXijwmqD6Aw88TVk9wtV6KOlmqIBw6AKRk_edB_OYewj2AG1C2n5zVV4Xh10wUOLpo3ITRArWOMJlXcig6oG4mdVwPrSW-BX94_hQKPqQToOs11BcYxyzq6Lp5l3-n4Mmt2C2GLes-bLeR2L76e3KM86nZK2qEIxXjFZOfMbeJvzGxqy7a-wfpq_yu1Auj8jIm-5d6QVdc-FELUUWex1xQTsXB4M_FVXQ2PzLRIzfzXihriXxERPSQb74ztimV0R0MP68oRenoMwh9DBfsVnQiyRtTnVvOYQII749LLZdCRuKOydZ3RUzF3EB1ag6N0NCzCOFNNNnWpYh_iIUHL71CEcdEp3Cpbmkvt7ZArRYixCNzB-3ABh8KSiMAX7hlo0iJReP3pfc4lhsFJ0Ixt4ffdMPSSHeXo0zzGmX_x0GMBI1gVG8jmssxgo0B_VbfWbPEphDXrTe2xWMHmgb9wBPpWONXY1J2nTjofqZFyzEIDPC_azJtppywAIjYqoVH4rIJ7sknWqYdBa-jetuiHA5_jSVRvt_6gIk6Hv4Vzl5-56tOzR3xRjhFU3U4l8EJjhTsJHmrs02yU5JpBGbLDQMwTQHqByeuvhyrvqok4wndmBsBgGPMeV5u-ZHGKcQoK5xiUEA1INsrtT18zpaht9G9rlrhVrBUtO2RIjsARYpuqJSdXsGD8m0RggQzG_QBVn330ylZMDdt4U5DYSWJRJWa1wOA6hNW0k1kfbwboCqDkwLcuFRWagzrJ3muGZgKtT-AO-Wqb4Xa7Q5q0BkcnBYUQhXVtkaelEGlpgcFtnxmXZoMxFSM_ugOcwweoFLB9aM1lipdDeMo2zfEc0a1u4fx2h66niikMpCBBA6WiD441Dy8ZkmpO_8z7R93XHNLxwCvx_8qHIPzHYQFkkn2TpAJRyl1oOoCNLk4ktegn6iisLKHmE39Jf7slgqq2kczZN0z8Ji81FYkDrbWDoNLyGzG6PXO7S9gqjb3pHJjqyze_n7EV5wgq6xqay3hqrLxtNSd2ip4YVwrsZGtz57iB1n3AuM9G42Nk1wObzEC_n9ox4XcDyMfBYDxpIZxHXFlIpBFJAvDTPqma4hUD1PLVrYdVW733U8kBjfopBuI2EhU__GMONk1NKJeU5LT6bWKQcSAmaEZ5T60ximiDutNOFNDRO2jfCpE86AHG72L4Nh-nQkSgVomivW3wlYR2RwaD8NJ3DDYhnTlxErqwsOCyr-bMbo3AAmDheqVimhmScVkDQYViyo64WP-y3SOEdg2bPHP7PgUVqFf8TXcfiSFcYYbGRox7HGUsv-wmMqd0slnq4YTNkNsc-jH3NrZuAEsj7RaW40aHHbqzttAEQAZs7cK5FLqikpd02bm8kZjZgiN0DSTvPw4s1hxB2oMSBQa9WKUAn_UrmCQKreh0EW6iHp_AdGjppb6JXcXCR7LGQxZDlxC8dcKWbWQ6ZReoDXU04GRQEJ_chD_xjuyjwAwohwJcSTpvUHBD0mH-FT2jnkUL5eFK6seIkXsMXzTO-Kwkew0wfMCWjIPq-uskkx9RhCTTlURsEhn1RsJTUJUm5EcAZZ5depbu_4Cdp-WKl8WHGUco3OcP0q5kEZx1zjcHq1EmfF3pHz8uUGVAOXbS7LbsgheolUjEz7oVXQ8yYHDoVQ2tv8tgBDxUhxPJ3GligGubtUf11XjgB--YUFJUwu0MTZXWq03o5SQCkFcAz-Geesp2WoDuMvfWiJeld7tKsRURJVkmHgYYFcrTc54YfHF4RE7WEcyad7M33XtRqKoVW2K6Nl1MXNqrrgrt_dXnHwkBnTdsV7k6Wb701Wvu5K7aAkA0Mue0Dhv_5g-9A99qJFrxQpPsT2MYJKzWw3ascj9Wpyxw9jDXnLnoBWmMPVDnGC3bKTgXZeVgC13GDnGQVvI6S0wrRqPaKqGkN3x-uGFKtHXKILZGm1aErPwGlCeOkolSKgk1C0VSOFwM8xIFBlhPfhqN9LJcAjJXHfVPD7OosO2RFZ-rgDQdS9N3DCRfzhpGRUqyq_LGzHnDCOKbhmwEAY0tTne_dyLcMDQkko0wY88SYA7UTqXu0qp2-Rh7PHfX134Alwrh9NmJi6nBCf1yWrGJfg1PhH_T5EOziJmLYCLRmRrgb476_zJI9bzWKUuAa-ZA9xStdIlopUHLkEzIuVKptf2KMvjx2migJreaXbD14rbf9LpfYyYExsvT-HPee4zKGX5PPfy0EfUP13C2NbRG20WbsCRUULtcIRjmQvvqYiXSF-CY2V6XP1xhucQUpPK-qtZrOyF2iU6dyYl0supK8G-C9bvzel32f9PW3wj2Whbvja34VKN3eQzfuT3KdpL-U4GrUvMVH__pqolFWZCj02jwtpVr4AJNl0myFpCM6HGn5GMFhP9fpwAjK6AMmb2E_zvpjhWXoG7Q3JKLg8qBCqT8ze4xbnibKn1rg5iZe-JQvxl1wv2tNiN71XEcTnomppO8M2h-KSYc_bua1ns3aS6KlESc97hOAgrEap5PBpZNUGk7T73bZFkeHUHXgd_7vGC28AJtL889_ih6HNekdvGSOKA7wb09MkZTQaawFgv8TTBzhQMBPqK0BbvOcmDGFbmUTgBr365DY4XllnL45hV1JHL8Z4XCpHepKqJICq1XbLJx2Sjs6RM5BxciG0lJEtzghf64oyxiZua4pAEsHZgAgxAWhzrmDUvgXVkpIm5NZWr6TLzyJL5SrBXh197kMjN5s3kRtyOm01KyEqZxLQrI50fu8YgbhpHek8X2vFWhidnOqUWpd66OHd8LKAKm8WC0UbBTBBQHzSTdKKAeTSaldppgOzE5ix1P8AGKtsMtBZTc24sE4xBLFWenb_Cp0J_AaNTLcmaqeNaK-dSOQ06gSOzLJY0law8CM5TPNavnzUNjODfouWDmXPEx8Kc1ad5HupFxr8NlZqF7stXDh2vBtD8vUcmxmBFa0q6OgUvcVML_Ws54jecrgJDi-wzLmVzYajx-zQAc2qBA0Rl_deZaJ34yOvVQyWac2xfmiPWvIOllk2rIb_7fziXThbiLjjUAWltqBskwz-3t4gmm6dfGXkwcXG2w7MsTjxJInMUob_HYfl0SzCVG24YDKQ5vXB5S1NiK_6nw_7MYvfJXPcej21C8CrXqux9ar5tYw31aWTfvBs69VEeIo7zQ6cDGsZrwHYYv7CFImJWDyA9lXmQ8wifcL_jbhFon8oS-s0pKS2tbBFoozDRMkVIb5piarsLIRO5GGvvMeDd4ORpWn-RzAp-eR3m0oVDxdNVGnJuannK1_uDI6EOTWDrC21uI9NhAqnGIO6WXsPPtQi6UFTFum96OdW66qhs', 1893488460000, 1893488460000, 0, NULL, NULL);

INSERT INTO public."Passkeys" VALUES ('01a29062-84c4-74c7-aeff-b9c5fb021a3d', 'biK6YtXIqip_NwR4KUGQaQ', '\xa50102032620012158205839b2aed74d13accd087366715295e862a1aa5ee7639c70427ff1a99cf19db4225820e82fa8cfab22fe7227ef3e52a9a6e3384bf592428d83f836c872d8feeb5a0f81', 1, '', false, '01a29062-7f8b-7392-8f41-4d2d8e0c1c95', 'Passkey', 1893488430000, 1893488430000);

INSERT INTO public."PendingSignIns" VALUES ('19064561ce713bafd160d7eebd000a931cd3515c5db323057638c2ae7329bb0c', '01a29062-7f8b-7392-8f41-4d2d8e0c1c95', 1893489060000);

INSERT INTO public."Resets" VALUES ('01a29062-874c-7663-b27c-9e7a214b3bd8', '01a29062-8693-7b75-9812-3e37221999e4', '01a29062-8693-7b75-9812-3e37221999e4', 'AwaitingUser', 1893488460000, 1893574860000, NULL, false, NULL, '01a29062-7cfb-76c9-a471-a2a4a7080f8d', 'ada@example.com', 'Lost phone', false, NULL, '01a29062-8787-7ac3-97a4-44925c7b8134', NULL, NULL);

INSERT INTO public."Roles" VALUES ('00000000-0000-0000-0000-000000000001', 'Everyone', 'everyone', NULL, NULL, false, 7);
INSERT INTO public."Roles" VALUES ('01a29062-8500-7aa2-a9c0-2259b73629e0', 'Büro', 'büro', 1893488430000, NULL, false, 3);

INSERT INTO public."SearchWords" VALUES ('ada', '01a29062-7cfb-76c9-a471-a2a4a7080f8d');
INSERT INTO public."SearchWords" VALUES ('com', '01a29062-7cfb-76c9-a471-a2a4a7080f8d');
INSERT INTO public."SearchWords" VALUES ('example', '01a29062-7cfb-76c9-a471-a2a4a7080f8d');
INSERT INTO public."SearchWords" VALUES ('max', '01a29062-7cfb-76c9-a471-a2a4a7080f8d');
INSERT INTO public."SearchWords" VALUES ('muster', '01a29062-7cfb-76c9-a471-a2a4a7080f8d');
INSERT INTO public."SearchWords" VALUES ('com', '01a29062-7f8b-7392-8f41-4d2d8e0c1c95');
INSERT INTO public."SearchWords" VALUES ('example', '01a29062-7f8b-7392-8f41-4d2d8e0c1c95');
INSERT INTO public."SearchWords" VALUES ('max', '01a29062-7f8b-7392-8f41-4d2d8e0c1c95');
INSERT INTO public."SearchWords" VALUES ('muster', '01a29062-7f8b-7392-8f41-4d2d8e0c1c95');
INSERT INTO public."SearchWords" VALUES ('bea', '01a29062-863a-7bba-9a05-77ada2b930a1');
INSERT INTO public."SearchWords" VALUES ('com', '01a29062-863a-7bba-9a05-77ada2b930a1');
INSERT INTO public."SearchWords" VALUES ('example', '01a29062-863a-7bba-9a05-77ada2b930a1');
INSERT INTO public."SearchWords" VALUES ('max', '01a29062-863a-7bba-9a05-77ada2b930a1');
INSERT INTO public."SearchWords" VALUES ('muster', '01a29062-863a-7bba-9a05-77ada2b930a1');
INSERT INTO public."SearchWords" VALUES ('com', '01a29062-8693-7b75-9812-3e37221999e4');
INSERT INTO public."SearchWords" VALUES ('eve', '01a29062-8693-7b75-9812-3e37221999e4');
INSERT INTO public."SearchWords" VALUES ('example', '01a29062-8693-7b75-9812-3e37221999e4');
INSERT INTO public."SearchWords" VALUES ('max', '01a29062-8693-7b75-9812-3e37221999e4');
INSERT INTO public."SearchWords" VALUES ('muster', '01a29062-8693-7b75-9812-3e37221999e4');

INSERT INTO public."Sessions" VALUES ('01a29062-7f5f-74c6-a06a-610af3c36910', 'acf5000b3d067298be9c45c600f37599f5db390935237bbdab78cf1c55fe2850', '01a29062-7cfb-76c9-a471-a2a4a7080f8d', 'Firefox on Linux', '2001:db8:1::1', 1893488430000, 1893488460000, 1893488430000, true);
INSERT INTO public."Sessions" VALUES ('01a29062-8009-7405-9599-ea58055dd513', 'c080d0aa8bdf053a382fbd992820c0db557fefa3dcd862580a4fb61353b063db', '01a29062-7f8b-7392-8f41-4d2d8e0c1c95', 'Firefox on Linux', '2001:db8:2::1', 1893488430000, 1893488430000, 1893488430000, true);
INSERT INTO public."Sessions" VALUES ('01a29062-85f1-7e07-8a21-f706025a9b39', '91ba4f078ea47d5bc360175db32b217042601ec7a2959a42d60c64760c40292d', '01a29062-7f8b-7392-8f41-4d2d8e0c1c95', 'Firefox on Linux', '2001:db8:3::1', 1893488460000, 1893488460000, 0, false);
INSERT INTO public."Sessions" VALUES ('01a29062-8690-7374-b8d4-12b251176511', '700ee7e38aa55390e7eaa93daabd84e5a7df5559f576fe3e84de25a5fff0928e', '01a29062-863a-7bba-9a05-77ada2b930a1', 'Firefox on Linux', '2001:db8:5::1', 1893488460000, 1893488460000, 1893488460000, false);

INSERT INTO public."StoredKeys" VALUES ('audit', 'v1.480fde1f.QYSO6BBGb6JWrfyY7Eq22Z1NVQBtit0vS115FWJTTliH1uyRQMER4uID060ubZt7ljxzNyNnmLA6_4qQ');
INSERT INTO public."StoredKeys" VALUES ('fingerprint', 'v1.480fde1f.vgN-YuGWB1ISOkH9H8IiJc8Md8s1M_OPFkWOfTW6V98neYhXjH5784EckpPv5upcPEXzcRYMAfKhxWao');

INSERT INTO public."Strikes" VALUES (8, 'code/account', '01a29062-7f8b-7392-8f41-4d2d8e0c1c95', '01a29062-7f8b-7392-8f41-4d2d8e0c1c95', '19064561ce713bafd160d7eebd000a931cd3515c5db323057638c2ae7329bb0c', 1893488460000, 1925024460000);

INSERT INTO public."Users" VALUES ('01a29062-7cfb-76c9-a471-a2a4a7080f8d', 'ada@example.com', 'Max Muster', 'max muster', 'bcrypt-sha384:$2a$10$JJ7Zn7eD/RyR5jHiD.iqzOP6f1Ut//5mpPlRUuGMMwLiX3feY9/iy', 0, true, 1893488400000, 1893488400000, 1893488430000, NULL, NULL, NULL, NULL);
INSERT INTO public."Users" VALUES ('01a29062-7f8b-7392-8f41-4d2d8e0c1c95', 'max@example.com', 'Max Muster', 'max muster', 'bcrypt-sha384:$2a$10$JJ7Zn7eD/RyR5jHiD.iqzOP6f1Ut//5mpPlRUuGMMwLiX3feY9/iy', 0, false, 1893488430000, 1893488430000, 1893488460000, NULL, NULL, NULL, NULL);
INSERT INTO public."Users" VALUES ('01a29062-863a-7bba-9a05-77ada2b930a1', 'bea@example.com', 'Max Muster', 'max muster', 'bcrypt-sha384:$2a$10$JJ7Zn7eD/RyR5jHiD.iqzOP6f1Ut//5mpPlRUuGMMwLiX3feY9/iy', 0, false, 1893488460000, 1893488460000, 1893488460000, NULL, NULL, NULL, NULL);
INSERT INTO public."Users" VALUES ('01a29062-8693-7b75-9812-3e37221999e4', 'eve@example.com', 'Max Muster', 'max muster', 'bcrypt-sha384:$2a$10$JJ7Zn7eD/RyR5jHiD.iqzOP6f1Ut//5mpPlRUuGMMwLiX3feY9/iy', 0, false, 1893488460000, 1893488460000, NULL, NULL, NULL, NULL, NULL);

INSERT INTO public."__EFMigrationsHistory" VALUES ('20261218232811_Initial', '10.0.15');
INSERT INTO public."__EFMigrationsHistory" VALUES ('20261218234521_Indexes', '10.0.15');

SELECT pg_catalog.setval('public."Strikes_Id_seq"', 9, true);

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

ALTER TABLE ONLY public."FamiliarBrowsers"
    ADD CONSTRAINT "PK_FamiliarBrowsers" PRIMARY KEY ("UserId", "BrowserHash");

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

ALTER TABLE ONLY public."__EFMigrationsHistory"
    ADD CONSTRAINT "PK___EFMigrationsHistory" PRIMARY KEY ("MigrationId");

CREATE UNIQUE INDEX "IX_AppSessions_SessionId_App" ON public."AppSessions" USING btree ("SessionId", "App");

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

