"""flowmend's processes as Processing algorithms."""

import html
import json
import shutil
import tempfile
from pathlib import Path
from typing import Callable, List, Optional

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputString,
    QgsProcessingUtils,
)

from . import engine, form
from .catalogue import Parameter, Process
from .encoding import WGS84
from .inputs import Inputs, Values
from .publishing import Publication, plain_name
from .results import Result
from .server import NoAnswer, Server
from .styling import Styler

WMS = "WMS"


class Algorithm(QgsProcessingAlgorithm):
    def __init__(self, process: Process) -> None:
        super().__init__()
        self.process = process
        # What must wait for QGIS's main thread.
        self.afterwards: List[Callable[[QgsProcessingContext], None]] = []

    def createInstance(self) -> "Algorithm":
        return type(self)(self.process)

    def name(self) -> str:
        return self.process.name.lower()

    def displayName(self) -> str:
        return self.process.title

    def shortHelpString(self) -> str:
        return html.escape(self.process.description, quote=False)

    def initAlgorithm(self, config: Optional[Values] = None) -> None:
        for definition in form.definitions(self.process):
            self.addParameter(definition)
        if self.parameterDefinition(form.WORKSPACE):
            self.addOutput(QgsProcessingOutputString(WMS, "The address of the published layers"))

    def processAlgorithm(
        self, values: Values, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Values:
        try:
            return self._run(values, context, feedback)
        except (NoAnswer, OSError) as error:
            # QGIS shows any other type with a traceback.
            raise QgsProcessingException(str(error)) from None

    def _run(self, values: Values, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> Values:
        server = self._server(values, context, feedback)
        chosen_java = self._text(values, form.JAVA, context)
        java = "" if server else engine.find_java(chosen_java)
        publication = None
        if form.is_whole(self.process) and self.parameterAsBool(values, form.PUBLISH, context):
            layer = self.parameterAsSource(values, "movements", context) if values.get("movements") else None
            publication = self._publication(server, layer.sourceName() if layer else "", values, context)

        with tempfile.TemporaryDirectory(dir=QgsProcessingUtils.tempFolder()) as folder:
            job = Inputs(self, self.process, values, context, feedback, server.base if server else "").job(Path(folder))
            texts = server.run(job) if server else engine.run(job, java, feedback)
            results = {}
            for name, text in texts.items():
                results.update(self._report(name, text, values, context, feedback))
            if job.result.exists():
                kept = self._keep(job.result, values, context)
                results.update(self._layers(Result(kept), publication is not None, values, context, feedback))
                if publication:
                    results[WMS] = self._publish(publication, kept, values, context)
        form.remember(server.base if server else "", server.auth if server else "", chosen_java)
        return results

    def postProcessAlgorithm(self, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> Values:
        for step in self.afterwards:
            step(context)
        return {}

    def _text(self, values: Values, name: str, context: QgsProcessingContext) -> str:
        return str(self.parameterAsString(values, name, context)).strip()

    def _server(
        self, values: Values, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Optional[Server]:
        address = self._text(values, form.SERVER, context)
        return Server(address, self._text(values, form.AUTH, context), feedback) if address else None

    def _publication(
        self, server: Optional[Server], source: str, values: Values, context: QgsProcessingContext
    ) -> Publication:
        if server is None:
            raise QgsProcessingException("To publish, give GeoServer's address.")
        server.auth = server.auth or form.login_of(server.base)
        name = self._text(values, form.NAME, context) or plain_name(source)
        return Publication(server, self._text(values, form.WORKSPACE, context), name)

    def _publish(self, publication: Publication, file: Path, values: Values, context: QgsProcessingContext) -> str:
        try:
            publication.send(file)
        except (QgsProcessingException, NoAnswer) as error:
            raise QgsProcessingException(f"{error}\nThe result is kept as {file}.") from None
        if self.parameterAsBool(values, form.LOAD, context):
            self.afterwards.append(publication.load)
        return publication.wms

    def _report(
        self, name: str, text: str, values: Values, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Values:
        if not text:
            return {}
        report = json.loads(text)
        for line in report.get("recognised", []) + report.get("summary", []):
            feedback.pushInfo(line)
        for warning in report.get("warnings", []):
            feedback.pushWarning(warning)
        output = "OUTPUT_" + name.upper()
        path = self.parameterAsFileOutput(values, output, context)
        if path:
            Path(path).write_text(text, encoding="utf-8")
        return {output: path} if path else {}

    def _keep(self, result: Path, values: Values, context: QgsProcessingContext) -> Path:
        """An older file stays until the new one is whole."""
        asked = self.parameterAsFileOutput(values, form.PACKAGE, context) if values.get(form.PACKAGE) else ""
        path = Path(asked or QgsProcessingUtils.generateTempFilename("flows.gpkg"))
        log = Path(f"{path}-wal")
        if log.exists() and log.stat().st_size:
            raise QgsProcessingException(f"{path} has unsaved changes. Close its layers, or choose another file.")
        try:
            with tempfile.TemporaryDirectory(dir=path.parent) as folder:
                Path(shutil.move(str(result), folder)).replace(path)
        except OSError as error:
            raise QgsProcessingException(f"Cannot write {path}: {error.strerror}") from None
        return path

    def _layers(
        self, result: Result, published: bool, values: Values, context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> Values:
        """Each layer goes into its own output where one is asked for, and is else loaded from the GeoPackage."""
        whole = bool(values.get(form.PACKAGE))
        load = whole and not published and self.parameterAsBool(values, form.LOAD, context)
        results = {form.PACKAGE: str(result.file)} if whole else {}
        for output in self.process.of_kind("features-out"):
            table = form.table(output)
            # FlowMap gives zone totals when it is given them.
            table = table if result.has(table) else "zone_totals"
            styler = Styler(result.style(table, "urban_features" if self.process.name == "UrbanFeatures" else ""),
                            result.period() if table in ("flows", "zone_totals") else None)
            if values.get(form.output_id(output)):
                results[form.output_id(output)] = self._copy(result, table, output, styler, values, context, feedback)
            elif load and table != "zone_totals":
                self._load(styler, result.uri(table), output.title)
        return results

    def _load(self, styler: Styler, source: str, title: str) -> None:
        self.afterwards.append(lambda context: styler.load(source, title, context))

    def _copy(
        self, result: Result, table: str, output: Parameter, styler: Styler, values: Values,
        context: QgsProcessingContext, feedback: QgsProcessingFeedback,
    ) -> str:
        name, (fields, shape) = form.output_id(output), result.schema(table)
        sink, destination = self.parameterAsSink(values, name, context, fields, shape, WGS84)
        if sink is None:
            raise QgsProcessingException(self.invalidSinkError(values, name))
        feedback.setProgressText(f"Copying {output.title.lower()}")
        result.copy(table, fields, sink, feedback)
        self.afterwards += [lambda _: styler.save(destination), lambda later: styler.attach(destination, later)]
        return str(destination)


class Publish(Algorithm):
    """Publishes a result that was made earlier."""

    def initAlgorithm(self, config: Optional[Values] = None) -> None:
        for definition in form.of_publishing():
            self.addParameter(definition)
        self.addOutput(QgsProcessingOutputString(WMS, "The address of the published layers"))

    def _run(self, values: Values, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> Values:
        file = Path(self.parameterAsFile(values, form.RESULT, context)).absolute()
        file = file / "flows.gpkg" if file.is_dir() else file
        source = file.parent.name if file.name == "flows.gpkg" else file.stem
        publication = self._publication(self._server(values, context, feedback), source, values, context)
        publication.send(file)
        if self.parameterAsBool(values, form.LOAD, context):
            self.afterwards.append(publication.load)
        form.remember(publication.server.base, publication.server.auth, "")
        return {WMS: publication.wms}
