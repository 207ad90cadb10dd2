"""QGIS features as GeoJSON that GeoServer cannot misread.

GeoServer takes each property's type from the first feature, and then reads a null as 0 and 2.5 as 2. It also takes
whatever looks like a date to be in UTC. So every value travels as text, which the process itself then reads.
"""

import json
import re
from pathlib import Path
from typing import Any, Dict, Iterator, Optional, Tuple

from osgeo import ogr
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeatureRequest,
    QgsFeatureSource,
    QgsProcessingContext,
    QgsProcessingFeatureSource,
    QgsProcessingFeedback,
    QgsProviderRegistry,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QTime, QVariant

from .job import stop_if_cancelled
from .results import TIMES

WGS84 = QgsCoordinateReferenceSystem("EPSG:4326")
NO_OFFSET = re.compile(r"^([\d/-]+[ T][\d:.]+) ?$")
LIKE_A_DATE = re.compile(r"\d+-\d+-\d+")


def write_geojson(
    source: QgsFeatureSource,
    layer: Optional[QgsVectorLayer],
    file: Path,
    context: QgsProcessingContext,
    feedback: QgsProcessingFeedback,
) -> int:
    """Writes the features of a source, which is the layer or a part of it, and gives their number."""
    written, total = 0, source.featureCount()
    with open(file, "w", encoding="utf-8") as out:
        out.write('{"type":"FeatureCollection","features":[')
        for row in _features(source, layer, context):
            if written % 1000 == 0:
                stop_if_cancelled(feedback)
                feedback.setProgress(100 * written / max(total, written, 1))
            out.write(("," if written else "") + row)
            written += 1
        out.write("]}")
    return written


def _features(
    source: QgsFeatureSource, layer: Optional[QgsVectorLayer], context: QgsProcessingContext
) -> Iterator[str]:
    located = source.wkbType() != QgsWkbTypes.Type.NoGeometry
    names = [name + "_" if name == "geometry" and located else name for name in source.fields().names()]
    offsets = _offsets(layer) if layer is not None and layer.providerType() == "ogr" else {}
    request = QgsFeatureRequest().setDestinationCrs(WGS84, context.transformContext())
    # The engine mends invalid zones, so QGIS need not refuse them.
    unchecked = [QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks]
    for feature in source.getFeatures(request, *(unchecked if isinstance(source, QgsProcessingFeatureSource) else [])):
        properties = {
            name: text(_with_offset(value, offsets.get((feature.id(), name))))
            for name, value in zip(names, feature.attributes())
        }
        if "time_last" in properties:
            # A result that QGIS saved has lost the Z of its times.
            properties.update({name: NO_OFFSET.sub(r"\1Z ", properties[name]) for name in TIMES & properties.keys()})
        geometry = "null" if feature.geometry().isEmpty() else feature.geometry().asJson(17)
        yield (
            f'{{"type":"Feature","id":"{feature.id()}","properties":{json.dumps(properties)},"geometry":{geometry}}}'
        )


def _offsets(layer: QgsVectorLayer) -> Dict[Tuple[int, str], int]:
    """Seconds east of UTC by feature and field. QGIS 3.22 drops them when it reads a file, so GDAL is asked."""
    names = [field.name() for field in layer.fields() if field.isDateOrTime()]
    parts = QgsProviderRegistry.instance().decodeUri("ogr", layer.source())
    file = ogr.Open(parts.get("vsiPrefix", "") + parts["path"] + parts.get("vsiSuffix", "")) if names else None
    if file is None:
        return {}
    offsets = {}
    for row in file.GetLayer(parts.get("layerName") or parts.get("layerId") or 0):
        for name in names:
            index = row.GetFieldIndex(name)
            # GDAL's flag is 100 for UTC, and one more for each quarter of an hour. 0 and 1 say that there is no offset.
            if index >= 0 and row.IsFieldSetAndNotNull(index) and row.GetFieldAsDateTime(index)[6] > 1:
                offsets[row.GetFID(), name] = (row.GetFieldAsDateTime(index)[6] - 100) * 900
    return offsets


def _with_offset(value: Any, seconds: Optional[int]) -> Any:
    if seconds is None or not isinstance(value, QDateTime) or value.timeSpec() != Qt.TimeSpec.LocalTime:
        return value
    return QDateTime(value.date(), value.time(), Qt.TimeSpec.OffsetFromUTC, seconds)


def text(value: Any) -> str:
    if value is None or (isinstance(value, (QVariant, QDateTime, QDate, QTime)) and value.isNull()):
        return ""
    if isinstance(value, (dict, list)):
        return json.dumps(value, default=text)
    timed = isinstance(value, (QDateTime, QDate, QTime))
    written = str(value.toString(Qt.DateFormat.ISODateWithMs) if timed else value)
    # A trailing space, which the process ignores, keeps GeoServer from parsing it.
    return written + " " if LIKE_A_DATE.match(written) else written
