"""Styles a result, and sets the Temporal Controller to its slots."""

from collections import defaultdict
from pathlib import Path
from typing import DefaultDict, List, Optional, Tuple

from qgis import utils
from qgis.core import (
    QgsDateTimeRange,
    QgsExpressionContextUtils,
    QgsInterval,
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsTemporalNavigationObject,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtXml import QDomDocument

from .results import ResultLayer, moment

# QGIS calls a post-processor after its algorithm is gone, and keeps no Python reference to it.
_waiting: List["Styler"] = []


class Styler(QgsProcessingLayerPostProcessorInterface):
    def __init__(self, result: ResultLayer, urban: bool) -> None:
        super().__init__()
        self.style = _style(result, urban)
        self.scale = 0.0
        self.slots: DefaultDict[Tuple[str, str], float] = defaultdict(float)
        for row in result.rows if self.style in ("flows", "zone_totals") else []:
            if self.style == "zone_totals":
                self.scale = max(self.scale, row["departures"] or 0)
            elif row["origin"] != row["destination"]:
                self.scale = max(self.scale, row["flow"] or 0)
                self.slots[row["time"], row["time_last"]] += row["flow"] or 0

    def attach(self, destination: str, context: QgsProcessingContext) -> None:
        """Styles the layer when QGIS loads it. A GeoPackage keeps the style for later too."""
        if self.style is None:
            return
        if destination.split("|")[0].lower().endswith(".gpkg"):
            layer = QgsVectorLayer(destination)
            self._apply(layer)
            layer.saveStyleToDatabase(self.style, "", True, "")
        if context.willLoadLayerOnCompletion(destination):
            _waiting.append(self)
            context.layerToLoadOnCompletionDetails(destination).setPostProcessor(self)

    def postProcessLayer(self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> None:
        self._apply(layer)
        layer.triggerRepaint()
        if utils.iface is not None and len(self.slots) > 1:
            self._show_busiest_slot(utils.iface.mapCanvas().temporalController())

    def _apply(self, layer: QgsMapLayer) -> None:
        qml = (Path(__file__).parent / "styles" / f"{self.style}.qml").read_text(encoding="utf-8")
        document = QDomDocument()
        document.setContent(qml.replace("{scale}", f"{float(f'{self.scale or 1:.2g}'):.12g}"))
        layer.importNamedStyle(document)
        if len(self.slots) == 1:
            QgsExpressionContextUtils.setLayerVariable(layer, "flowmend_one_period", True)

    def _show_busiest_slot(self, controller: QgsTemporalNavigationObject) -> None:
        """All slots at once are a tangle. A controller that the user has already turned on is left alone."""
        if controller.navigationMode() != QgsTemporalNavigationObject.NavigationOff:
            return
        start, last = (moment(time) for time in max(self.slots, key=lambda slot: self.slots[slot]))
        end = moment(max(self.slots)[1]).addMSecs(1)
        controller.setTemporalExtents(QgsDateTimeRange(moment(min(self.slots)[0]), end))
        controller.setFrameDuration(QgsInterval((start.msecsTo(last) + 1) / 1000))
        controller.setNavigationMode(QgsTemporalNavigationObject.Animated)
        controller.setCurrentFrameNumber(controller.findBestFrameNumberForFrameStart(start))


def _style(result: ResultLayer, urban: bool) -> Optional[str]:
    names = result.fields.names()
    if result.geometry_type == QgsWkbTypes.LineString:
        return "flows"
    if result.geometry_type == QgsWkbTypes.Point and "departures" in names:
        return "zone_totals"
    if result.geometry_type == QgsWkbTypes.MultiPolygon:
        return "gaps" if "source" in names else "urban_features" if urban else "zones"
    return None
