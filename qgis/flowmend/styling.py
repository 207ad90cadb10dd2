"""Styles a result's layers as they load, and sets the Temporal Controller to its slots."""

from typing import List, Optional, Tuple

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
)
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtXml import QDomDocument

from .results import Period

# QGIS calls a post-processor after its algorithm is gone, and keeps no Python reference to it.
_waiting: List["Styler"] = []


class Styler(QgsProcessingLayerPostProcessorInterface):
    """`style` is a name and its QML. The layer that has the `period` is the one to look at."""

    def __init__(self, style: Optional[Tuple[str, str]], period: Optional[Period]) -> None:
        super().__init__()
        self.style = style
        self.period = period

    def save(self, destination: str) -> None:
        """A GeoPackage keeps the style for later."""
        if self.style and destination.split("|")[0].lower().endswith(".gpkg"):
            layer = QgsVectorLayer(destination)
            self._apply(layer)
            layer.saveStyleToDatabase(self.style[0], "", True, "")

    def attach(self, destination: str, context: QgsProcessingContext) -> None:
        if context.willLoadLayerOnCompletion(destination):
            _waiting.append(self)
            context.layerToLoadOnCompletionDetails(destination).setPostProcessor(self)

    def load(self, source: str, name: str, context: QgsProcessingContext) -> None:
        """Has QGIS add a layer that is no output of the algorithm."""
        details = QgsProcessingContext.LayerDetails(name, context.project(), name)
        details.forceName = True
        context.addLayerToLoadOnCompletion(source, details)
        self.attach(source, context)

    def postProcessLayer(
        self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        self._apply(layer)
        layer.triggerRepaint()
        if utils.iface is not None and self.period:
            _show_busiest(self.period, utils.iface.mapCanvas().temporalController())
            layer_id = layer.id()
            QTimer.singleShot(0, lambda: _bring_to_front(layer_id))

    def _apply(self, layer: QgsMapLayer) -> None:
        if self.style:
            document = QDomDocument()
            document.setContent(self.style[1])
            layer.importNamedStyle(document)
        if self.period and self.period.is_one_slot():
            QgsExpressionContextUtils.setLayerVariable(layer, "flowmend_one_period", True)


def _show_busiest(period: Period, controller: QgsTemporalNavigationObject) -> None:
    """All slots at once are a tangle. A controller that the user has already turned on is left alone."""
    modes, units = QgsTemporalNavigationObject.NavigationMode, QgsUnitTypes.TemporalUnit
    if period.is_one_slot() or controller.navigationMode() != modes.NavigationOff:
        return
    controller.setTemporalExtents(QgsDateTimeRange(period.first, period.last.addMSecs(1)))
    minutes = period.slot_ms / 60_000
    controller.setFrameDuration(
        QgsInterval(minutes, units.TemporalMinutes) if minutes % 60 else QgsInterval(minutes / 60, units.TemporalHours)
    )
    controller.setNavigationMode(modes.Animated)
    controller.setCurrentFrameNumber(controller.findBestFrameNumberForFrameStart(period.busiest))


def _bring_to_front(layer_id: str) -> None:
    """QGIS loads outputs in the order of their names, which would draw gaps and zones over the flows."""
    node = QgsProject.instance().layerTreeRoot().findLayer(layer_id)
    if node is not None:
        group, moved = node.parent(), node.clone()
        group.insertChildNode(0, moved)
        group.removeChildNode(node)
        moved.setExpanded(True)
