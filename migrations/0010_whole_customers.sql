-- The names' own indexes give way to the search terms below. A killed import may have left them dropped.
DROP INDEX IF EXISTS customers_by_name;
DROP INDEX IF EXISTS customers_by_surname;
ALTER TABLE customers DROP COLUMN name_key;
ALTER TABLE customers DROP COLUMN surname_key;

-- A random UUID that is the customer's for good. An export takes it along to another store or installation.
ALTER TABLE customers ADD COLUMN uid TEXT COLLATE "C" NOT NULL DEFAULT gen_random_uuid()::text; -- PostgreSQL only
ALTER TABLE customers ADD COLUMN uid TEXT; -- SQLite only
UPDATE customers SET uid = lower( -- SQLite only
    hex(randomblob(4)) || '-' || hex(randomblob(2)) || '-4' || substr(hex(randomblob(2)), 2) || '-' -- SQLite only
    || substr('89ab', 1 + (random() & 3), 1) || substr(hex(randomblob(2)), 2) || '-' || hex(randomblob(6))); -- SQLite only
CREATE UNIQUE INDEX customers_by_uid ON customers (store_id, uid);

-- What the system that an import came from knew the customer by, and that system's name.
ALTER TABLE customers ADD COLUMN old_id TEXT;
ALTER TABLE customers ADD COLUMN old_system TEXT;

-- The time and the source are those of the last change, and NULL before the first.
ALTER TABLE customers ADD COLUMN marketing_consent BIGINT NOT NULL DEFAULT 0;
ALTER TABLE customers ADD COLUMN marketing_consent_at BIGINT;
ALTER TABLE customers ADD COLUMN marketing_consent_source TEXT;

-- Keyed digests of deleted customers, so that no old file brings them back.
CREATE TABLE IF NOT EXISTS departed (
    store_id BIGINT NOT NULL REFERENCES stores (id),
    digest TEXT NOT NULL,
    PRIMARY KEY (store_id, digest)
);

-- Ids that the counter has skipped, so that customers from another Latchkey can keep theirs.
CREATE TABLE IF NOT EXISTS reserved_ids (first_id BIGINT PRIMARY KEY, last_id BIGINT NOT NULL);
-- Those among them whose customer has been deleted.
CREATE TABLE IF NOT EXISTS retired_ids (id BIGINT PRIMARY KEY);

-- What staff can find a customer by, as a JSON list. A row is replaced, and never updated.
CREATE TABLE IF NOT EXISTS search_texts (
    customer_id BIGINT PRIMARY KEY REFERENCES customers (id) ON DELETE CASCADE,
    store_id BIGINT NOT NULL,
    terms TEXT NOT NULL
);

-- The same, one term a row, kept up by the triggers. A shelf holds 16,384 ids in a row, so that an import
-- writes to the few pages of one shelf, and not all over the index. A search looks on every shelf.
CREATE TABLE IF NOT EXISTS search_terms (
    shelf BIGINT NOT NULL,
    store_id BIGINT NOT NULL,
    term TEXT COLLATE "C" NOT NULL,
    customer_id BIGINT NOT NULL,
    PRIMARY KEY (shelf, store_id, term, customer_id)
)
WITHOUT ROWID -- SQLite only
;

CREATE TRIGGER IF NOT EXISTS search_text_added AFTER INSERT ON search_texts BEGIN -- SQLite only
    INSERT OR IGNORE INTO search_terms -- SQLite only
    SELECT new.customer_id / 16384, new.store_id, value, new.customer_id FROM json_each(new.terms); -- SQLite only
END; -- SQLite only
CREATE TRIGGER IF NOT EXISTS search_text_removed AFTER DELETE ON search_texts BEGIN -- SQLite only
    DELETE FROM search_terms WHERE shelf = old.customer_id / 16384 AND store_id = old.store_id -- SQLite only
        AND term IN (SELECT value FROM json_each(old.terms)) AND customer_id = old.customer_id; -- SQLite only
END; -- SQLite only

CREATE OR REPLACE FUNCTION search_text_added() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN -- PostgreSQL only
    INSERT INTO search_terms SELECT customer_id / 16384, store_id, term, customer_id -- PostgreSQL only
    FROM added, unnest(translate(terms, '[]', '{}')::text[]) term ON CONFLICT DO NOTHING; -- PostgreSQL only
    RETURN NULL; -- PostgreSQL only
END $$; -- PostgreSQL only
CREATE OR REPLACE FUNCTION search_text_removed() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN -- PostgreSQL only
    DELETE FROM search_terms WHERE shelf = old.customer_id / 16384 AND store_id = old.store_id -- PostgreSQL only
        AND term = ANY (translate(old.terms, '[]', '{}')::text[]) AND customer_id = old.customer_id; -- PostgreSQL only
    RETURN NULL; -- PostgreSQL only
END $$; -- PostgreSQL only
DROP TRIGGER IF EXISTS search_text_added ON search_texts; -- PostgreSQL only
DROP TRIGGER IF EXISTS search_text_removed ON search_texts; -- PostgreSQL only
CREATE TRIGGER search_text_added AFTER INSERT ON search_texts REFERENCING NEW TABLE AS added -- PostgreSQL only
    FOR EACH STATEMENT EXECUTE FUNCTION search_text_added(); -- PostgreSQL only
CREATE TRIGGER search_text_removed AFTER DELETE ON search_texts -- PostgreSQL only
    FOR EACH ROW EXECUTE FUNCTION search_text_removed(); -- PostgreSQL only

-- While it has a row, the customers after this id still need their terms. The next start makes them.
CREATE TABLE IF NOT EXISTS search_backlog (after_id BIGINT NOT NULL);
INSERT INTO search_backlog SELECT 0 WHERE EXISTS (SELECT 1 FROM customers);
