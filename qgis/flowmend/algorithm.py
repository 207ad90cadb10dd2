"""flowmend's processes as Processing algorithms."""

import html
import json
import shutil
import tempfile
from functools import partial
from pathlib import Path
from typing import Callable, Dict, List, Optional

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
from .publishing import Publication, database_options, into_database, plain_name
from .results import Result
from .server import NoAnswer, Server
from .styling import Styler

WMS = "WMS"
PAGE = "PAGE"
BASE_MAP = {"basemap": "Base map", "basemap_lines": "Base map: lines", "basemap_places": "Base map: places"}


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
            self._add_addresses()

    def _add_addresses(self) -> None:
        self.addOutput(QgsProcessingOutputString(WMS, "The address of the published layers"))
        self.addOutput(QgsProcessingOutputString(PAGE, "The address of their map page"))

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
        earlier = self._earlier(server, values, context)
        # A result on this machine is worked on here, and the server only publishes it.
        runner = None if earlier else server
        chosen_java = self._text(values, form.JAVA, context)
        java = "" if runner else engine.find_java(chosen_java)
        publication = None
        wanted = form.can_publish(self.process) and self.parameterAsBool(values, form.PUBLISH, context)
        if wanted and (earlier or form.is_whole(self.process)):
            layer = self.parameterAsSource(values, "movements", context) if values.get("movements") else None
            source = _name_of(earlier) if earlier else layer.sourceName() if layer else ""
            publication = self._publication(server, source, values, context)

        with tempfile.TemporaryDirectory(dir=QgsProcessingUtils.tempFolder()) as folder:
            made = Path(folder, "result.gpkg")
            asked = {output.id: Path(self.parameterAsFileOutput(values, form.output_id(output), context)).absolute()
                     for output in form.files(self.process) if values.get(form.output_id(output))}
            paths = {form.RESULT: made, **asked, **({form.EARLIER: earlier} if earlier else {})}
            inputs = Inputs(self, self.process, values, context, feedback, runner.base if runner else "")
            job = inputs.job(Path(folder), paths)
            texts = runner.run(job) if runner else engine.run(job, java, feedback)
            results: Values = {"OUTPUT_" + name.upper(): str(path) for name, path in asked.items()}
            for name, text in texts.items():
                if text and (name == form.SUMMARY or form.SUMMARY not in texts):
                    _log(json.loads(text), feedback)
                results.update(self._save(name, text, values, context))
            kept = self._keep(made, values, context) if made.exists() else earlier
            if kept and not earlier:
                results.update(self._layers(Result(kept), publication is not None, values, context, feedback))
            elif earlier and form.changes_result(self.process):
                self.afterwards.append(partial(_reload, earlier))
            if kept and publication:
                results.update(self._publish(publication, kept, values, context))
        form.remember(server.base if server else "", server.auth if server else "", chosen_java)
        if json.loads(texts.get(form.SUMMARY, "{}")).get("alarm"):
            raise QgsProcessingException("The check found a fault, which the log names. The result is written.")
        return results

    def _earlier(self, server: Optional[Server], values: Values, context: QgsProcessingContext) -> Optional[Path]:
        """The result on this machine that is to be worked on."""
        if not self.process.takes(form.EARLIER):
            return None
        here, there = (self._text(values, name, context) for name in (form.EARLIER_HERE, form.EARLIER))
        if bool(here) == bool(there) or (there and not server):
            raise QgsProcessingException("Choose the result's GeoPackage, or name a published result and its server.")
        if there and server:
            server.auth = server.auth or form.login_of(server.base)
        return _geopackage(here) if here else None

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
        return Publication(server, self._text(values, form.WORKSPACE, context), name, self._database(values, context))

    def _database(self, values: Values, context: QgsProcessingContext) -> Dict[str, str]:
        return database_options(*(self._text(values, name, context) for name in (form.POSTGIS, form.POSTGIS_AUTH)))

    def _publish(self, publication: Publication, file: Path, values: Values, context: QgsProcessingContext) -> Values:
        try:
            publication.send(file)
        except (QgsProcessingException, NoAnswer) as error:
            raise QgsProcessingException(f"{error}\nThe result is kept as {file}.") from None
        if self.parameterAsBool(values, form.LOAD, context):
            self.afterwards.append(publication.load)
        return {WMS: publication.wms, PAGE: publication.page}

    def _save(self, name: str, text: str, values: Values, context: QgsProcessingContext) -> Values:
        output = "OUTPUT_" + name.upper()
        path = self.parameterAsFileOutput(values, output, context) if text else ""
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
            if table in ("forecast", "impact") and not result.has(table):
                continue
            # FlowMap gives zone totals when it is given them.
            table = table if result.has(table) else "zone_totals"
            styler = Styler(result.style(table, "urban_features" if self.process.name == "UrbanFeatures" else ""),
                            result.period() if table in ("flows", "zone_totals") else None)
            if values.get(form.output_id(output)):
                results[form.output_id(output)] = self._copy(result, table, output, styler, values, context, feedback)
            elif load and table != "zone_totals":
                self._load(styler, result.uri(table), output.title)
        for table, title in BASE_MAP.items():
            if load and result.has(table):
                self._load(Styler(result.style(table, ""), None), result.uri(table), title)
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
        self._add_addresses()

    def _run(self, values: Values, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> Values:
        file = _geopackage(self.parameterAsFile(values, form.RESULT, context))
        server, database = self._server(values, context, feedback), self._database(values, context)
        if database and not server:
            name = self._text(values, form.NAME, context) or plain_name(_name_of(file))
            into_database(file, name, database, engine.find_java(self._text(values, form.JAVA, context)), feedback)
            return {}
        publication = self._publication(server, _name_of(file), values, context)
        results = self._publish(publication, file, values, context)
        form.remember(publication.server.base, publication.server.auth, "")
        return results


def _geopackage(chosen: str) -> Path:
    """A script may name the folder of a result."""
    path = Path(chosen).absolute()
    return path / "flows.gpkg" if (path / "flows.gpkg").exists() else path


def _name_of(file: Path) -> str:
    return file.parent.name if file.name == "flows.gpkg" else file.stem


def _log(report: Values, feedback: QgsProcessingFeedback) -> None:
    for line in report.get("recognised", []) + report.get("summary", []):
        (feedback.pushWarning if line.startswith(("Warning", "Fault")) else feedback.pushInfo)(line)
    for warning in report.get("warnings", []):
        feedback.pushWarning(warning)


def _reload(file: Path, context: QgsProcessingContext) -> None:
    """The layers of the project that come from a file which has been replaced."""
    layers = list(context.project().mapLayers().values()) if context.project() else []
    for layer in layers:
        if Path(layer.source().split("|")[0]) == file:
            layer.reload()
            layer.triggerRepaint()
