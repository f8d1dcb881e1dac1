-- A database of format 0001, with simulated data, as SQLite dumps it. Never edit or remake it.
BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0001');
CREATE TABLE claims (
	observation_id INTEGER NOT NULL, 
	import_id INTEGER NOT NULL, 
	supersedes BOOLEAN NOT NULL, 
	CONSTRAINT pk_claims PRIMARY KEY (observation_id, import_id), 
	CONSTRAINT fk_claims_import_id FOREIGN KEY(import_id) REFERENCES imports (id), 
	CONSTRAINT fk_claims_observation_id FOREIGN KEY(observation_id) REFERENCES observations (id)
);
INSERT INTO "claims" VALUES(1,1,0);
INSERT INTO "claims" VALUES(2,1,0);
INSERT INTO "claims" VALUES(3,1,0);
INSERT INTO "claims" VALUES(4,2,0);
INSERT INTO "claims" VALUES(3,2,1);
INSERT INTO "claims" VALUES(5,3,0);
INSERT INTO "claims" VALUES(6,4,0);
CREATE TABLE data_versions (
	stock TEXT NOT NULL, 
	version INTEGER NOT NULL, 
	changed_at DATETIME NOT NULL, 
	CONSTRAINT pk_data_versions PRIMARY KEY (stock)
);
INSERT INTO "data_versions" VALUES('sardine',5,'2026-06-17 09:00:00.000000');
CREATE TABLE events (
	id INTEGER NOT NULL, 
	kind TEXT NOT NULL, 
	stock TEXT, 
	rule TEXT, 
	period TEXT, 
	severity TEXT NOT NULL, 
	reconstructed BOOLEAN NOT NULL, 
	episode TEXT, 
	cause TEXT, 
	recorded_at DATETIME NOT NULL, 
	rule_book_id INTEGER, 
	details JSON NOT NULL, 
	CONSTRAINT pk_events PRIMARY KEY (id), 
	CONSTRAINT fk_events_rule_book_id FOREIGN KEY(rule_book_id) REFERENCES rule_books (id)
);
INSERT INTO "events" VALUES(1,'raised','sardine','high_z','2020','warning',1,'sardine/high_z/2020/0',NULL,'2026-06-15 09:00:00.000000',1,'{"finding":{"name":"high_z","stock":{"name":"Sardine","simulated":true,"linf":30.0,"k":0.4,"lm":12.0,"lc":9.0},"rule":{"indicator":"z","above":"z_star"},"verdict":{"period":"2020","state":"warning","open":true,"decided":true,"value":3.0,"low":null,"high":null,"threshold":2.4,"probability":1.0,"certain":true,"n":null,"method":"supplied","evidence":"z","note":"","signals":[]},"since":"2020","signals":[]},"imports":[1]}');
INSERT INTO "events" VALUES(2,'triggered','sardine','cut','2020','critical',1,'sardine/cut/2020/0',NULL,'2026-06-15 09:00:00.000000',1,'{"finding":{"name":"cut","stock":{"name":"Sardine","simulated":true,"linf":30.0,"k":0.4,"lm":12.0,"lc":9.0},"trigger":{"when":{"any":["high_z"]},"measure":"Cut days at sea","respond_within":"14d","escalate_to":["director"]},"verdict":{"period":"2020","state":"warning","open":true,"decided":true,"value":1.0,"low":null,"high":null,"threshold":1.0,"probability":1.0,"certain":true,"n":null,"method":"","evidence":"","note":"Standing: high_z.","signals":["high_z"]},"since":"2020","signals":[{"name":"high_z","stock":{"name":"Sardine","simulated":true,"linf":30.0,"k":0.4,"lm":12.0,"lc":9.0},"rule":{"indicator":"z","above":"z_star"},"verdict":{"period":"2020","state":"warning","open":true,"decided":true,"value":3.0,"low":null,"high":null,"threshold":2.4,"probability":1.0,"certain":true,"n":null,"method":"supplied","evidence":"z","note":"","signals":[]},"since":"2020","signals":[]}]},"imports":[1]}');
INSERT INTO "events" VALUES(3,'cleared','sardine','high_z','2021','warning',1,'sardine/high_z/2020/0',NULL,'2026-06-15 09:00:00.000000',1,'{"finding":{"name":"high_z","stock":{"name":"Sardine","simulated":true,"linf":30.0,"k":0.4,"lm":12.0,"lc":9.0},"rule":{"indicator":"z","above":"z_star"},"verdict":{"period":"2021","state":"ok","open":false,"decided":true,"value":1.0,"low":null,"high":null,"threshold":2.4,"probability":0.0,"certain":true,"n":null,"method":"supplied","evidence":"z","note":"","signals":[]},"since":null,"signals":[]},"imports":[1]}');
INSERT INTO "events" VALUES(4,'lifted','sardine','cut','2021','critical',1,'sardine/cut/2020/0',NULL,'2026-06-15 09:00:00.000000',1,'{"finding":{"name":"cut","stock":{"name":"Sardine","simulated":true,"linf":30.0,"k":0.4,"lm":12.0,"lc":9.0},"trigger":{"when":{"any":["high_z"]},"measure":"Cut days at sea","respond_within":"14d","escalate_to":["director"]},"verdict":{"period":"2021","state":"ok","open":false,"decided":true,"value":0.0,"low":null,"high":null,"threshold":1.0,"probability":0.0,"certain":true,"n":null,"method":"","evidence":"","note":"","signals":[]},"since":null,"signals":[]},"imports":[1]}');
INSERT INTO "events" VALUES(5,'revised','sardine','high_z','2022','warning',0,NULL,'data','2026-06-16 09:00:00.000000',1,'{"finding":{"name":"high_z","stock":{"name":"Sardine","simulated":true,"linf":30.0,"k":0.4,"lm":12.0,"lc":9.0},"rule":{"indicator":"z","above":"z_star"},"verdict":{"period":"2022","state":"ok","open":false,"decided":true,"value":1.2,"low":null,"high":null,"threshold":2.4,"probability":0.0,"certain":true,"n":null,"method":"supplied","evidence":"z","note":"","signals":[]},"since":null,"signals":[]},"imports":[1,2],"before":{"period":"2022","state":"ok","open":false,"decided":true,"value":1.0,"low":null,"high":null,"threshold":2.4,"probability":0.0,"certain":true,"n":null,"method":"supplied","evidence":"z","note":"","signals":[]}}');
INSERT INTO "events" VALUES(6,'raised','sardine','high_z','2023','warning',0,'sardine/high_z/2023/2',NULL,'2026-06-17 09:00:00.000000',1,'{"finding":{"name":"high_z","stock":{"name":"Sardine","simulated":true,"linf":30.0,"k":0.4,"lm":12.0,"lc":9.0},"rule":{"indicator":"z","above":"z_star"},"verdict":{"period":"2023","state":"warning","open":true,"decided":true,"value":3.476923076863433,"low":2.994755740065161,"high":4.066317679979505,"threshold":2.4,"probability":1.0,"certain":false,"n":60.0,"method":"beverton_holt","evidence":"mean_length","note":"","signals":[]},"since":"2023","signals":[]},"imports":[1,2,4]}');
INSERT INTO "events" VALUES(7,'triggered','sardine','cut','2023','critical',0,'sardine/cut/2023/2',NULL,'2026-06-17 09:00:00.000000',1,'{"finding":{"name":"cut","stock":{"name":"Sardine","simulated":true,"linf":30.0,"k":0.4,"lm":12.0,"lc":9.0},"trigger":{"when":{"any":["high_z"]},"measure":"Cut days at sea","respond_within":"14d","escalate_to":["director"]},"verdict":{"period":"2023","state":"warning","open":true,"decided":true,"value":1.0,"low":null,"high":null,"threshold":1.0,"probability":1.0,"certain":true,"n":null,"method":"","evidence":"","note":"Standing: high_z.","signals":["high_z"]},"since":"2023","signals":[{"name":"high_z","stock":{"name":"Sardine","simulated":true,"linf":30.0,"k":0.4,"lm":12.0,"lc":9.0},"rule":{"indicator":"z","above":"z_star"},"verdict":{"period":"2023","state":"warning","open":true,"decided":true,"value":3.476923076863433,"low":2.994755740065161,"high":4.066317679979505,"threshold":2.4,"probability":1.0,"certain":false,"n":60.0,"method":"beverton_holt","evidence":"mean_length","note":"","signals":[]},"since":"2023","signals":[]}]},"imports":[1,2,4]}');
INSERT INTO "events" VALUES(8,'escalated','sardine','cut','2023','critical',0,'sardine/cut/2023/2',NULL,'2026-07-01 09:00:00.000000',1,'{"finding":{"name":"cut","stock":{"name":"Sardine","simulated":true,"linf":30.0,"k":0.4,"lm":12.0,"lc":9.0},"trigger":{"when":{"any":["high_z"]},"measure":"Cut days at sea","respond_within":"14d","escalate_to":["director"]},"verdict":{"period":"2023","state":"warning","open":true,"decided":true,"value":1.0,"low":null,"high":null,"threshold":1.0,"probability":1.0,"certain":true,"n":null,"method":"","evidence":"","note":"Standing: high_z.","signals":["high_z"]},"since":"2023","signals":[{"name":"high_z","stock":{"name":"Sardine","simulated":true,"linf":30.0,"k":0.4,"lm":12.0,"lc":9.0},"rule":{"indicator":"z","above":"z_star"},"verdict":{"period":"2023","state":"warning","open":true,"decided":true,"value":3.476923076863433,"low":2.994755740065161,"high":4.066317679979505,"threshold":2.4,"probability":1.0,"certain":false,"n":60.0,"method":"beverton_holt","evidence":"mean_length","note":"","signals":[]},"since":"2023","signals":[]}]},"imports":[1,2,4],"opened_by":7,"opened_at":"2026-06-17T09:00:00+00:00"}');
INSERT INTO "events" VALUES(9,'acknowledged','sardine','cut','2023','info',0,'sardine/cut/2023/2',NULL,'2026-07-01 09:00:00.000000',1,'{"by":"north@example.org","comment":"Días reducidos","opened_by":7}');
INSERT INTO "events" VALUES(10,'silenced','sardine','high_z',NULL,'info',0,NULL,NULL,'2026-07-01 09:00:00.000000',1,'{"until":"2026-07-03T09:00:00+00:00","reason":"Gear trial","by":"north@example.org"}');
INSERT INTO "events" VALUES(11,'rule_book_changed',NULL,NULL,NULL,'info',0,NULL,NULL,'2026-07-01 09:00:00.000000',2,'{"files":["rules/book.yaml"],"diff":"--- rules/book.yaml\n+++ rules/book.yaml\n@@ -2,7 +2,7 @@\n   managers: {email: [north@example.org]}\n   director: {email: [director@example.org]}\n stocks:\n-  sardine: {name: Sardine, simulated: true, linf: 30, k: 0.4, lm: 12, lc: 9, rules: [agreed], notify: [managers]}\n+  sardine: {name: Sardine, simulated: true, linf: 30, k: 0.4, lm: 12.5, lc: 9, rules: [agreed], notify: [managers]}\n rule_sets:\n   agreed:\n     high_z: {indicator: z, above: z_star}"}');
INSERT INTO "events" VALUES(12,'rules_changed','sardine',NULL,NULL,'warning',0,NULL,NULL,'2026-07-01 09:00:00.000000',2,'{"changes":[{"key":"stock.lm","before":12.0,"after":12.5}],"limits":[{"rule":"high_z","indicator":"z","before":2.4,"after":2.0}],"matters":true}');
CREATE TABLE imports (
	id INTEGER NOT NULL, 
	file TEXT NOT NULL, 
	sha256 TEXT NOT NULL, 
	layout TEXT NOT NULL, 
	summary JSON NOT NULL, 
	added INTEGER NOT NULL, 
	corrected INTEGER NOT NULL, 
	unchanged INTEGER NOT NULL, 
	imported_at DATETIME NOT NULL, 
	withdrawn_at DATETIME, 
	CONSTRAINT pk_imports PRIMARY KEY (id)
);
INSERT INTO "imports" VALUES(1,'z.csv','70227531e12f3b7cd08cf18d3e846f370184d4266622144e9830989b9e36cc94','series','[["Layout","series"],["File","text in utf-8, separated by commas"],["Columns","stock: stock; date: date; z: z"],["Periods","2020 to 2022 (3 years)"],["sardine","3 values of z"]]',3,0,0,'2026-06-15 09:00:00.000000',NULL);
INSERT INTO "imports" VALUES(2,'z.csv','dfe5586998466a26b5c900064f66b04d33698e9fa15dd9274f896dd8bbe50733','series','[["Layout","series"],["File","text in utf-8, separated by commas"],["Columns","stock: stock; date: date; z: z"],["Periods","2022"],["sardine","1 value of z"]]',0,1,0,'2026-06-16 09:00:00.000000',NULL);
INSERT INTO "imports" VALUES(3,'wrong.csv','c7161ea9ef29a13875326499a5869b97dec84f1a94ee12e11b59cd12788620df','series','[["Layout","series"],["File","text in utf-8, separated by commas"],["Columns","stock: stock; date: date; z: z"],["Periods","2019"],["sardine","1 value of z"]]',1,0,0,'2026-06-17 09:00:00.000000','2026-06-17 09:00:00.000000');
INSERT INTO "imports" VALUES(4,'lengths.csv','7b5f2fcdd3c5e327b6bb84febbb666f7bad1d320468e0a558fc154d49f514b72','tidy lengths','[["Layout","tidy lengths"],["File","text in utf-8, separated by commas"],["Columns","stock: stock; date: date; source: source; sample: sample; length: length; count: count"],["Unit","cm, the stock''s unit, since the file names none"],["Assumed","lengths are midpoints of classes 1 cm wide"],["Assumed","counts are fish measured"],["Periods","2023-05-02"],["Sources","seine"],["sardine","60 fish in 1 sample, mean length 11.17 cm, from 10.5 to 12.5"]]',1,0,0,'2026-06-17 09:00:00.000000',NULL);
CREATE TABLE milestones (
	name TEXT NOT NULL, 
	at DATETIME NOT NULL, 
	CONSTRAINT pk_milestones PRIMARY KEY (name)
);
INSERT INTO "milestones" VALUES('cycle','2026-07-01 09:00:00.000000');
CREATE TABLE observations (
	id INTEGER NOT NULL, 
	stock TEXT NOT NULL, 
	period TEXT NOT NULL, 
	source TEXT NOT NULL, 
	sample TEXT NOT NULL, 
	quantity TEXT NOT NULL, 
	fingerprint TEXT NOT NULL, 
	value DOUBLE, 
	se DOUBLE, 
	n DOUBLE, 
	effort DOUBLE, 
	basis TEXT, 
	classes BLOB, 
	CONSTRAINT pk_observations PRIMARY KEY (id)
);
INSERT INTO "observations" VALUES(1,'sardine','2020','','','z','c0207a9c93416a7c0a2646d0',3.0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "observations" VALUES(2,'sardine','2021','','','z','020fee95dd731a899e57ba96',1.0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "observations" VALUES(3,'sardine','2022','','','z','020fee95dd731a899e57ba96',1.0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "observations" VALUES(4,'sardine','2022','','','z','bcd293e663b5ce0516eda66f',1.2,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "observations" VALUES(5,'sardine','2019','','','z','9e21d46363f1f13e56b02b0c',9.0,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "observations" VALUES(6,'sardine','2023-05-02','seine','trip 1','lengths','631eb955b54d9e856e6deb20',NULL,NULL,NULL,NULL,'fish',X'000000000000254000000000000027400000000000002940000000000000F03F000000000000F03F000000000000F03F0000000000003E4000000000000034400000000000002440');
CREATE TABLE outbox (
	id INTEGER NOT NULL, 
	message_id TEXT NOT NULL, 
	channel TEXT NOT NULL, 
	recipient TEXT NOT NULL, 
	subject TEXT NOT NULL, 
	has_digest BOOLEAN NOT NULL, 
	state TEXT NOT NULL, 
	attempts INTEGER NOT NULL, 
	error TEXT, 
	created_at DATETIME NOT NULL, 
	due_at DATETIME NOT NULL, 
	sent_at DATETIME, 
	content JSON NOT NULL, 
	CONSTRAINT pk_outbox PRIMARY KEY (id), 
	CONSTRAINT uq_outbox_message_id UNIQUE (message_id)
);
INSERT INTO "outbox" VALUES(1,'5e110f794dbc4032814825a2b1177fc9@localhost','mail','north@example.org','Agreed measure due: Sardine (simulated) – Total mortality is too high (and 1 more)',0,'sent',1,NULL,'2026-06-17 09:00:00.000000','2026-06-17 09:05:00.000000','2026-06-17 09:00:00.000000','{"news":[{"tone":"measure","label":"Agreed measure due","about":"Sardine (simulated)","headline":"Total mortality is too high. This is virtually certain (over 99%).","action":"“Cut days at sea”. Please confirm what was done by 1 July 2026, 09:00 UTC.","details":["In 2023 total mortality was 3.48 per year, against a limit of 2.4 per year. The true figure probably lies between 2.99 and 4.07 per year. It comes from 60 fish. The limit is the level at which the average fish is caught before it spawns (known as Z*).","Total mortality is how fast fish die, from fishing and natural causes together.","The measure is lifted after 1 year in which its condition no longer holds."],"plot":{"title":"Total mortality (per year)","description":"Chart of total mortality from 2020 to 2023. The latest value is 3.48 per year against a limit of 2.4 per year. A warning stood in 2 of 4 years.","periods":["2020","2021","2022","2023"],"values":[3.0,1.0,1.2,3.476923076863433],"low":[null,null,null,2.994755740065161],"high":[null,null,null,4.066317679979505],"limits":[2.4,2.4,2.4,2.4],"warned":[true,false,false,true]},"stock":"sardine","rule":"cut","event_id":7,"wants_response":true},{"tone":"warning","label":"Warning","about":"Sardine (simulated)","headline":"Total mortality is too high. This is virtually certain (over 99%).","action":"Review it with your scientist.","details":["In 2023 total mortality was 3.48 per year, against a limit of 2.4 per year. The true figure probably lies between 2.99 and 4.07 per year. It comes from 60 fish. The limit is the level at which the average fish is caught before it spawns (known as Z*).","Total mortality is how fast fish die, from fishing and natural causes together."],"plot":{"title":"Total mortality (per year)","description":"Chart of total mortality from 2020 to 2023. The latest value is 3.48 per year against a limit of 2.4 per year. A warning stood in 2 of 4 years.","periods":["2020","2021","2022","2023"],"values":[3.0,1.0,1.2,3.476923076863433],"low":[null,null,null,2.994755740065161],"high":[null,null,null,4.066317679979505],"limits":[2.4,2.4,2.4,2.4],"warned":[true,false,false,true]},"stock":"sardine","rule":"high_z","event_id":6}]}');
INSERT INTO "outbox" VALUES(2,'84c36295237d4fa286dd3054bdff7130@localhost','mail','director@example.org','Escalated: no response to an agreed measure: Sardine (simulated) – Total mortality is too high',0,'sent',1,NULL,'2026-07-01 09:00:00.000000','2026-07-01 09:05:00.000000','2026-07-01 09:00:00.000000','{"news":[{"tone":"measure","label":"Escalated: no response to an agreed measure","about":"Sardine (simulated)","headline":"Total mortality is too high. This is virtually certain (over 99%).","action":"“Cut days at sea”. A response was due by 1 July 2026, 09:00 UTC.","details":["This measure fell due on 17 June 2026, 09:00 UTC, and nobody has responded in time.","In 2023 total mortality was 3.48 per year, against a limit of 2.4 per year. The true figure probably lies between 2.99 and 4.07 per year. It comes from 60 fish. The limit is the level at which the average fish is caught before it spawns (known as Z*).","Total mortality is how fast fish die, from fishing and natural causes together.","The measure is lifted after 1 year in which its condition no longer holds."],"plot":{"title":"Total mortality (per year)","description":"Chart of total mortality from 2020 to 2023. The latest value is 3.48 per year against a limit of 2.4 per year. A warning stood in 2 of 4 years.","periods":["2020","2021","2022","2023"],"values":[3.0,1.0,1.2,3.476923076863433],"low":[null,null,null,2.994755740065161],"high":[null,null,null,4.066317679979505],"limits":[2.4,2.4,2.4,2.4],"warned":[true,false,false,true]},"stock":"sardine","rule":"cut","event_id":7,"wants_response":true}]}');
INSERT INTO "outbox" VALUES(3,'498323c52b9b46c6ad1095fce3ef0844@localhost','mail','north@example.org','Escalated: no response to an agreed measure: Sardine (simulated) – Total mortality is too high',0,'sent',1,NULL,'2026-07-01 09:00:00.000000','2026-07-01 09:05:00.000000','2026-07-01 09:00:00.000000','{"news":[{"tone":"measure","label":"Escalated: no response to an agreed measure","about":"Sardine (simulated)","headline":"Total mortality is too high. This is virtually certain (over 99%).","action":"“Cut days at sea”. A response was due by 1 July 2026, 09:00 UTC.","details":["This measure fell due on 17 June 2026, 09:00 UTC, and nobody has responded in time.","In 2023 total mortality was 3.48 per year, against a limit of 2.4 per year. The true figure probably lies between 2.99 and 4.07 per year. It comes from 60 fish. The limit is the level at which the average fish is caught before it spawns (known as Z*).","Total mortality is how fast fish die, from fishing and natural causes together.","The measure is lifted after 1 year in which its condition no longer holds."],"plot":{"title":"Total mortality (per year)","description":"Chart of total mortality from 2020 to 2023. The latest value is 3.48 per year against a limit of 2.4 per year. A warning stood in 2 of 4 years.","periods":["2020","2021","2022","2023"],"values":[3.0,1.0,1.2,3.476923076863433],"low":[null,null,null,2.994755740065161],"high":[null,null,null,4.066317679979505],"limits":[2.4,2.4,2.4,2.4],"warned":[true,false,false,true]},"stock":"sardine","rule":"cut","event_id":7,"wants_response":true}]}');
INSERT INTO "outbox" VALUES(4,'8cbd95630e5e445a92e26f419ea36d4f@localhost','mail','north@example.org','Agreed rules changed: Sardine (simulated) – The limit on total mortality (high_z) moved from 2.4 per year to 2 per year',0,'waiting',0,NULL,'2026-07-01 09:00:00.000000','2026-07-01 09:00:00.000000',NULL,'{"news":[{"tone":"info","label":"Agreed rules changed","about":"Sardine (simulated)","headline":"The limit on total mortality (high_z) moved from 2.4 per year to 2 per year.","action":"Check that this is what was agreed.","details":["In the rule book, lm was 12.0; now 12.5."],"stock":"sardine","event_id":12}]}');
CREATE TABLE outbox_events (
	event_id INTEGER NOT NULL, 
	outbox_id INTEGER NOT NULL, 
	CONSTRAINT pk_outbox_events PRIMARY KEY (event_id, outbox_id), 
	CONSTRAINT fk_outbox_events_event_id FOREIGN KEY(event_id) REFERENCES events (id), 
	CONSTRAINT fk_outbox_events_outbox_id FOREIGN KEY(outbox_id) REFERENCES outbox (id)
);
INSERT INTO "outbox_events" VALUES(6,1);
INSERT INTO "outbox_events" VALUES(7,1);
INSERT INTO "outbox_events" VALUES(8,2);
INSERT INTO "outbox_events" VALUES(8,3);
INSERT INTO "outbox_events" VALUES(12,4);
CREATE TABLE rule_books (
	id INTEGER NOT NULL, 
	files JSON NOT NULL, 
	recorded_at DATETIME NOT NULL, 
	CONSTRAINT pk_rule_books PRIMARY KEY (id)
);
INSERT INTO "rule_books" VALUES(1,'{"rules/book.yaml":"contacts:\n  managers: {email: [north@example.org]}\n  director: {email: [director@example.org]}\nstocks:\n  sardine: {name: Sardine, simulated: true, linf: 30, k: 0.4, lm: 12, lc: 9, rules: [agreed], notify: [managers]}\nrule_sets:\n  agreed:\n    high_z: {indicator: z, above: z_star}\ntriggers:\n  cut: {when: {any: [high_z]}, measure: Cut days at sea, respond_within: 14d, escalate_to: [director]}\n"}','2026-06-15 09:00:00.000000');
INSERT INTO "rule_books" VALUES(2,'{"rules/book.yaml":"contacts:\n  managers: {email: [north@example.org]}\n  director: {email: [director@example.org]}\nstocks:\n  sardine: {name: Sardine, simulated: true, linf: 30, k: 0.4, lm: 12.5, lc: 9, rules: [agreed], notify: [managers]}\nrule_sets:\n  agreed:\n    high_z: {indicator: z, above: z_star}\ntriggers:\n  cut: {when: {any: [high_z]}, measure: Cut days at sea, respond_within: 14d, escalate_to: [director]}\n"}','2026-07-01 09:00:00.000000');
CREATE TABLE standings (
	stock TEXT NOT NULL, 
	revision INTEGER NOT NULL, 
	terms_digest TEXT NOT NULL, 
	data_version INTEGER NOT NULL, 
	as_of DATE NOT NULL, 
	state TEXT NOT NULL, 
	strip JSON NOT NULL, 
	standing BLOB NOT NULL, 
	CONSTRAINT pk_standings PRIMARY KEY (stock)
);
INSERT INTO "standings" VALUES('sardine',4,'3767589479538a4d2ed0e58cc93a2482',5,'2026-07-01','warning','{"2020":"warning","2021":"ok","2022":"ok","2023":"warning"}',X'7801AD54DB6EE32010FD95689E918B2FE0E2D7FD843E465184CD2446757004B8555BE5DF77C0CDEEA66A57BBAB7DF00538E7C09C99E10D3C3ED96067075DC320A23F05E8DE20C479784C3F4E9F103A78D0DE5887C020D8D332E98806BAE8176430597780AEE6056740145E90CE7482AEAC0A417F0374AAE017067E99306B8FF638EE5F93B875C60E3ACE9E7678256DDDCF4F69B7D77D88DAC38558D1DBE3117D260E4B4CACE711E9B46FA0DD0B745B7897DB11F8843A2C3E297C5BE2C6E897B0D171135093B6C7709E9DD93FDB385AE243D9189AC630E814CE3ECE49CC588F433AD0EE92767F420A7B8837C7DE6EA1E21527EEB3F6CEBA23B06C447ED5E4825BA6697D55342AE9C94B791AC2723E4F96DC63396260DBDD8E65C592A6E64760073D055C29897BAB965CFE23B5EA33B5EA5FD5EAAFA26D5AA9AA9AB7F25ED64D5DB3AA50AA6985681BCEA52865C99A824B5997AD6C956A95E08230AB2B6BA032174E8F64759CDD7E9CA7489B5126DD7E42778C238DB24B3B06B9007EEBFFAD6369F4C1FFAC060F5153E9B963B759ABA7A01D7E14D2D7F94847FD998FA4FC211FABFA2F49FD240D7F2FF285FBFF25D6D43646479D1A2A97357DA93761A0126FB51A54DD9452B703D7956CA4E14078C295099F70043B202A614C5B97FA5E29146DAF957CC755575C3F984AD548A5D08B013995061A2DE5E11D5727DC9A6F6A36A082C15E09D18BC628BC1712A5C19E9A2E3565C0B5FFAFF7483A4FB22857C73A20149E6D98CDED8D0361BDC6EE56EA5D22DEA514ADD4EB2A8DAE4B2434E24477DD7677F90EA5848B2A');
CREATE INDEX ix_observations_stock ON observations (stock);
CREATE INDEX ix_outbox_recipient ON outbox (recipient);
CREATE INDEX ix_outbox_state ON outbox (state);
CREATE INDEX ix_claims_import_id ON claims (import_id);
CREATE INDEX ix_events_episode ON events (episode);
CREATE INDEX ix_events_kind ON events (kind, episode);
CREATE INDEX ix_events_stock ON events (stock);
CREATE TRIGGER events_no_update BEFORE UPDATE ON events FOR EACH ROW BEGIN SELECT RAISE(ABORT, 'this table is append-only'); END;
CREATE TRIGGER events_no_delete BEFORE DELETE ON events FOR EACH ROW BEGIN SELECT RAISE(ABORT, 'this table is append-only'); END;
CREATE TRIGGER observations_no_update BEFORE UPDATE ON observations FOR EACH ROW BEGIN SELECT RAISE(ABORT, 'this table is append-only'); END;
CREATE TRIGGER observations_no_delete BEFORE DELETE ON observations FOR EACH ROW BEGIN SELECT RAISE(ABORT, 'this table is append-only'); END;
CREATE TRIGGER claims_no_update BEFORE UPDATE ON claims FOR EACH ROW BEGIN SELECT RAISE(ABORT, 'this table is append-only'); END;
CREATE TRIGGER claims_no_delete BEFORE DELETE ON claims FOR EACH ROW BEGIN SELECT RAISE(ABORT, 'this table is append-only'); END;
COMMIT;
