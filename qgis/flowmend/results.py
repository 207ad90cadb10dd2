"""The GeoPackage that a job leaves."""

import sqlite3
from contextlib import closing
from functools import lru_cache
from pathlib import Path
from typing import Any, List, NamedTuple, Optional, Tuple

from qgis.core import (
    QgsFeature,
    QgsFeatureSink,
    QgsFields,
    QgsGeometry,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QDateTime, Qt

from .job import stop_if_cancelled

TIMES = {"time", "time_last", "start", "end"}
# The bytes of the envelope in a geometry's header, by the code in its flags.
ENVELOPE_BYTES = (0, 32, 48, 48, 64)


class Period(NamedTuple):
    """`last` is the last millisecond of the last slot, and `busiest` the start of a slot."""

    first: QDateTime
    last: QDateTime
    busiest: QDateTime
    slot_ms: int

    def is_one_slot(self) -> bool:
        return bool(self.first.msecsTo(self.last) < self.slot_ms)


class Result:
    def __init__(self, file: Path) -> None:
        self.file = file

    def _connect(self) -> "closing[sqlite3.Connection]":
        return closing(sqlite3.connect(self.file.resolve().as_uri().replace("file://", "file:", 1) + "?mode=ro",
                                       uri=True))

    def _rows(self, query: str, *values: str) -> List[Any]:
        try:
            with self._connect() as db:
                return db.execute(query, values).fetchall()
        except sqlite3.Error as error:
            raise QgsProcessingException(f"{self.file} is not a result of flowmend: {error}") from None

    def uri(self, table: str) -> str:
        return f"{self.file}|layername={table}"

    def has(self, table: str) -> bool:
        return bool(self._rows("SELECT 1 FROM gpkg_contents WHERE table_name = ?", table))

    def style(self, table: str, preferred: str) -> Optional[Tuple[str, str]]:
        """The name and the QML of the preferred style where the table has that, else of its default one."""
        found = self._rows("SELECT styleName, styleQML FROM layer_styles WHERE f_table_name = ?"
                           " ORDER BY styleName = ? DESC, useAsDefault DESC", table, preferred)
        return (found[0][0], found[0][1]) if found else None

    def period(self) -> Optional[Period]:
        (first, last), = self._rows("SELECT min(time), max(time_last) FROM flowmend_slots")
        busiest = self._rows("SELECT time, time_last FROM flowmend_slots, flowmend_info WHERE key = 'busiest_slot'"
                             " AND layer = 'flows' AND julianday(time) = julianday(value)")
        start, end = map(moment, busiest[0] if busiest else (first or "", last or ""))
        return Period(moment(first), moment(last), start, start.msecsTo(end) + 1) if first else None

    def schema(self, table: str) -> Tuple[QgsFields, "QgsWkbTypes.Type"]:
        layer, fields = QgsVectorLayer(self.uri(table)), QgsFields()
        for field in layer.fields():
            if field.name() != "fid":
                fields.append(field)
        return fields, layer.wkbType()

    def copy(self, table: str, fields: QgsFields, sink: QgsFeatureSink, feedback: QgsProcessingFeedback) -> None:
        """Past QGIS's own reader, which in 3.22 takes a time in UTC for a local one."""
        names = fields.names()
        times = [index for index, name in enumerate(names) if name in TIMES]
        time_of, geometry_of = lru_cache(1000)(moment), lru_cache(100_000)(_geometry)
        spatial = self._rows("SELECT 1 FROM gpkg_geometry_columns WHERE table_name = ?", table)
        columns = ", ".join('"' + name.replace('"', '""') + '"' for name in names)
        (total,), = self._rows(f"SELECT max(fid) FROM {table}")
        feature = QgsFeature(fields)
        with self._connect() as db:
            for fid, blob, *cells in db.execute(f"SELECT fid, {'geom' if spatial else 'NULL'}, {columns} FROM {table}"):
                for index in times:
                    cells[index] = cells[index] and time_of(cells[index])
                feature.setAttributes(cells)
                feature.setGeometry(geometry_of(blob))
                if not sink.addFeature(feature, QgsFeatureSink.Flag.FastInsert):
                    raise QgsProcessingException(f"Cannot write {table}: {sink.lastError()}")
                if fid % 5000 == 1:
                    stop_if_cancelled(feedback)
                    feedback.setProgress(100 * fid / total)


def moment(text: str) -> QDateTime:
    return QDateTime.fromString(text, Qt.DateFormat.ISODateWithMs)


def _geometry(blob: Optional[bytes]) -> QgsGeometry:
    geometry = QgsGeometry()
    if blob:
        geometry.fromWkb(blob[8 + ENVELOPE_BYTES[blob[3] >> 1 & 7]:])
    return geometry
