-- QGIS needs a layer for each type of geometry. A server draws them all from one, in the order of its rows.
CREATE TABLE basemap_whole (fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, geom GEOMETRY, kind TEXT, name TEXT, credit TEXT);
INSERT INTO basemap_whole (geom, kind, name, credit) SELECT geom, kind, name, credit FROM basemap ORDER BY fid;
INSERT INTO basemap_whole (geom, kind, name, credit) SELECT geom, kind, name, credit FROM basemap_lines ORDER BY fid;
INSERT INTO basemap_whole (geom, kind, name, credit) SELECT geom, kind, name, credit FROM basemap_places ORDER BY fid;
DROP TABLE basemap;
ALTER TABLE basemap_whole RENAME TO basemap;
UPDATE gpkg_geometry_columns SET geometry_type_name = 'GEOMETRY' WHERE table_name = 'basemap';
