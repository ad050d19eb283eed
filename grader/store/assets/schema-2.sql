-- From format 1 to format 2. Still no row is deleted, except by `undo`.

-- One transaction that changed something.
CREATE TABLE action (
    id        INTEGER PRIMARY KEY,
    time      TEXT NOT NULL,
    who       TEXT,
    kind      TEXT NOT NULL,  -- grade, override, undo and so on
    what      TEXT NOT NULL,  -- for people
    undone_by INTEGER REFERENCES action
);

-- What `undo` needs, written by the triggers in action.c. An action has a row for each value that
-- it changed, and one without a column for each table that grew: row_id was its last row before.
CREATE TABLE journal (
    id          INTEGER PRIMARY KEY,
    action_id   INTEGER NOT NULL REFERENCES action,
    table_name  TEXT NOT NULL,
    row_id      INTEGER NOT NULL,
    column_name TEXT,
    old_value
);

-- The rows of `history` that no other table tells, such as those that `undo` took back.
CREATE TABLE event (
    id         INTEGER PRIMARY KEY,
    action_id  INTEGER NOT NULL REFERENCES action,
    after_run  INTEGER,
    step       INTEGER NOT NULL,
    event      TEXT NOT NULL,
    assignment TEXT,
    student    TEXT,
    problem    TEXT,
    status     TEXT,
    score      REAL,
    points     REAL,
    reason     TEXT,
    file       TEXT
);

-- Format 1 kept no journal, so `undo` stops here. Actions go on from the overrides' steps.
INSERT INTO action (id, time, kind, what)
SELECT (SELECT ifnull(max(id), 0) + 1 FROM override), strftime('%Y-%m-%dT%H:%M:%SZ', 'now'),
       'upgrade', 'from format 1'
WHERE EXISTS (SELECT 1 FROM run);

ALTER TABLE override ADD COLUMN action_id INTEGER REFERENCES action;
ALTER TABLE run ADD COLUMN action_id INTEGER REFERENCES action;
-- The --max-... flags, as the struct `limits` has them: a JSON array.
ALTER TABLE run ADD COLUMN limits TEXT;
-- The real path of `source`, which is the same however it was typed.
ALTER TABLE run ADD COLUMN origin TEXT;

-- For a right grammar or PDA, the length up to which words were compared; NULL for all words.
ALTER TABLE result ADD COLUMN checked_to INTEGER;

-- A rubric (position 0) and the files that it names, so that its folder is not needed to grade.
CREATE TABLE rubric_file (
    id          INTEGER PRIMARY KEY,
    rubric_hash BLOB NOT NULL,
    position    INTEGER NOT NULL,
    name        TEXT NOT NULL,
    content     BLOB NOT NULL,
    UNIQUE (rubric_hash, position)
);

-- The heading row of a --roster, so that `export` can write it back.
CREATE TABLE roster (
    id       INTEGER PRIMARY KEY,
    hash     BLOB NOT NULL UNIQUE,  -- of all its cells
    system   TEXT,           -- whose export it is
    headings TEXT NOT NULL,  -- a JSON array
    roles    TEXT NOT NULL,  -- what each column holds: a JSON array
    maxima   TEXT NOT NULL   -- Canvas's row of points possible: a JSON array, perhaps empty
);

ALTER TABLE student ADD COLUMN roster_id INTEGER REFERENCES roster;
-- The student's row in that roster: a JSON array.
ALTER TABLE student ADD COLUMN roster_cells TEXT;
-- What the files were named after: system, folder, group, anonymous or namesake; else NULL.
ALTER TABLE student ADD COLUMN known_by TEXT;
-- The group whose files the student shares.
ALTER TABLE student ADD COLUMN team TEXT;
-- How the course system began the names of the student's files, to name feedback in the same way.
ALTER TABLE student ADD COLUMN folder TEXT;
ALTER TABLE student ADD COLUMN attachment_id TEXT;
ALTER TABLE student ADD COLUMN merged_into INTEGER REFERENCES student;
-- A person said that this record's work is nobody else's.
ALTER TABLE student ADD COLUMN is_distinct INTEGER NOT NULL DEFAULT 0;

CREATE INDEX merged_student ON student (merged_into) WHERE merged_into IS NOT NULL;

UPDATE student SET known_by = CASE
    WHEN EXISTS (SELECT 1 FROM result JOIN run ON run.id = run_id
                 WHERE student_id = student.id AND submission_id IS NOT NULL
                   AND run.system NOT IN ('folders', 'flat', 'pattern')) THEN 'system'
    WHEN EXISTS (SELECT 1 FROM result WHERE student_id = student.id AND submission_id IS NOT NULL)
        THEN 'folder'
END;

-- A file that the program did not grade, and what a person then made of it.
CREATE TABLE leftover (
    id            INTEGER PRIMARY KEY,
    assignment_id INTEGER NOT NULL REFERENCES assignment,
    run_id        INTEGER NOT NULL REFERENCES run,  -- the first that had it
    submission_id INTEGER NOT NULL REFERENCES submission,
    name          TEXT NOT NULL,  -- its path without the folders around the whole download
    student_id    INTEGER REFERENCES student,  -- whose it seemed to be
    problem_id    INTEGER REFERENCES problem,  -- what it seemed to answer
    state         TEXT NOT NULL,  -- unplaced, set aside, placed or dismissed
    reason        TEXT NOT NULL,
    is_current    INTEGER NOT NULL
);

CREATE INDEX leftover_by_name ON leftover (assignment_id, name) WHERE is_current;
CREATE INDEX leftover_by_student ON leftover (student_id) WHERE is_current;

-- A file that replaced another, and should perhaps not have.
CREATE TABLE suspicion (
    submission_id INTEGER PRIMARY KEY REFERENCES submission,
    reason        TEXT NOT NULL
);

-- What a person said of an answer, other than a score. It holds while the file stays the same.
CREATE TABLE decision (
    id         INTEGER PRIMARY KEY,
    student_id INTEGER NOT NULL REFERENCES student,
    problem_id INTEGER NOT NULL REFERENCES problem,
    kind       TEXT NOT NULL,  -- accept, comment or correction
    is_current INTEGER NOT NULL,
    seen       BLOB,           -- the file's hash, or its path if it has none; NULL for no file
    score      REAL NOT NULL,  -- the automatic score then
    text       TEXT NOT NULL   -- the reason for review that was accepted, the comment or the answer
);

CREATE UNIQUE INDEX current_decision ON decision (student_id, problem_id, kind) WHERE is_current;
