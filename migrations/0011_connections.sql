-- Null for a plain client, which knows its customers by their ids.
ALTER TABLE oidc_clients ADD COLUMN platform TEXT;
ALTER TABLE oidc_clients ADD COLUMN backchannel_logout_uri TEXT;
ALTER TABLE oidc_clients ADD COLUMN last_sign_in_at BIGINT;
ALTER TABLE oidc_clients ADD COLUMN last_error TEXT;
ALTER TABLE oidc_clients ADD COLUMN last_error_detail TEXT;
ALTER TABLE oidc_clients ADD COLUMN last_error_at BIGINT;

-- A client that must be told when this session ends. However the session's row goes, `session_id` becomes null.
CREATE TABLE IF NOT EXISTS client_sessions (
    sid TEXT NOT NULL,
    client_id TEXT NOT NULL,
    store_id BIGINT NOT NULL,
    subject TEXT NOT NULL,
    session_id TEXT REFERENCES sessions (id) ON DELETE SET NULL,
    PRIMARY KEY (sid, client_id)
);

CREATE INDEX IF NOT EXISTS client_sessions_by_session ON client_sessions (session_id);
