ALTER TABLE flowmend_slots ADD COLUMN total REAL;
ALTER TABLE flowmend_slots ADD COLUMN peak REAL;

-- Format 2 did not gather its rows into incidents, so those stay blank.
ALTER TABLE gaps ADD COLUMN shift REAL;
ALTER TABLE gaps ADD COLUMN incident MEDIUMINT;
ALTER TABLE gaps ADD COLUMN segment TEXT;
ALTER TABLE gaps ADD COLUMN story TEXT;
ALTER TABLE closures ADD COLUMN shift REAL;
ALTER TABLE closures ADD COLUMN incident MEDIUMINT;
ALTER TABLE closures ADD COLUMN segment TEXT;
ALTER TABLE closures ADD COLUMN story TEXT;

-- Nor did it write times by the local clock.
ALTER TABLE flows ADD COLUMN local_time TEXT;
ALTER TABLE zone_totals ADD COLUMN local_time TEXT;
ALTER TABLE gaps ADD COLUMN local_start TEXT;
ALTER TABLE gaps ADD COLUMN local_end TEXT;
ALTER TABLE closures ADD COLUMN local_start TEXT;
ALTER TABLE closures ADD COLUMN local_end TEXT;

UPDATE flowmend_info SET value = '3' WHERE key = 'format_version';
