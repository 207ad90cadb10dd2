ALTER TABLE flowmend_slots ADD COLUMN total REAL;
ALTER TABLE flowmend_slots ADD COLUMN peak REAL;

UPDATE flowmend_info SET value = '3' WHERE key = 'format_version';
