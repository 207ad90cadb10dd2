"""Puts the algorithms in the Processing toolbox."""

from qgis.core import QgsApplication, QgsProcessingProvider

from .algorithm import Algorithm, Publish
from .catalogue import load_processes


class Provider(QgsProcessingProvider):
    def id(self) -> str:
        return "flowmend"

    def name(self) -> str:
        return "flowmend"

    def loadAlgorithms(self) -> None:
        for process in load_processes():
            self.addAlgorithm((Publish if process.name == "Publish" else Algorithm)(process))


class Plugin:
    def __init__(self) -> None:
        self.provider = Provider()

    def initProcessing(self) -> None:
        QgsApplication.processingRegistry().addProvider(self.provider)

    def initGui(self) -> None:
        self.initProcessing()

    def unload(self) -> None:
        QgsApplication.processingRegistry().removeProvider(self.provider)
