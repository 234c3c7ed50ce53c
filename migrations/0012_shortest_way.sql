-- Such a store keeps signing in by password alone, until its owner chooses otherwise.
-- A new database has no row in `installation` yet.
ALTER TABLE stores ADD COLUMN predates_codes BIGINT NOT NULL DEFAULT 0;
UPDATE stores SET predates_codes = 1 WHERE EXISTS (SELECT 1 FROM installation);

-- What is kept of a page's form for a short time: its reply, or what was typed in it. Null while it is being handled.
CREATE TABLE IF NOT EXISTS kept_forms (
    digest TEXT PRIMARY KEY,
    sealed BYTEA,
    expires_at BIGINT NOT NULL
);
