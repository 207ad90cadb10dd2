"""All the layers of a result in one GeoPackage, in the format that `flowmend publish` reads."""

import sqlite3
import tempfile
from contextlib import closing
from pathlib import Path
from typing import Dict, Iterator, Tuple

from osgeo import gdal, ogr, osr
from qgis.core import QgsProcessingException, QgsWkbTypes
from qgis.PyQt.QtCore import Qt, QVariant

from .results import ResultLayer, moment
from .slots import Slots

# The table of each output.
TABLES = {"flows": "flows", "zoneTotals": "zone_totals", "gaps": "gaps", "zones": "zones"}
FIELD_TYPES = {
    QVariant.String: ogr.OFTString,
    QVariant.Int: ogr.OFTInteger,
    QVariant.Double: ogr.OFTReal,
    QVariant.DateTime: ogr.OFTDateTime,
}


def write(path: Path, layers: Dict[str, ResultLayer]) -> None:
    """An older file stays until the new one is whole."""
    if layers["flows"].geometry_type == QgsWkbTypes.NoGeometry:
        raise QgsProcessingException(f"{path} is not written: there are no flows, or no zones that place them.")
    try:
        with tempfile.TemporaryDirectory(dir=path.parent) as folder:
            draft = Path(folder, "flows.gpkg")
            _write_tables(draft, layers)
            with closing(sqlite3.connect(draft)) as db, db:
                _write_index(db, Slots(layers["flows"]), Slots(layers["zoneTotals"]))
            draft.replace(path)
    except OSError as error:
        raise QgsProcessingException(f"Cannot write {path}: {error.strerror}") from None


def _write_tables(path: Path, layers: Dict[str, ResultLayer]) -> None:
    """Through GDAL, since QGIS 3.22 writes times without their Z."""
    file = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
    lon_lat = osr.SpatialReference()
    lon_lat.ImportFromEPSG(4326)
    file.StartTransaction()
    for output, name in TABLES.items():
        layer = layers[output]
        table = file.CreateLayer(name, lon_lat, int(layer.geometry_type))
        for field in layer.fields:
            table.CreateField(ogr.FieldDefn(field.name(), FIELD_TYPES[field.type()]))
        for row, feature in sorted(zip(layer.rows, layer.features()), key=lambda pair: pair[0].get("time", "")):
            written = ogr.Feature(table.GetLayerDefn())
            for key, value in row.items():
                written.SetField(key, value)
            if feature.hasGeometry():
                written.SetGeometry(ogr.CreateGeometryFromWkb(bytes(feature.geometry().asWkb())))
            if table.CreateFeature(written) != ogr.OGRERR_NONE:
                raise QgsProcessingException(f"Cannot write the layer {name}: {gdal.GetLastErrorMsg()}")
    file.CommitTransaction()


def _write_index(db: sqlite3.Connection, flows: Slots, totals: Slots) -> None:
    start, last = flows.busiest()
    db.execute("CREATE TABLE flowmend_info (key TEXT PRIMARY KEY, value TEXT NOT NULL)")
    minutes, seconds = divmod((moment(start).msecsTo(moment(last)) + 1) // 1000, 60)
    info = {
        "format_version": "1",
        "slot": f"PT{minutes // 60}H{minutes % 60}M{seconds}S",
        "busiest_slot": _text(start),
        "flows_scale": flows.scale(),
        "zone_totals_scale": totals.scale(),
    }
    db.executemany("INSERT INTO flowmend_info VALUES (?, ?)", info.items())

    slots = flows.in_order() + totals.in_order()
    period = _text(min(slots)[0]), _text(max(slots)[1])
    db.execute(
        "CREATE TABLE flowmend_slots (layer TEXT NOT NULL, time DATETIME NOT NULL, time_last DATETIME NOT NULL,"
        " first_fid INTEGER NOT NULL, last_fid INTEGER NOT NULL)"
    )
    rows = [("flows", *row) for row in _ranges(flows, *period)]
    rows += [("zone_totals", *row) for row in _ranges(totals, *period)]
    db.executemany("INSERT INTO flowmend_slots VALUES (?, ?, ?, ?, ?)", rows + [("gaps", *period, 1, 0)])


def _ranges(slots: Slots, begin: str, end: str) -> Iterator[Tuple[str, str, int, int]]:
    """Each slot's first and last row. The times between them, when nothing moved, get an empty range."""
    rows = 0
    for slot in slots.in_order():
        if begin < _text(slot[0]):
            yield begin, _text(slot[0], -1), 1, 0
        yield _text(slot[0]), _text(slot[1]), rows + 1, rows + len(slots.amounts[slot])
        rows += len(slots.amounts[slot])
        begin = _text(slot[1], 1)
    if begin < end:
        yield begin, end, 1, 0


def _text(time: str, later_by_ms: int = 0) -> str:
    return str(moment(time).toUTC().addMSecs(later_by_ms).toString(Qt.ISODateWithMs))
