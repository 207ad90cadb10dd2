"""An output's GeoJSON as typed QGIS features."""

import json
from typing import Any, Dict, Iterator, List

from qgis.core import QgsFeature, QgsField, QgsFields, QgsGeometry, QgsPointXY, QgsWkbTypes
from qgis.PyQt.QtCore import QDateTime, Qt, QVariant

TIMES = {"time", "time_last", "start", "end"}
TEXTS = {"zone", "origin", "destination", "source"}
GEOMETRY_TYPES = {
    "Point": QgsWkbTypes.Point,
    "LineString": QgsWkbTypes.LineString,
    "MultiPolygon": QgsWkbTypes.MultiPolygon,
}

# GeoJSON without features names no fields, and a result often has no gaps.
GAP_FIELDS = ["zone", "origin", "destination", "start", "end", "time_last", "source", "expected"]


class ResultLayer:
    def __init__(self, output: str, geojson: str) -> None:
        self._features = json.loads(geojson)["features"]
        self.rows: List[Dict[str, Any]] = [feature["properties"] for feature in self._features]
        self.fields = QgsFields()
        for name in self.rows[0] if self.rows else GAP_FIELDS if output == "gaps" else []:
            self.fields.append(QgsField(name, self._type(name)))
        kinds = {feature["geometry"]["type"] for feature in self._features if feature["geometry"]}
        self.geometry_type = QgsWkbTypes.MultiPolygon if output == "gaps" else QgsWkbTypes.NoGeometry
        if kinds:
            self.geometry_type = GEOMETRY_TYPES.get("".join(kinds), QgsWkbTypes.Unknown)

    def _type(self, name: str) -> QVariant.Type:
        if name in TIMES:
            return QVariant.DateTime
        types = {type(row[name]) for row in self.rows} - {type(None)}
        if name in TEXTS or str in types:
            return QVariant.String
        return QVariant.Int if types == {int} else QVariant.Double

    def features(self) -> Iterator[QgsFeature]:
        for source in self._features:
            feature = QgsFeature(self.fields)
            feature.setAttributes(
                [moment(value) if name in TIMES else value for name, value in source["properties"].items()]
            )
            if source["geometry"]:
                feature.setGeometry(_geometry(source["geometry"]["type"], source["geometry"]["coordinates"]))
            yield feature


def moment(text: str) -> QDateTime:
    return QDateTime.fromString(text, Qt.ISODateWithMs)


def _geometry(kind: str, coordinates: Any) -> QgsGeometry:
    def points(nested: Any) -> Any:
        return [points(part) for part in nested] if isinstance(nested[0], list) else QgsPointXY(*nested[:2])

    return getattr(QgsGeometry, f"from{kind.replace('LineString', 'Polyline')}XY")(points(coordinates))
