-- Every change, in order. The round's state is found by replaying them.
CREATE TABLE history (
    entry  INTEGER PRIMARY KEY,
    at     TEXT NOT NULL, -- RFC 3339, with the offset of the computer that made the change
    who    TEXT NOT NULL,
    change TEXT NOT NULL, -- JSON
    hash   TEXT NOT NULL  -- SHA-256 of the previous entry's hash and the four columns above
) STRICT;

-- Responses, evidence and issued documents, byte for byte. The history refers to them by hash.
CREATE TABLE files (
    sha256 TEXT PRIMARY KEY,
    bytes  BLOB NOT NULL
) STRICT;

CREATE TRIGGER history_is_not_changed BEFORE UPDATE ON history
BEGIN SELECT RAISE(ABORT, 'the history is append-only'); END;

CREATE TRIGGER history_is_not_deleted BEFORE DELETE ON history
BEGIN SELECT RAISE(ABORT, 'the history is append-only'); END;
