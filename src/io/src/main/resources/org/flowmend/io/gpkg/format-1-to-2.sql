-- Format 1 had one kind of estimate beside the zones never measured. It has no standard deviations, so those stay blank.
ALTER TABLE flows ADD COLUMN cause TEXT;
ALTER TABLE flows ADD COLUMN sd_own REAL;
ALTER TABLE flows ADD COLUMN sd_shared REAL;
UPDATE flows SET cause = CASE status WHEN 'modelled' THEN 'unmeasured' ELSE 'gap' END
  WHERE status NOT IN ('observed', 'missing');

ALTER TABLE zone_totals ADD COLUMN low_departures REAL;
ALTER TABLE zone_totals ADD COLUMN high_departures REAL;
ALTER TABLE zone_totals ADD COLUMN sd_own_departures REAL;
ALTER TABLE zone_totals ADD COLUMN sd_shared_departures REAL;
ALTER TABLE zone_totals ADD COLUMN low_arrivals REAL;
ALTER TABLE zone_totals ADD COLUMN high_arrivals REAL;
ALTER TABLE zone_totals ADD COLUMN sd_own_arrivals REAL;
ALTER TABLE zone_totals ADD COLUMN sd_shared_arrivals REAL;

ALTER TABLE gaps ADD COLUMN kept REAL;
ALTER TABLE gaps ADD COLUMN name TEXT;
UPDATE gaps SET name = zone;

ALTER TABLE zones ADD COLUMN name TEXT;
UPDATE zones SET name = id;

CREATE TABLE closures (
  fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
  geom MULTIPOLYGON,
  "zone" TEXT,
  "origin" TEXT,
  "destination" TEXT,
  "start" DATETIME,
  "end" DATETIME,
  "time_last" DATETIME,
  "source" TEXT,
  "expected" REAL,
  "kept" REAL,
  "name" TEXT,
  "reason" TEXT
);
INSERT INTO gpkg_contents (table_name, data_type, identifier, srs_id) VALUES ('closures', 'features', 'closures', 4326);
INSERT INTO gpkg_geometry_columns VALUES ('closures', 'geom', 'MULTIPOLYGON', 4326, 0, 0);
INSERT INTO flowmend_slots SELECT 'closures', time, time_last, 1, 0 FROM flowmend_slots WHERE layer = 'gaps';

UPDATE flowmend_info SET value = '2' WHERE key = 'format_version';
