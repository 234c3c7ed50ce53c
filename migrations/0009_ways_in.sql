-- What the person behind a session has shown. Guests' sessions have no row.
CREATE TABLE IF NOT EXISTS session_proofs (
    session_id TEXT PRIMARY KEY REFERENCES sessions (id) ON DELETE CASCADE,
    -- 0 for a session that an API's login opened.
    on_pages BIGINT NOT NULL,
    -- When the person was last asked who they are, or 0 if a provider asked them nothing.
    proven_at BIGINT NOT NULL,
    showed_factor BIGINT NOT NULL
);

-- An earlier staff session without a refresh token is from the pages. A customer's may be the panel API's.
INSERT INTO session_proofs (session_id, on_pages, proven_at, showed_factor)
SELECT s.id,
    CASE WHEN s.store_id = 0 AND s.id NOT IN (SELECT session_id FROM refresh_tokens) THEN 1 ELSE 0 END,
    s.created_at,
    CASE WHEN s.customer_id IN (SELECT customer_id FROM authenticators) OR (s.store_id = 0 AND EXISTS (
        SELECT 1 FROM events e
        WHERE e.store_id = 0 AND e.customer_id = s.customer_id AND e.kind = 'staff.signed_in'
            AND e.detail = 'passkey' AND e.occurred_at = s.created_at
    )) THEN 1 ELSE 0 END
FROM sessions s WHERE 1 = 1
ON CONFLICT DO NOTHING;

-- The token that this one was issued for.
ALTER TABLE refresh_tokens ADD COLUMN predecessor TEXT;
-- 1 when its reply seemed lost, and another token was issued in its place.
ALTER TABLE refresh_tokens ADD COLUMN is_replaced BIGINT NOT NULL DEFAULT 0;

-- The last day on which the key works, as 2031-12-24, in UTC.
ALTER TABLE api_keys ADD COLUMN expires_on TEXT;

-- Whose password the link sets.
ALTER TABLE invitations ADD COLUMN staff_id BIGINT;

-- 1 while the customer has not saved an address that a stranger may have entered, such as a guest record's.
ALTER TABLE addresses ADD COLUMN is_unclaimed BIGINT NOT NULL DEFAULT 0;
UPDATE addresses SET is_unclaimed = 1 WHERE default_billing = 0 AND default_shipping = 0 AND id IN (
    SELECT saved.subject_id FROM events merged
    JOIN events saved ON saved.customer_id = merged.customer_id AND saved.occurred_at = merged.occurred_at
    WHERE merged.kind = 'customer.merged' AND saved.kind = 'address.saved'
);
