"""One flowmend process as a Processing algorithm."""

import html
import json
from pathlib import Path
from typing import Any, Dict, Iterator, List, Optional, Tuple

from qgis.core import (
    NULL,
    QgsFeatureSource,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingFeedback,
    QgsSettings,
    QgsVectorLayer,
)

from . import form, package, request
from .catalogue import Parameter, Process
from .encoding import WGS84, geojson
from .results import ResultLayer
from .server import Server
from .styling import Styler

Values = Dict[str, Any]


class Algorithm(QgsProcessingAlgorithm):
    def __init__(self, process: Process) -> None:
        super().__init__()
        self.process = process
        self.stylers: Dict[str, Styler] = {}

    def createInstance(self) -> "Algorithm":
        return Algorithm(self.process)

    def name(self) -> str:
        return self.process.name.lower()

    def displayName(self) -> str:
        return self.process.title

    def shortHelpString(self) -> str:
        return html.escape(self.process.description, quote=False)

    def initAlgorithm(self, config: Optional[Values] = None) -> None:
        for definition in form.definitions(self.process):
            self.addParameter(definition)

    def processAlgorithm(
        self, values: Values, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Values:
        address = self.parameterAsString(values, form.SERVER, context)
        server = Server(address, self.parameterAsString(values, form.AUTH, context), feedback)
        whole = self.parameterAsFileOutput(values, form.PACKAGE, context) if values.get(form.PACKAGE) else ""
        wanted = [out for out in self.process.of_kind("features-out") if whole or values.get(form.output_id(out))]
        inputs = [*self._features(values, context, feedback), *self._options(values, context)]
        texts = self.process.of_kind("text-out")
        outputs = server.execute(request.execute(self.process.name, inputs, wanted + texts))
        QgsSettings().setValue(form.SETTINGS + form.SERVER, address)

        results = {}
        for output in texts:
            self._show(json.loads(outputs[output.id]), feedback)
            path = self.parameterAsFileOutput(values, form.output_id(output), context)
            if path:
                Path(path).write_text(outputs[output.id], encoding="utf-8")
                results[form.output_id(output)] = path
        layers = {output.id: ResultLayer(output.id, outputs[output.id]) for output in wanted}
        for output in wanted:
            if values.get(form.output_id(output)):
                results[form.output_id(output)] = self._store(output, layers[output.id], values, context)
        if whole:
            package.write(Path(whole), layers)
            for name, table in package.TABLES.items():
                self.stylers[f"{whole}|layername={table}"] = Styler(layers[name], urban=False)
            results[form.PACKAGE] = whole
        return results

    def postProcessAlgorithm(self, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> Values:
        for destination, styler in self.stylers.items():
            styler.attach(destination, context)
        return {}

    def _features(
        self, values: Values, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Iterator[str]:
        for parameter in form.offered(self.process, "features"):
            sources = self._sources(parameter, values, context)
            on_server = self.parameterAsString(values, form.on_server_id(parameter), context).strip()
            if parameter.required and not sources and not on_server:
                raise QgsProcessingException(f"{parameter.title}: choose a layer, or name one on the server.")
            for source, layer in sources:
                feedback.setProgressText(f"Sending {source.sourceName()}")
                yield request.features(parameter.id, geojson(source, layer, context, feedback))
            if on_server:
                yield request.server_layer(parameter.id, on_server)

    def _sources(
        self, parameter: Parameter, values: Values, context: QgsProcessingContext
    ) -> List[Tuple[QgsFeatureSource, Optional[QgsVectorLayer]]]:
        """Each source, which may be a selection, and its layer."""
        sources = []
        given = values.get(parameter.id)
        if given not in (None, "", NULL):
            source = self.parameterAsSource(values, parameter.id, context)
            if source is None:
                raise QgsProcessingException(self.invalidSourceError(values, parameter.id))
            whole = given.source.staticValue() if isinstance(given, QgsProcessingFeatureSourceDefinition) else given
            sources.append((source, self.parameterAsVectorLayer({parameter.id: whole}, parameter.id, context)))
        if values.get(form.more_id(parameter)):
            sources += [(layer, layer) for layer in self.parameterAsLayerList(values, form.more_id(parameter), context)]
        return sources

    def _options(self, values: Values, context: QgsProcessingContext) -> Iterator[str]:
        texts = {}
        for option in form.offered(self.process, "option"):
            value = values.get(option.id)
            texts[option.id] = "" if value is None else self.parameterAsString(values, option.id, context).strip()
            if option.choices == ["true", "false"]:
                texts[option.id] = str(self.parameterAsBool(values, option.id, context)).lower()
            # The server tells a default that was left alone from a value that was asked for.
            if texts[option.id] == option.default:
                texts[option.id] = ""
        texts["columns"] = ",".join(filter(None, [texts.get("columns"), *self._picked(values, context)]))
        yield from (request.literal(name, text) for name, text in texts.items() if text)
        for box in form.offered(self.process, "box"):
            if values.get(box.id):
                extent = self.parameterAsExtent(values, box.id, context, WGS84)
                yield request.box(box.id, extent.xMinimum(), extent.yMinimum(), extent.xMaximum(), extent.yMaximum())

    def _picked(self, values: Values, context: QgsProcessingContext) -> List[str]:
        return [
            f"{role}={self.parameterAsString(values, picker, context)}"
            for parameter in self.process.of_kind("features")
            for role, picker in form.pickers(self.process, parameter)
            if values.get(picker)
        ]

    def _store(self, output: Parameter, layer: ResultLayer, values: Values, context: QgsProcessingContext) -> str:
        name = form.output_id(output)
        sink, destination = self.parameterAsSink(values, name, context, layer.fields, layer.geometry_type, WGS84)
        if sink is None:
            raise QgsProcessingException(self.invalidSinkError(values, name))
        for feature in layer.features():
            if not sink.addFeature(feature):
                raise QgsProcessingException(f"Cannot write {destination}: {sink.lastError()}")
        self.stylers[destination] = Styler(layer, urban=self.process.name == "UrbanFeatures")
        return str(destination)

    @staticmethod
    def _show(report: Values, feedback: QgsProcessingFeedback) -> None:
        for line in report.get("recognised", []) + report.get("summary", []):
            feedback.pushInfo(line)
        for warning in report.get("warnings", []):
            feedback.pushWarning(warning)
