PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
CREATE TABLE _sqlx_migrations (
    version BIGINT PRIMARY KEY,
    description TEXT NOT NULL,
    installed_on TIMESTAMP NOT NULL DEFAULT CURRENT_TIMESTAMP,
    success BOOLEAN NOT NULL,
    checksum BLOB NOT NULL,
    execution_time BIGINT NOT NULL
);
INSERT INTO _sqlx_migrations VALUES(1,'accounts','2026-12-24 11:26:25',1,X'67c02fdf4de9a132709d3008141b17b4988f9b0c614e93fb02eeda4c9df16147605f10a715dee30bcc925e13be405956',3859520);
INSERT INTO _sqlx_migrations VALUES(2,'profiles','2026-12-24 11:26:25',1,X'185b13847569505136b4fba9daf733bd72fe55e7d6648347e49e6d5395b5583c78339db6779bf96062b4426d1a3ef5de',4000224);
INSERT INTO _sqlx_migrations VALUES(3,'shops','2026-12-24 11:26:25',1,X'8fe5037266a5213c2cc0c0a597fdf3f34f8714ad134eb75311f1bdfbf4f9b3cc836dabd7c3dd9ee2ece42d01354bfc1d',7499899);
INSERT INTO _sqlx_migrations VALUES(4,'staff','2026-12-24 11:26:25',1,X'7d611acf78dce85aa964e79e2a2247ef227404b11ad57d273a6dddb8a3229a1f6fe2542870de9f5e769e69983a214fb3',9700006);
INSERT INTO _sqlx_migrations VALUES(5,'providers','2026-12-24 11:26:25',1,X'd21a9dd2afeb1384971dcb89e95ff777f4a6acefb3ba59a165b90b118b5615f0c7077a54884269a42a23863dccb7f107',1128727);
INSERT INTO _sqlx_migrations VALUES(6,'imports','2026-12-24 11:26:25',1,X'183f02620ecf6c0dcc231a63527bde139e45eb318816c674f42beabd0ab085e95081860aaa99bb972001bca0272311f6',16590041);
INSERT INTO _sqlx_migrations VALUES(7,'factors','2026-12-24 11:26:25',1,X'c0146d6fc71a357d87c810f394a8bf5def26002ab358f0bb83d16faacac193493ffbcdc59d6995435b5a9909c8b5650d',3346778);
INSERT INTO _sqlx_migrations VALUES(8,'openid','2026-12-24 11:26:25',1,X'12d6a21f13a3809af77b7d17f0dd7fc8d95515d0e061e7dce6f156c9b43a3d5e4f3c92a1e0426dda2cbb0cd014136e12',2807787);
CREATE TABLE installation (
    id BIGINT PRIMARY KEY CHECK (id = 1),
    secret_digest TEXT NOT NULL
);
INSERT INTO installation VALUES(1,'1763ef70c4aec76c72d508c8081a1b57e45dab7c1f5e57cea536e5e51611ec86');
CREATE TABLE stores (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    code TEXT NOT NULL UNIQUE
, host TEXT, sealed_settings BLOB, revision BIGINT NOT NULL DEFAULT 0);
INSERT INTO stores VALUES(0,'',NULL,NULL,0);
INSERT INTO stores VALUES(1,'default',NULL,NULL,0);
INSERT INTO stores VALUES(2,'outlet','outlet.example',X'e0d33113772408d16d6a25c50450af442b179ebc4ae064a172cacbc61d4d07fe4ec0c2d49d1d2d482c28acd751625cb9d1606662bfb06378923dd79bf21f5fe82c5641e725d17955c1041835b8ae929ce3ca61639cf80b1dd372bb16791196d5b05e4155a99f6d9df33b0d48b7e6119f7c3397ccd54b9e3e5c271e7e900e63d8806b4353c4bf0370e6d94da808e2b39346c30e49ecaaa64a08d9239233ab5f0341ea199beac633572d50255396128cfd0e73dc7492304a1b1e06d8e4917623362782c117',1);
CREATE TABLE customers (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    store_id BIGINT NOT NULL REFERENCES stores (id),
    email TEXT NOT NULL,
    username TEXT,
    username_key TEXT,
    first_name TEXT NOT NULL DEFAULT '',
    last_name TEXT NOT NULL DEFAULT '',
    password_hash TEXT,
    password_version BIGINT NOT NULL DEFAULT 0,
    -- Set while the account waits for activation: it lapses at this time.
    pending_until BIGINT,
    email_proven_at BIGINT,
    created_at BIGINT NOT NULL,
    last_sign_in_at BIGINT
, group_id BIGINT REFERENCES customer_groups (id), group_pinned BIGINT NOT NULL DEFAULT 0, language TEXT, date_of_birth TEXT, gender TEXT, phone TEXT, tax_number TEXT, is_guest BIGINT NOT NULL DEFAULT 0, blocked_at BIGINT, name_key TEXT COLLATE BINARY NOT NULL DEFAULT '', surname_key TEXT COLLATE BINARY NOT NULL DEFAULT '', import_key BIGINT, imported_email TEXT);
INSERT INTO customers VALUES(1,1,'ada@example.com','ada_l','ada_l','Ada','Lovelace','$argon2id$v=19$m=19456,t=2,p=1$/+u/3+dTvUvhXV/ba/aMTw$6mMuZSaafQGIjaAyusOYhsmvUVI+5yOtdq0Kbo43VNY',1,NULL,1798111586,1798111585,1798111587,1,0,'fr','1985-12-10',NULL,'+352 621 123 456',NULL,0,NULL,'ada lovelace','lovelace ada',NULL,NULL);
INSERT INTO customers VALUES(2,1,'grace@example.com','grace_h','grace_h','Grace','O’Neil','$argon2id$v=19$m=19456,t=2,p=1$BSGydePWFjhwBpV9tU+U4A$VgHnrOMtEbmwWrlJ47jGxunBB/Jp18NW4SupBDKg/Bc',1,NULL,1798111586,1798111586,1798111586,1,0,NULL,NULL,NULL,NULL,NULL,0,NULL,'grace o''neil','o''neil grace',NULL,NULL);
INSERT INTO customers VALUES(3,0,'owner@staff.example','owner','owner','Grace','O’Neil','$argon2id$v=19$m=19456,t=2,p=1$rS6Zjz8iD5lPuHBwF4aiNw$zNKXQjiFW5MpFqoA0CZ4GBzdqHQWCSRpjNp8+Nl/fvU',1,NULL,NULL,1798111587,1798111587,2,0,NULL,NULL,NULL,NULL,NULL,0,NULL,'grace o''neil','o''neil grace',NULL,NULL);
INSERT INTO customers VALUES(4,0,'clerk@staff.example','clerk','clerk','Grace','O’Neil','$argon2id$v=19$m=19456,t=2,p=1$UIV4btRR9fRmUq9WqUFHwA$0DylzYBwxKcxgzOyYzcgmkgOKkKxcvTmVzCrQ3ApuKk',1,NULL,NULL,1798111587,NULL,2,0,NULL,NULL,NULL,NULL,NULL,0,NULL,'grace o''neil','o''neil grace',NULL,NULL);
INSERT INTO customers VALUES(5,2,'ada@example.com',NULL,NULL,'Ada','Lovelace','$argon2id$v=19$m=19456,t=2,p=1$WITd2hvjsTfO4vJdAz+ZwQ$7myd2gMB4mIzXGhTJsV2FSgeCP60xYj5ex6WTVbpVKA',1,NULL,NULL,1798111587,NULL,3,0,NULL,NULL,NULL,NULL,NULL,0,NULL,'ada lovelace','lovelace ada',0,NULL);
INSERT INTO customers VALUES(6,1,'li@example.com',NULL,NULL,'','',NULL,0,1798284388,NULL,1798111588,NULL,1,0,NULL,NULL,NULL,NULL,NULL,0,NULL,'','',NULL,NULL);
CREATE TABLE registrations (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    store_id BIGINT NOT NULL REFERENCES stores (id),
    customer_id BIGINT NOT NULL REFERENCES customers (id) ON DELETE CASCADE,
    username TEXT,
    username_key TEXT,
    first_name TEXT NOT NULL,
    last_name TEXT NOT NULL,
    password_hash TEXT NOT NULL,
    expires_at BIGINT NOT NULL,
    UNIQUE (customer_id, password_hash)
);
INSERT INTO registrations VALUES(3,1,6,'li_wei','li_wei','伟','李','$argon2id$v=19$m=19456,t=2,p=1$dETEz3GG/ElcivgpyWGVag$xiX4gaBL4g1Iz0giyAPe/mW2a3L16em0Yr2g1plgRDc',1798284388);
CREATE TABLE proofs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    store_id BIGINT NOT NULL REFERENCES stores (id),
    customer_id BIGINT NOT NULL REFERENCES customers (id) ON DELETE CASCADE,
    registration_id BIGINT REFERENCES registrations (id) ON DELETE CASCADE,
    purpose TEXT NOT NULL,
    digest TEXT NOT NULL,
    wrong_tries BIGINT NOT NULL DEFAULT 0,
    expires_at BIGINT NOT NULL
, new_email TEXT);
INSERT INTO proofs VALUES(3,1,6,3,'activation_code','71ab863d7dea0eb7443f606a42a038fdada422ebab977f2911f2a0ccedda3e48',0,1798113388,NULL);
CREATE TABLE sessions (
    id TEXT PRIMARY KEY,
    store_id BIGINT NOT NULL REFERENCES stores (id),
    customer_id BIGINT NOT NULL REFERENCES customers (id) ON DELETE CASCADE,
    cookie_digest TEXT NOT NULL UNIQUE,
    user_agent TEXT NOT NULL,
    address TEXT NOT NULL,
    created_at BIGINT NOT NULL,
    last_used_at BIGINT NOT NULL,
    expires_at BIGINT NOT NULL
);
INSERT INTO sessions VALUES('525bf09a5b6265c574172f05829e1412',1,1,'b7d91e3042d487f39958c84bc013959f8b42de6dfd591adf222f453645fbc537','node','127.0.0.1',1798111586,1798111586,1800703586);
INSERT INTO sessions VALUES('ef295a26c5693144b40fe7ad39a0948d',1,2,'dd8fb56a0a6efe28aeb8ba1dc5507b1938f0a3c7d8fa913744d747253e596dca','node','127.0.0.1',1798111586,1798111586,1800703586);
INSERT INTO sessions VALUES('a9a4a427a6d817b9ff03796b511c0adb',1,1,'b7474ff895c8c18d784a9a9310fbd2ed3b51d36a36cf775850909c548e0d00e4','node','127.0.0.1',1798111587,1798111587,1800703587);
INSERT INTO sessions VALUES('126282d2931c3ddbba5ddde482778c1e',0,3,'46e6349b9a8678fbf4bc7a0cacc6f4230de5d8265148158a4119c99abd671a64','node','127.0.0.1',1798111587,1798111587,1800703587);
CREATE TABLE known_browsers (
    store_id BIGINT NOT NULL REFERENCES stores (id),
    customer_id BIGINT NOT NULL REFERENCES customers (id) ON DELETE CASCADE,
    digest TEXT NOT NULL,
    expires_at BIGINT NOT NULL,
    PRIMARY KEY (customer_id, digest)
);
INSERT INTO known_browsers VALUES(1,1,'6f06f41281d4da9f8685bb19124be89aeabf7845e04d7b1e35528cf8332e1e0f',1829647586);
INSERT INTO known_browsers VALUES(1,2,'ef1b9c0ecd8b7d4727e20e5ecafe341b98995716dfa0090fe532f89fb4d5c1a8',1829647586);
INSERT INTO known_browsers VALUES(1,1,'e9b3d3200a5743839035adc372ea036f982adff2181fc4201b498fdfb86a3bcf',1829647587);
INSERT INTO known_browsers VALUES(0,3,'1577531ab56187589a8c583e1122edf35439db68e43a788ea9c8412b02755017',1829647587);
CREATE TABLE attempts (
    store_id BIGINT NOT NULL REFERENCES stores (id),
    action TEXT NOT NULL,
    subject TEXT NOT NULL,
    target TEXT NOT NULL,
    expires_at BIGINT NOT NULL
);
INSERT INTO attempts VALUES(1,'register','d11725ef0d0a694b7ea9cabc77c56bc5dd4ebec0d15cbf0c2a374dfedd26a129','54d134e2d4bc0348f2a88ade9cd0cc998aa6e9ee89ebe864333f5830a31f93cf',1798115185);
INSERT INTO attempts VALUES(1,'register','d11725ef0d0a694b7ea9cabc77c56bc5dd4ebec0d15cbf0c2a374dfedd26a129','54d134e2d4bc0348f2a88ade9cd0cc998aa6e9ee89ebe864333f5830a31f93cf',1798115186);
INSERT INTO attempts VALUES(1,'address','1e5ce8e01e78eb91f73756d68789cde81fc27a33f1d61428abe2cc3482772d8c','54d134e2d4bc0348f2a88ade9cd0cc998aa6e9ee89ebe864333f5830a31f93cf',1798115186);
INSERT INTO attempts VALUES(1,'address','1e5ce8e01e78eb91f73756d68789cde81fc27a33f1d61428abe2cc3482772d8c','54d134e2d4bc0348f2a88ade9cd0cc998aa6e9ee89ebe864333f5830a31f93cf',1798115186);
INSERT INTO attempts VALUES(1,'message','1e5ce8e01e78eb91f73756d68789cde81fc27a33f1d61428abe2cc3482772d8c','54d134e2d4bc0348f2a88ade9cd0cc998aa6e9ee89ebe864333f5830a31f93cf',1798115186);
INSERT INTO attempts VALUES(1,'avatar','1e5ce8e01e78eb91f73756d68789cde81fc27a33f1d61428abe2cc3482772d8c','54d134e2d4bc0348f2a88ade9cd0cc998aa6e9ee89ebe864333f5830a31f93cf',1798111646);
INSERT INTO attempts VALUES(1,'factor_change','c993b29989d493b4cf647d5699ea57275acbf67057a057c460c58e776ffa7d47','54d134e2d4bc0348f2a88ade9cd0cc998aa6e9ee89ebe864333f5830a31f93cf',1798115186);
INSERT INTO attempts VALUES(1,'register','d11725ef0d0a694b7ea9cabc77c56bc5dd4ebec0d15cbf0c2a374dfedd26a129','54d134e2d4bc0348f2a88ade9cd0cc998aa6e9ee89ebe864333f5830a31f93cf',1798115188);
INSERT INTO attempts VALUES(1,'pending_again','6715ac4b43ba7441e8118941d57cdee193f378dc5223aca058198b51d9027aa8','54d134e2d4bc0348f2a88ade9cd0cc998aa6e9ee89ebe864333f5830a31f93cf',1805887588);
CREATE TABLE events (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    store_id BIGINT NOT NULL REFERENCES stores (id),
    customer_id BIGINT,
    kind TEXT NOT NULL,
    changed_fields TEXT NOT NULL,
    address TEXT NOT NULL,
    occurred_at BIGINT NOT NULL
, subject_id BIGINT, actor_id BIGINT, provider TEXT, api_key_id BIGINT, detail TEXT);
INSERT INTO events VALUES(1,1,1,'customer.registered','','127.0.0.1',1798111585,NULL,NULL,NULL,NULL,NULL);
INSERT INTO events VALUES(2,1,1,'customer.activated','','127.0.0.1',1798111586,NULL,NULL,NULL,NULL,NULL);
INSERT INTO events VALUES(3,1,1,'customer.signed_in','','127.0.0.1',1798111586,NULL,NULL,NULL,NULL,NULL);
INSERT INTO events VALUES(4,1,2,'customer.registered','','127.0.0.1',1798111586,NULL,NULL,NULL,NULL,NULL);
INSERT INTO events VALUES(5,1,2,'customer.activated','','127.0.0.1',1798111586,NULL,NULL,NULL,NULL,NULL);
INSERT INTO events VALUES(6,1,2,'customer.signed_in','','127.0.0.1',1798111586,NULL,NULL,NULL,NULL,NULL);
INSERT INTO events VALUES(7,1,1,'customer.updated','language,date_of_birth,phone','127.0.0.1',1798111586,NULL,NULL,NULL,NULL,NULL);
INSERT INTO events VALUES(8,1,1,'address.saved','','127.0.0.1',1798111586,1,NULL,NULL,NULL,NULL);
INSERT INTO events VALUES(9,1,1,'address.saved','','127.0.0.1',1798111586,2,NULL,NULL,NULL,NULL);
INSERT INTO events VALUES(10,1,1,'message.sent','','127.0.0.1',1798111586,1,NULL,NULL,NULL,NULL);
INSERT INTO events VALUES(11,1,1,'customer.updated','avatar','127.0.0.1',1798111586,NULL,NULL,NULL,NULL,NULL);
INSERT INTO events VALUES(12,1,2,'customer.authenticator_on','','127.0.0.1',1798111586,NULL,NULL,NULL,NULL,NULL);
INSERT INTO events VALUES(13,1,1,'customer.signed_in','','127.0.0.1',1798111587,NULL,NULL,NULL,NULL,NULL);
INSERT INTO events VALUES(14,0,3,'staff.created','','127.0.0.1',1798111587,NULL,NULL,NULL,NULL,'owner');
INSERT INTO events VALUES(15,0,3,'staff.signed_in','','127.0.0.1',1798111587,NULL,3,'database',NULL,NULL);
INSERT INTO events VALUES(16,0,4,'staff.created','','127.0.0.1',1798111587,NULL,3,'database',NULL,'orders');
INSERT INTO events VALUES(17,0,NULL,'store.created','store_name,public_url','127.0.0.1',1798111587,NULL,3,'database',NULL,'outlet');
INSERT INTO events VALUES(18,2,5,'customer.registered','','127.0.0.1',1798111587,NULL,3,'database',NULL,NULL);
INSERT INTO events VALUES(19,1,NULL,'group.created','','127.0.0.1',1798111587,4,3,'database',NULL,'Wholesale');
INSERT INTO events VALUES(20,1,1,'message.answered','','127.0.0.1',1798111587,1,3,'database',NULL,NULL);
INSERT INTO events VALUES(21,0,NULL,'task.created','title','127.0.0.1',1798111587,1,3,'database',NULL,NULL);
INSERT INTO events VALUES(22,0,NULL,'key.created','','127.0.0.1',1798111587,1,3,'database',NULL,'shop [customers_read,groups,staff,stores,tasks]');
INSERT INTO events VALUES(23,1,NULL,'client.created','','127.0.0.1',1798111588,NULL,NULL,'command',NULL,'Shop');
INSERT INTO events VALUES(24,1,6,'customer.registered','','127.0.0.1',1798111588,NULL,NULL,NULL,NULL,NULL);
CREATE TABLE jobs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    store_id BIGINT NOT NULL REFERENCES stores (id),
    customer_id BIGINT REFERENCES customers (id) ON DELETE CASCADE,
    kind TEXT NOT NULL,
    sealed_payload BLOB NOT NULL,
    attempts BIGINT NOT NULL DEFAULT 0,
    -- When it is next due, which is also when a worker's hold on it ends. NULL once given up.
    run_at BIGINT,
    last_error TEXT,
    created_at BIGINT NOT NULL,
    -- When it stops being worth doing.
    expires_at BIGINT
);
INSERT INTO jobs VALUES(7,1,6,'mail',X'570843f3216e174e4fe8f8763886999e12e6a256e43c33bf5802183c1f081008738c60b0b8250e6e189ad53c2abba60e1d6caeafa337e188e6300b4fa0634f0dae4c7a1359b8fc27b4ec1235ee352c40e8182bbf91cac36e054b1dfb328591cd3796e93efca4ccf0b0ecb773f4ae2559b45cee015050aced8e637de7e2bba4baf52e6cd05c74db8450b8909a59a621ca561ff10767cde04f79dd8ee86ebf27a2d6d203fdc6b02c61828ac4b2db14c326f2a6a27f6f9da2d34d76019d20b807f356fb7b5fd4f641d14152e2b09c03e9ecdf81b3b545e70a7a30f1116a1e78449a938cd76f32d56f187f72aed4376270c76ca073d3b6ff81b37fc6a309497466505bae53c045ab5c5c209900c52a816b7ae2ed8ffb5b4f043952b3f9b2f168425ca35215629879f50e8d5556838a5733b0ccffc366b2c8937aa0cf31cc77e22cd39ee946823639c638c61fd6fb37b4a222619b9ca73d4a289e5b251e8b7b8664fa66111fbf5a2c887ded3528ee384f3c1b18b0065b10bb0f15b15482fae0808979112b9692a228b0f2f177e6f5d3004c8e6d5ce1940ca3ca11c5d2a6620771c52230cbbf020e7c275d3bf4527338d92de0118dfd15881f11c22c0f626a6f6f741ffe84ff1162df69a5a338801b5b0c53bf94d5cbef08ad0f162849f381cc2abd751810d6724c327c6ff178e63175f4065010b55b68c1425906df96b44dedb607bdf0662d095de4f9aab210cf6fea7fa889b2eadc9d05400a10d17e4f9869ee9f41e6414c30b2bc056c13b4f942bef0e25d261322c5fc5d8d97a963466cf8f865ea92453fdb199b34e080a0eacd3b3107bcb843736a243bb678c4d0991f7057af9a039c50600ec088c92122c08baac620649b5d166c677693cf13f63daf896b74ff716dfa7d2e0327e4cf1fbc038cc597a602ec06b268397907cf1dff169f7b19f701d4c16271bee004f731b93911d68a6853b613db1aaf4b73162b0c465e40306eddfdad4b837f813df9b6feac7db01fcf7ff86d5a36a6ec89a2b0d556e4ee5df2b1209d57ac7ae9e1e5b696c2ac568dd4a079c7490d844aaf22ef7cd9248d6c1971df91baee0c306a9e3478de9b6d443f4ccab531a57999021d29117ef0c19427a611aad9b04788a0b53ed9a53e053f42bec174de5df66e834ca640b69052f033b7fa752b835d31acb0edb9feadae423062d299dc83968ffc7144e6d7d2262959a26cae7b3eae46583195e8e92c5aef8ffe5f0e8a6c236f83ce16169a573a480f7fddcaf4301f4e699efd9de8f32f2cb433ea1d25e27b1c01ed49e84a3db93335185748ef8cc2d369849db7e99fa59eb9d300fb098543b312dfe29da71d44806697efd5d2a86d841f937383e7eb914d975af8d7fcf3871d4a83e482c8f45cccee357f062df36e83ff860c7e133872b020535ae7a353c998ae6561122d1ac2fd5e77d285292fac4a2e438b81019e6bdcbf632ce3bc2bba0ae685d11eb392ed3500e9f102e87d7d12360337aa9092f11050e5c87c301aff170f713503f297d395a3878e082ffce9cfe779df9c98afad5496f33fc6bf7ecb2ed664b4e832aa4059e8b9ce4e1e0f93858f591da16107a505e7f8c302b93f2159ed494c0f9b392ec4299a4b470b482f1a875fe8a85730893397f7c9833ba96004dfcd197fe3ceb55a0690b054e342d427b697f86fae050fbda34749561a2bcf5d06eea2f0fa3ba4b0892618bb52dd87fc1566b6657acd21b34feaeaf51d02a4f8137741b97c7c399b0ce342d18a72c2b9ef9c79b8a16ae4f4a51bdc3ef03ff898e41835eb2e67a8195908b3ff9435efcacf09b2656bc52139f3874a6584129455a5f906cbebaf8c88edbf4a56769c2ae96488534889d1ebf3601e8433b84268be9d21b6aca096c2af8e71d74ad232e2ce62ac1184ad4ba263c81e817fab9c5adeca9a531002a0e188f21e06cbecdccb89cb3690c103c3959db209d492b7e93db31c22b76877bea0148b15037a94f182a8d7a82f7db6987057012c84e7db161cd5afb5abe29c1c472b1d6a1031fe912e232373bef4c9b6319ab4006864253d17beb466325c3a629c79a05e84c5380ccb1604f8d2a2bd98a63f2f3d4d560819b4fe9240c0fca404c85dd5fd30366259d1b81b08383e57869bdd9ed68d9692b4b3c24fdb36e564615b5d9b68cffadadc5aa35a0585e170415774219bb746552beade7d5b9bc686e4d3735dfe3bf1dc784b191210cc34fbc4e2124c04cc9b8f0f949f028f133ff9cae9def14c49ecd4118094950ba45cfe921c831be74e172bfe759ef2ec5c839e31382398429bef81cd1774d5fb53e767d9f7e5203414fb45703feed47ea5a99b4afc67edc9365e9f74b09d7689917e833498341e5fe26b9483b7b181ebcf29c28414cfd225072afffc583f7efe5c9d02c8cb43a462e54100740ceeed65df319b0e92164c3ea3edbcd63f10872d84299b7f8bf18089db4ca157147d5a040461156d1017cf34045ad8a765630acc2967735a15cad46817283d3a9129a670cd701dad6ce46a3b44891e2ddfc16cb4120cd240a1343f3b309c9b380a3ef1a1304a466036e2b24c4431e22539d71b48e6f93ecdcb3947370891af21245936e73b4add92c7b45d6bbeebf20f169008efc31f18827593c80676a6db01f92ad98b32781db0683907119d4676e4a82fca97c006d677f9484982bfa673381829b6cc174a8a14d7950653c3e08bb9eca35e8717edfebde3110acd664d57b3d8ead16c5849b6ed7c2401d2a4bfeddc2f1d90b1bf2542066454290ba09b3d9e72f0e5ba19adde46e3aafaeb431138dfdb4a5e0175de957eb710c561c82651b13ce50bbdbc5772f79070fa860428e974f83ee961e27125e98cd69f06795087f401708ec240780b4ac45d2d6a98aa0967991105afb08747a639135b515acb18d1632e91e62e73df7dab5b832ca5538039fa963b121fd9970578be1c07df84f08719c3f381465214125a90cc88c44ff25210ff2b2000189751aae9e62e8af389b302b0285549f01a64c3572b0f09903d4f810ba66b3557986b9f63b8cd92682fa64648e97dd0dd61ff8d17a5ab630acdc0af0c91cf91e019ad2ac21cff573a63563665c489103633f334a10dd5b5a1b81787063b4e18335c8f21ac20f4112819b149787ab4af05320e8990158e214edbcf5727968f9858d2475eacd2dbd3',1,1798111590,'the server could not be reached, or TLS failed; check the host, the port and the TLS mode: Connection error: Connection refused (os error 111)',1798111588,1798113388);
CREATE TABLE mailbox (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    store_id BIGINT NOT NULL REFERENCES stores (id),
    customer_id BIGINT REFERENCES customers (id) ON DELETE CASCADE,
    sealed_mail BLOB NOT NULL,
    received_at BIGINT NOT NULL
);
CREATE TABLE customer_groups (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    store_id BIGINT NOT NULL REFERENCES stores (id),
    name TEXT NOT NULL,
    is_default BIGINT NOT NULL DEFAULT 0,
    UNIQUE (store_id, name)
);
INSERT INTO customer_groups VALUES(1,1,'General',1);
INSERT INTO customer_groups VALUES(2,0,'Staff',1);
INSERT INTO customer_groups VALUES(3,2,'General',1);
INSERT INTO customer_groups VALUES(4,1,'Wholesale',0);
CREATE TABLE avatars (
    -- Random, and new for each picture: it is all that a reader needs.
    id TEXT PRIMARY KEY,
    store_id BIGINT NOT NULL REFERENCES stores (id),
    customer_id BIGINT NOT NULL UNIQUE REFERENCES customers (id) ON DELETE CASCADE,
    media_type TEXT NOT NULL,
    bytes BLOB NOT NULL
);
INSERT INTO avatars VALUES('af59ac04407490782bf555a95085d036',1,1,'image/png',X'89504e470d0a1a0a0000000d4948445200000008000000080806000000c40fbe8b00000052494441547801edc003a0245996c6f1ff77ee8dc8cca7724b63ae6ddbb66ddbb66ddbb66d698c9e964aaf9e323322eef976b76a7aa6873b6bd52f78e1085e3882178ee0852378e1085e3882178ee085e31f010a500011a9f668230000000049454e44ae426082');
CREATE TABLE addresses (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    store_id BIGINT NOT NULL REFERENCES stores (id),
    customer_id BIGINT NOT NULL REFERENCES customers (id) ON DELETE CASCADE,
    first_name TEXT,
    last_name TEXT,
    company TEXT,
    -- Its lines, joined by line feeds.
    street TEXT NOT NULL,
    city TEXT NOT NULL,
    -- An ISO 3166-2 code without the country where the store requires a region, else free text.
    region TEXT,
    postcode TEXT,
    country TEXT NOT NULL,
    phone TEXT,
    vat_id TEXT,
    default_billing BIGINT NOT NULL DEFAULT 0,
    default_shipping BIGINT NOT NULL DEFAULT 0,
    -- The id as VIES wants it, such as EL123456789. NULL when it is not one to check.
    vat_number TEXT,
    -- NULL until VIES has answered.
    vat_valid BIGINT,
    vat_checked_at BIGINT,
    vat_request_id TEXT
, import_key BIGINT);
INSERT INTO addresses VALUES(1,1,1,NULL,NULL,NULL,replace('12 Rue des Tulipes\n2e étage','\n',char(10)),'Wiltz',NULL,'9501','LU',NULL,NULL,1,1,NULL,NULL,NULL,NULL,NULL);
INSERT INTO addresses VALUES(2,1,1,NULL,NULL,'Smith & Sons','1 Main St','Albany','NY','12207','US',NULL,NULL,0,0,NULL,NULL,NULL,NULL,NULL);
CREATE TABLE threads (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    store_id BIGINT NOT NULL REFERENCES stores (id),
    customer_id BIGINT NOT NULL REFERENCES customers (id) ON DELETE CASCADE,
    subject TEXT NOT NULL
, last_message_id BIGINT NOT NULL DEFAULT 0, answered BIGINT NOT NULL DEFAULT 0);
INSERT INTO threads VALUES(1,1,1,'My order',2,1);
CREATE TABLE messages (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    store_id BIGINT NOT NULL REFERENCES stores (id),
    thread_id BIGINT NOT NULL REFERENCES threads (id) ON DELETE CASCADE,
    from_shop BIGINT NOT NULL,
    body TEXT NOT NULL,
    sent_at BIGINT NOT NULL
);
INSERT INTO messages VALUES(1,1,1,0,'Où est-elle ?',1798111586);
INSERT INTO messages VALUES(2,1,1,1,'On its way.',1798111587);
CREATE TABLE refresh_tokens (
    digest TEXT PRIMARY KEY,
    store_id BIGINT NOT NULL REFERENCES stores (id),
    session_id TEXT NOT NULL REFERENCES sessions (id) ON DELETE CASCADE,
    first_used_at BIGINT,
    expires_at BIGINT NOT NULL
, grant_id TEXT REFERENCES oidc_grants (id) ON DELETE CASCADE);
INSERT INTO refresh_tokens VALUES('3b45396de47faeb8bb50ba5849bcb80c5c7ceb7255d4c5cab1fae591522bd213',1,'525bf09a5b6265c574172f05829e1412',NULL,1798716386,NULL);
INSERT INTO refresh_tokens VALUES('8bec6c60dc448f369fdeab8012c774810f45ab01b2411a28d10123022f473b0f',1,'ef295a26c5693144b40fe7ad39a0948d',NULL,1798716386,NULL);
CREATE TABLE webhooks (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    store_id BIGINT NOT NULL REFERENCES stores (id),
    -- Its address, which may hold a credential, and its secret.
    sealed_endpoint BLOB NOT NULL
);
CREATE TABLE staff (
    id BIGINT PRIMARY KEY REFERENCES customers (id),
    -- database, fixed or sso.
    provider TEXT NOT NULL,
    -- Who they are to a provider other than the database, and what it calls them.
    subject TEXT,
    outside_name TEXT,
    -- A digest of a fixed account's settings, or the issuer for SSO, so that sessions end when those change.
    stamp TEXT,
    -- Role ids in the order given, joined by commas.
    roles TEXT NOT NULL,
    UNIQUE (provider, subject)
);
INSERT INTO staff VALUES(3,'database',NULL,NULL,NULL,'1');
INSERT INTO staff VALUES(4,'database',NULL,NULL,NULL,'6');
CREATE TABLE invitations (
    digest TEXT PRIMARY KEY,
    sealed_invitation BLOB NOT NULL,
    expires_at BIGINT NOT NULL
);
CREATE TABLE api_keys (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    staff_id BIGINT NOT NULL REFERENCES staff (id),
    name TEXT NOT NULL,
    digest TEXT NOT NULL UNIQUE,
    -- Names of permissions, joined by commas.
    scopes TEXT NOT NULL,
    created_at BIGINT NOT NULL,
    last_used_at BIGINT
);
INSERT INTO api_keys VALUES(1,3,'shop','d7c85a11bd316613233083be7bc4a0b15374b70fe6d3cd5c45cc10e4d0efe1e2','customers_read,groups,staff,stores,tasks',1798111587,1798111588);
CREATE TABLE tasks (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    title TEXT NOT NULL,
    description TEXT,
    -- As 2031-12-24.
    due_on TEXT,
    assignee_id BIGINT NOT NULL REFERENCES staff (id),
    creator_id BIGINT NOT NULL REFERENCES staff (id),
    created_at BIGINT NOT NULL,
    completed_at BIGINT
);
INSERT INTO tasks VALUES(1,'Count the ferns',NULL,NULL,3,3,1798111587,NULL);
CREATE TABLE daily_counts (
    store_id BIGINT NOT NULL REFERENCES stores (id),
    -- Days since the Unix epoch.
    day BIGINT NOT NULL,
    kind TEXT NOT NULL,
    slot BIGINT NOT NULL,
    total BIGINT NOT NULL,
    PRIMARY KEY (store_id, day, kind, slot)
);
INSERT INTO daily_counts VALUES(1,20811,'customer.registered',1,1);
INSERT INTO daily_counts VALUES(1,20811,'customer.signed_in',3,1);
INSERT INTO daily_counts VALUES(1,20811,'customer.registered',4,1);
INSERT INTO daily_counts VALUES(1,20811,'customer.signed_in',6,1);
INSERT INTO daily_counts VALUES(1,20811,'customer.signed_in',13,1);
INSERT INTO daily_counts VALUES(2,20811,'customer.registered',2,1);
INSERT INTO daily_counts VALUES(1,20811,'customer.registered',8,1);
CREATE TABLE identities (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    store_id BIGINT NOT NULL REFERENCES stores (id),
    customer_id BIGINT NOT NULL REFERENCES customers (id) ON DELETE CASCADE,
    provider TEXT NOT NULL,
    -- For the store's own OpenID provider, with the issuer in front.
    subject TEXT NOT NULL,
    created_at BIGINT NOT NULL,
    UNIQUE (store_id, provider, subject)
);
CREATE TABLE sso_grants (
    session_id TEXT PRIMARY KEY REFERENCES sessions (id) ON DELETE CASCADE,
    sealed_grant BLOB NOT NULL,
    -- When its access token expires.
    expires_at BIGINT NOT NULL,
    -- Until then, one request is refreshing it and the others wait.
    held_until BIGINT NOT NULL DEFAULT 0
);
CREATE TABLE uploads (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    store_id BIGINT NOT NULL REFERENCES stores (id),
    -- previewing, previewed, importing or done.
    stage TEXT NOT NULL,
    sealed_options BLOB NOT NULL,
    sealed_report BLOB,
    expires_at BIGINT NOT NULL
);
CREATE TABLE upload_files (
    upload_id BIGINT NOT NULL REFERENCES uploads (id) ON DELETE CASCADE,
    part TEXT NOT NULL,
    sealed_bytes BLOB NOT NULL,
    PRIMARY KEY (upload_id, part)
);
CREATE TABLE passkeys (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    store_id BIGINT NOT NULL REFERENCES stores (id),
    customer_id BIGINT NOT NULL REFERENCES customers (id) ON DELETE CASCADE,
    -- In hex.
    credential_id TEXT NOT NULL,
    -- The public key and its counter, as JSON.
    credential TEXT NOT NULL,
    name TEXT NOT NULL,
    created_at BIGINT NOT NULL,
    last_used_at BIGINT,
    UNIQUE (store_id, credential_id)
);
CREATE TABLE authenticators (
    customer_id BIGINT PRIMARY KEY REFERENCES customers (id) ON DELETE CASCADE,
    store_id BIGINT NOT NULL REFERENCES stores (id),
    sealed_secret BLOB NOT NULL,
    -- The 30-second step of the newest code that was accepted. Only a later one counts.
    last_step BIGINT NOT NULL,
    created_at BIGINT NOT NULL
);
INSERT INTO authenticators VALUES(2,1,X'dffad3ec27c753f66af5b78653b4fdb06c4cea672b6be8873be5e20cccb3e3a09800535da5d49d23c126c722f7393436',59937052,1798111586);
CREATE TABLE authenticator_setups (
    session_id TEXT PRIMARY KEY REFERENCES sessions (id) ON DELETE CASCADE,
    sealed_secret BLOB NOT NULL,
    expires_at BIGINT NOT NULL
);
CREATE TABLE recovery_codes (
    customer_id BIGINT NOT NULL REFERENCES authenticators (customer_id) ON DELETE CASCADE,
    digest TEXT NOT NULL,
    PRIMARY KEY (customer_id, digest)
);
INSERT INTO recovery_codes VALUES(2,'8b30c15f73d095c87f94d8e65864c286c69529f40903b5015694dc665a368c6b');
INSERT INTO recovery_codes VALUES(2,'4f736af8fad2c21d6d42ec45808a634c464b711ad06e0e609861a89462902de2');
INSERT INTO recovery_codes VALUES(2,'b8acbec3cdd7a03a271fa9db9e39e29e7132fbd8d37a6f8f24e4a7f92306d6c4');
INSERT INTO recovery_codes VALUES(2,'b7467101465ec080eaeabeebf5f8812379e6f81ec249e43bca6cd0af131f7605');
INSERT INTO recovery_codes VALUES(2,'f2e9538bac6b52e63cd1716b739155ad74c4bc97c61e069622914f34f109aa89');
INSERT INTO recovery_codes VALUES(2,'363baa22076ad8a0c0620dc8458ae174c87a818e4d826b5ac4554e8a8e1827cb');
INSERT INTO recovery_codes VALUES(2,'0c617abc12c4d3f0f304b62fa54b87a23d14227d0ccaf07d12e80fd0579af703');
INSERT INTO recovery_codes VALUES(2,'e3b4f3768290f04bcfad8d1076990654d0d0919661a9075af8d7a50163db0dd0');
INSERT INTO recovery_codes VALUES(2,'0bfe85979299d2eaba6428c5f4777fdcd682ddde000ac59d535d0ed506907e91');
INSERT INTO recovery_codes VALUES(2,'c69f267e1a9152eebdf81e557f8764fc2445cc8eb9c876ecf14d9927b2ce21a0');
CREATE TABLE oidc_clients (
    id TEXT PRIMARY KEY,
    store_id BIGINT NOT NULL REFERENCES stores (id),
    name TEXT NOT NULL,
    -- Null for a public client.
    secret_digest TEXT,
    -- One address a line.
    redirect_uris TEXT NOT NULL,
    logout_uris TEXT NOT NULL,
    needs_pkce BIGINT NOT NULL,
    created_at BIGINT NOT NULL
);
INSERT INTO oidc_clients VALUES('4ad12b325e7c9e20e70709224a662272',1,'Shop','3f0fc0bfcda2b2d7c029fccb6843dc5f7a8199abba5d679096fac653a3301acd','https://www.shop.example/callback?route=oidc','',1,1798111588);
CREATE TABLE oidc_grants (
    id TEXT PRIMARY KEY,
    store_id BIGINT NOT NULL REFERENCES stores (id),
    client_id TEXT NOT NULL REFERENCES oidc_clients (id) ON DELETE CASCADE,
    session_id TEXT NOT NULL REFERENCES sessions (id) ON DELETE CASCADE,
    scope TEXT NOT NULL,
    redirect_uri TEXT NOT NULL,
    code_challenge TEXT,
    nonce TEXT,
    code_digest TEXT NOT NULL UNIQUE,
    -- Null once the code has been redeemed.
    code_expires_at BIGINT
);
CREATE TABLE signing_keys (
    id TEXT PRIMARY KEY,
    store_id BIGINT NOT NULL REFERENCES stores (id),
    public_jwk TEXT NOT NULL,
    sealed_key BLOB NOT NULL,
    -- Null for the next key, which is published ahead of its use.
    signs_since BIGINT,
    -- Set for a key that has been replaced.
    published_until BIGINT
);
INSERT INTO signing_keys VALUES('7663cf6145b9fe08e4bbcd1366a5d8b1',1,'{"use":"sig","alg":"RS256","kid":"7663cf6145b9fe08e4bbcd1366a5d8b1","kty":"RSA","n":"rucIHEUyhyzZaHkKb7ZSRISsqFd4DxPCYbZRyzyaSRwRJPDFwr6pRyY4I3rXY3LeVE6ssMmwIEuR2NL5WOitSyfQ6nXJdhC2RvRYABPNu6wn-3g8PdKMp_DEKkXO1COal9sRgvQ6As1Cj1NIWGZJ77UutnsBFGTYhywBLtYOCypIwfl-NiZhtsU8ucjv7E0Tmsy8uQ5TtVeHU07WJox35BYOTMlQC-A6OT_SjVz0I8A9x1iGfKiM8jY3yhLOafcCKbtN4M1m0mO2UAq4XZQoTZOutQ_clI9sAxtRumYROg5bB0MqSPyhoo1wzMTmzvzsRA0sEVnDiZZxnib3T1LhEQ","e":"AQAB"}',X'fe32cbdb58521b96279c24d68ceb2c18ce51858bd47aee0582d47513e610d124e14f4a759ea8a2c9d8a03dc7c5c39b4f794249d07eb81d15eaa97a54dbbfb3e610d6de19dcfffe7bc25393783c264297336f19808f2cfdce646b8aba52374809fe76012e437199f84fb8e0ca5e321a4f315f6d3fa4a832d387e97e8e431ae5ffdd24a18d143f90e9122955b300930d7dbd06baacbd5a8773ec97ba3b95533210bda8ce79d0e6a53d72f397983611bb3553c5d6d0132e60daf26f4de7246733b07306f2ef81b4492f8a77fc57f7466ce2a3e3841b3f8b5cda31d7d453adeeca5321434d3c06728c480d2ae69b4a2ce414e1a5a4e47f5ea8b8bf3724390044301727f45d31ae803cf4f9971522e451358b33dc59b61e087b87eae52cb75499996b24b3004c00243ddc970f19497e0873c90f836a5a49c1448e1f39156c7a0e439f66e7e57effb16cf8d29499cdd9085eb990f44c6c986ebbd6c02673adcd6d3dad38d872f031d0eb6b12c6aa0654c178fbe2f48a229ed900f116928c8052a21d6fc2888d956f0a27ad84ccf61ca782fc4c9b644b5d531cb437af247df3d9a5e99e03ec5b0c1ed6e7418e630bedb2f557b0f44535885d21e2c03e1a8876fef50467465125e5cc4bb2662df1d14e2e1be352c3204aeda87d39475a053535776f97f404b37384b2f0e2494c54a4031429b4410458087acfb7034d5cfeda7a9911301da9658ffc059f563b0342b89bbd9df6c96da9bef5c5e2adba4b744ecb316d437ea21252afd61f4ebd2931b2cdf31caef149413205fbea4c2a2473c1a44b8a27cdd59e7d0f716f2dcddfec9acef3ce0fd530b4ff32ad6d9bba978912170d58a99fa8e9e2f7e3984dc9a10bde82fff0c022cd60234f3af05083f6d511bcab7793a01237d34fb4bc708de0883bf0aaadc5c3bfdc2338c0e6aca748853b5f681d04f13797e8fabe066ac959d0c955c3ea34e07255a541351e78db88bed3fbee12d98e89e75932337ebd5bdd1b1b75ee9902c9c872854aa3e5bb4374f009dc550545774acb25665ead566c13f96a8ada9c5c50c474deb178c641dd35ecf9f4bd988ef420d6bb25fa0545911acb5420d05ef15b88cb4d1489454ce91112711d999d4fa10bc8cd715c2ffe4e5f1ffa00a00df5ca765633aa443f623fc08bd2124400efae7dc91262c830d4dd75e1ddb25163c6e399eb65bd28eaadf90b7ef460e2b43ae00357329bd7e4ad8f56009f2f567fb3975dc218fbaa074cdf334d51d72eb77319f76fd15e57ebafc95c58768e37f050b2157befc4936a50a482ac05df3d2ea7b3db8963520f0cea880177dd04fa601acfd93aaa87ba4f8df61427f5e9a36c36cc8bae68ad3f4e69d7baf70d778138d695eed6a6e901ca0766550440218828d495f3b4dbece2624ad0281c302734e39984191d26a148d5cacb8826915ec6b5106fd5b8ba3998f5fe71dabb9f9e7c8d3b3403fc4a048ab4664d5fbf54552be2a676058b4a0360919194ba59477d875f0d7dcd9b434be9f24e27f94b2a252d28a37dfe9974ae6bad36012477d7b99be7c260b4b39bc9aa628db143bd403b90dd6188a8b177f24dea0be7e9eea75cd513ca17b1eba1a96b931ad4048bed9a6f36f798f74d088e2f8810eb9ef2a2fcacded14e6685c3174f66471b7cf933df6908cd0650a98f319a0d00881fd79e8a832c44a02170c01c40f3c0eb4544ee050f5ed3c6ff6b3d57e8',1798111588,NULL);
INSERT INTO signing_keys VALUES('102a4ed818de8d0feac348941c7c3692',1,'{"use":"sig","alg":"RS256","kid":"102a4ed818de8d0feac348941c7c3692","kty":"RSA","n":"9PhEo5bC5j4noK8kZtd_5zeTj02aY9ISGG5hwH0eHuh0q141k9KCnPyKoxnVBMTIjmokgNLxIUqcj_7gIwZzNEY4bd6aVhbd17sBlYxz05Rq26Ca_FbA2x1i_KJ788N2Nln2oycoHCSqgY9pJDsxjiHtNzAVFH4dANTccMZSZy_J3m90-M8ivGl2JLaJ2Nj2q_3Q1BZ1UVaBi6xS_aaf6wP98qz6eNHtxrJP5PBrowkEGmfR0k0PJHRy-5fZhqcbGoly20XiocRbLXZiafc37qDhl7qbDMV440Q9-7ZwdGvKN_ByRWf4Hv8ux7WwZ2ahaEAgotjajW77nRTjqB3hUQ","e":"AQAB"}',X'db0a36d7d5d29d3e06c687eee0c64713ea1219a4f52b68bfbf35b176b70de66d677a722eaf1b0f8e15f4b04eeaeed7fd0bdd37e9bd5b0475d1108fb13f76259145c2a06f6c16673554fb9a6e8efa612f1ec6024ab5b9d4feafa608e5cbc47a1b1faef8af20c8aebc3760a5ade6a2a8c2cfc7d6b2eaf129c5d142149fd65e36c8704af8241b215ab83aaf2597f6724dea8a6a07b9e6efda9b1bedbe3ba68268cc69c4959a491aa040cc9127624eb1a279066af2da2f0f38f711ec89e939b3bf45605723cfa8cad61cd4ef1d40a5071e0b1491d98759d70c31321e4d11e4125ce246c7795ec9e9007ee9f1952139ae7cc208c129f12370393fb15921fb18810eb7df55134359af48468f4e49ab7fa750838e087ab7eefbb9339191145f5b5bc1faa6ab783f7e704108777aaf874a2e62defda0b785c842f3c455a665bcf8ae09e2763016f582a86641ec0d553344e3a7e9924de50d493113c31ff0194a54bdd33009b200d384a6f1e22aa4128861276aaff19fb3cdfab476e94daddbe943199662668bbbef9ea078ff1d2e4b0ea58408b4c01e974bf2b264e3e2539b7eddee424716c43dc7127717bd96d49bf5b0c211077aaa478132f179a9288683717dfc4ef1dda8cc5fbd7301b0b331ebf2947831b7a77637dc19e7b87bda2cfd5bf52084aa6476bec98c9ecd924cbc11823da3e01c8ed23fdf0fb890efc338e1e1963bccef8b98a13634282055ff436757328663e678d55c653fd67503d505a947d818629f1562212a21a0679a816f77c0cb86417d44213bfa783847d259c6de1525b5a0a39ee35d2068cafcc3559bfe46e70ee5cf6480b263c28b1c1f047e68b286c6a1b6ebdc92dc206949fc5d5aec29b333baa9d2b52a39ecc7279d80d3fa5de13794971bc6cbb2be98f1af5a5cc195ea0a6820829774b201038f2f0517edaba922d2eed70caa03eec7f14f0793ed8d96342ffc5e37d3483887cc27db284006b86a41de953735aad108b212e8ba647f981394538ee39dbe1062d816403734f302595b181bc25968dea5d00d694262df6967dff6623e0b6a2d5800efb9545e8f769c5a0c416a3fae66bf89179fbee3818acf1aba6e4dc3f596a0a63834889d282b0c791c7b3bc3cf6f5e8b36316ddd2366556c7768a96ac74b6754ed933b80b4c5ac30292b8dfcd6a4932e1f133271d00598d79e63879e51b8383538fe3fc83d807bf9bcb5e94230fbc78b483f08825d8a5df5b3df223ae68f2687171fbd89460bbfaa0afa88040494182691d78546e8ce52c48dcd4ec81df2ec845a29673866c1f246de1948cd71a34ef636ed9c5597ae9827839d93f1a4f6131a72638d4760cbc34bf904256d48a1b6efef5fa95f50e86a734eedbd19c1a6f10357f3504583af11dedad8d524aaff895140b793a87ce4d69790abf9cbbee6927d5582eed9c7a37bb0c2c89ad23046c253ecb3862b6efeea917fa06f42804020813218486b890cc4b000bfcfaeb9f046f38a4e273b8e24fbab43f1315f307ca1e27445f43b3aec08a80cc57b05a00821094d245cf7867ac848798d603293037e9dd22a97d9617ae83e94e30eee3851f83f8ce254ca567695df8744b7e2e5afa31bbb0c2a210bae3108458b65eb31761563f3423773c711382ae7a7d78f650255ccd028e69e3b72c3d922ee0fb0586e693b8f15c9d65f2abf5f380628fca4c117c4e32281c05cb0935a61e1a8753fc3',NULL,NULL);
DELETE FROM sqlite_sequence;
INSERT INTO sqlite_sequence VALUES('stores',2);
INSERT INTO sqlite_sequence VALUES('customer_groups',4);
INSERT INTO sqlite_sequence VALUES('customers',6);
INSERT INTO sqlite_sequence VALUES('events',24);
INSERT INTO sqlite_sequence VALUES('registrations',3);
INSERT INTO sqlite_sequence VALUES('proofs',3);
INSERT INTO sqlite_sequence VALUES('jobs',7);
INSERT INTO sqlite_sequence VALUES('addresses',2);
INSERT INTO sqlite_sequence VALUES('threads',1);
INSERT INTO sqlite_sequence VALUES('messages',2);
INSERT INTO sqlite_sequence VALUES('tasks',1);
INSERT INTO sqlite_sequence VALUES('api_keys',1);
CREATE UNIQUE INDEX customers_by_username ON customers (store_id, username_key);
CREATE INDEX customers_pending ON customers (pending_until) WHERE pending_until IS NOT NULL;
CREATE INDEX registrations_by_username ON registrations (store_id, username_key);
CREATE INDEX proofs_by_customer ON proofs (customer_id);
CREATE INDEX proofs_by_registration ON proofs (registration_id);
CREATE INDEX proofs_by_digest ON proofs (digest);
CREATE INDEX sessions_by_customer ON sessions (customer_id);
CREATE INDEX attempts_by_subject ON attempts (subject, action, expires_at);
CREATE INDEX events_by_customer ON events (customer_id, id);
CREATE INDEX jobs_due ON jobs (run_at);
CREATE INDEX jobs_by_customer ON jobs (customer_id);
CREATE UNIQUE INDEX customer_groups_default ON customer_groups (store_id) WHERE is_default = 1;
CREATE INDEX addresses_by_customer ON addresses (customer_id);
CREATE UNIQUE INDEX addresses_default_billing ON addresses (customer_id) WHERE default_billing = 1;
CREATE UNIQUE INDEX addresses_default_shipping ON addresses (customer_id) WHERE default_shipping = 1;
CREATE INDEX threads_by_customer ON threads (customer_id);
CREATE INDEX messages_by_thread ON messages (thread_id, id);
CREATE UNIQUE INDEX stores_by_host ON stores (host);
CREATE UNIQUE INDEX customers_by_email ON customers (store_id, email) WHERE is_guest = 0;
CREATE INDEX guests_by_email ON customers (store_id, email) WHERE is_guest = 1;
CREATE INDEX refresh_tokens_by_session ON refresh_tokens (session_id);
CREATE INDEX customers_by_name ON customers (store_id, name_key);
CREATE INDEX customers_by_surname ON customers (store_id, surname_key);
CREATE INDEX customers_in_order ON customers (store_id, id);
CREATE INDEX customers_by_group ON customers (group_id, id);
CREATE INDEX customers_blocked ON customers (store_id, id) WHERE blocked_at IS NOT NULL;
CREATE INDEX customers_waiting ON customers (store_id, id) WHERE pending_until IS NOT NULL;
CREATE INDEX guests_in_order ON customers (store_id, id) WHERE is_guest = 1;
CREATE INDEX tasks_by_assignee ON tasks (assignee_id, id);
CREATE INDEX tasks_by_creator ON tasks (creator_id, id);
CREATE INDEX events_by_actor ON events (actor_id, id) WHERE actor_id IS NOT NULL;
CREATE INDEX events_by_kind ON events (kind, id);
CREATE INDEX threads_by_activity ON threads (last_message_id);
CREATE INDEX threads_waiting ON threads (last_message_id) WHERE answered = 0;
CREATE INDEX identities_by_customer ON identities (customer_id);
CREATE INDEX customers_by_imported_email ON customers (store_id, imported_email) WHERE imported_email IS NOT NULL;
CREATE INDEX customers_with_old_hash ON customers (store_id, id) WHERE substr(password_hash, 1, 5) = '$old$';
CREATE INDEX customers_with_fast_hash ON customers (id) WHERE substr(password_hash, 1, 10) = '$old$fast$';
CREATE INDEX passkeys_by_customer ON passkeys (customer_id);
CREATE INDEX oidc_grants_by_session ON oidc_grants (session_id);
CREATE INDEX refresh_tokens_by_grant ON refresh_tokens (grant_id) WHERE grant_id IS NOT NULL;
COMMIT;
