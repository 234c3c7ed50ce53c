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

-- One sign-in at one client. Its code and all its tokens die with it, and it with its session.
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

CREATE INDEX oidc_grants_by_session ON oidc_grants (session_id);

ALTER TABLE refresh_tokens ADD COLUMN grant_id TEXT REFERENCES oidc_grants (id) ON DELETE CASCADE;

CREATE INDEX refresh_tokens_by_grant ON refresh_tokens (grant_id) WHERE grant_id IS NOT NULL;

CREATE TABLE signing_keys (
    id TEXT PRIMARY KEY,
    store_id BIGINT NOT NULL REFERENCES stores (id),
    public_jwk TEXT NOT NULL,
    sealed_key BYTEA NOT NULL,
    -- Null for the next key, which is published ahead of its use.
    signs_since BIGINT,
    -- Set for a key that has been replaced.
    published_until BIGINT
);
