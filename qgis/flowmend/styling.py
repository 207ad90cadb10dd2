"""Styles a result, and sets the Temporal Controller to its slots."""

from pathlib import Path
from typing import List, Optional

from qgis import utils
from qgis.core import (
    QgsDateTimeRange,
    QgsExpressionContextUtils,
    QgsInterval,
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsProject,
    QgsTemporalNavigationObject,
    QgsUnitTypes,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtXml import QDomDocument

from .results import ResultLayer, moment
from .slots import Slots

# QGIS calls a post-processor after its algorithm is gone, and keeps no Python reference to it.
_waiting: List["Styler"] = []


class Styler(QgsProcessingLayerPostProcessorInterface):
    def __init__(self, result: ResultLayer, urban: bool) -> None:
        super().__init__()
        self.style = _style(result, urban)
        self.slots = Slots(result) if self.style in ("flows", "zone_totals") else None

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

    def postProcessLayer(
        self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        self._apply(layer)
        layer.triggerRepaint()
        if utils.iface is not None and self.slots:
            _show_busiest(self.slots, utils.iface.mapCanvas().temporalController())
            layer_id = layer.id()
            QTimer.singleShot(0, lambda: _bring_to_front(layer_id))

    def _apply(self, layer: QgsMapLayer) -> None:
        qml = (Path(__file__).parent / "styles" / f"{self.style}.qml").read_text(encoding="utf-8")
        document = QDomDocument()
        document.setContent(qml.replace("{scale}", self.slots.scale() if self.slots else "1"))
        layer.importNamedStyle(document)
        if self.slots and len(self.slots) == 1:
            QgsExpressionContextUtils.setLayerVariable(layer, "flowmend_one_period", True)


def _show_busiest(slots: Slots, controller: QgsTemporalNavigationObject) -> None:
    """All slots at once are a tangle. A controller that the user has already turned on is left alone."""
    if len(slots) == 1 or controller.navigationMode() != QgsTemporalNavigationObject.NavigationOff:
        return
    start, last = map(moment, slots.busiest())
    ordered = slots.in_order()
    controller.setTemporalExtents(QgsDateTimeRange(moment(ordered[0][0]), moment(ordered[-1][1]).addMSecs(1)))
    minutes = (start.msecsTo(last) + 1) / 60_000
    controller.setFrameDuration(
        QgsInterval(minutes, QgsUnitTypes.TemporalMinutes)
        if minutes % 60
        else QgsInterval(minutes / 60, QgsUnitTypes.TemporalHours)
    )
    controller.setNavigationMode(QgsTemporalNavigationObject.Animated)
    controller.setCurrentFrameNumber(controller.findBestFrameNumberForFrameStart(start))


def _bring_to_front(layer_id: str) -> None:
    """QGIS loads outputs in the order of their names, which would draw gaps and zones over the flows."""
    node = QgsProject.instance().layerTreeRoot().findLayer(layer_id)
    if node is not None:
        group, moved = node.parent(), node.clone()
        group.insertChildNode(0, moved)
        group.removeChildNode(node)
        moved.setExpanded(True)


def _style(result: ResultLayer, urban: bool) -> Optional[str]:
    names = result.fields.names()
    if result.geometry_type == QgsWkbTypes.LineString:
        return "flows"
    if result.geometry_type == QgsWkbTypes.Point and "departures" in names:
        return "zone_totals"
    if result.geometry_type == QgsWkbTypes.MultiPolygon:
        return "gaps" if "source" in names else "urban_features" if urban else "zones"
    return None
