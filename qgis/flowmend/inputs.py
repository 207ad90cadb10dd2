"""Reads the layers and options of a dialog into a job."""

import os
from pathlib import Path
from typing import Any, Dict, Iterator, List, NamedTuple, Optional, Tuple

from qgis.core import (
    NULL,
    QgsFeatureSource,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingFeedback,
    QgsVectorLayer,
)

from . import form, wfs
from .catalogue import Parameter, Process
from .encoding import WGS84, write_geojson
from .job import Job

Values = Dict[str, Any]


class Source(NamedTuple):
    """Features, which are all of their layer or a part of it, such as a selection."""

    features: QgsFeatureSource
    layer: Optional[QgsVectorLayer]
    whole: bool


class Inputs(NamedTuple):
    """`server` is the address of the GeoServer that is to run the job, or blank."""

    algorithm: QgsProcessingAlgorithm
    process: Process
    values: Values
    context: QgsProcessingContext
    feedback: QgsProcessingFeedback
    server: str

    def job(self, folder: Path, paths: Dict[str, Path]) -> Job:
        files: List[Tuple[str, Path]] = []
        options = self._options()
        instead = dict(_pairs(options.pop(form.LAYERS, "")))
        named = dict(instead)
        for parameter in form.offered(self.process, "features"):
            if self._text(form.on_server_id(parameter)):
                named[parameter.id] = self._text(form.on_server_id(parameter))
            for source in [] if parameter.id in instead else self._sources(parameter):
                name = wfs.name_on(self.server, source.layer) if self.server and source.layer and source.whole else None
                if name and parameter.id not in named:
                    named[parameter.id] = name
                else:
                    copy = folder / f"{len(files) + 1}-{parameter.id}.geojson"
                    files.append((parameter.id, self._file(source, copy)))
            if self._text(form.file_id(parameter)):
                if self.server:
                    raise QgsProcessingException(f"{parameter.title}: a file can only be read on this machine.")
                files.append((parameter.id, Path(self._text(form.file_id(parameter))).absolute()))
            if parameter.required and parameter.id not in named and parameter.id not in dict(files):
                raise QgsProcessingException(f"{parameter.title}: choose a layer, or name one on the server.")
        if named and not self.server:
            raise QgsProcessingException("A layer on the server is named, so give GeoServer's address too.")
        if named:
            options[form.LAYERS] = ",".join(f"{key}={name}" for key, name in named.items())
        if self.server and form.FILES in paths and self.process.takes("format"):
            options.setdefault("format", "gpkg,html")
        return Job(self.process, options, files, folder, paths)

    def _text(self, name: str) -> str:
        given = self.values.get(name) not in (None, NULL)
        return str(self.algorithm.parameterAsString(self.values, name, self.context)).strip() if given else ""

    def _sources(self, parameter: Parameter) -> Iterator[Source]:
        given = self.values.get(parameter.id)
        if given not in (None, "", NULL):
            features = self.algorithm.parameterAsSource(self.values, parameter.id, self.context)
            if features is None:
                raise QgsProcessingException(self.algorithm.invalidSourceError(self.values, parameter.id))
            part = isinstance(given, QgsProcessingFeatureSourceDefinition)
            whole = {parameter.id: self.values[parameter.id].source.staticValue() if part else given}
            yield Source(features, self.algorithm.parameterAsVectorLayer(whole, parameter.id, self.context), not part)
        if self.values.get(form.more_id(parameter)):
            for layer in self.algorithm.parameterAsLayerList(self.values, form.more_id(parameter), self.context):
                yield Source(layer, layer, True)

    def _file(self, source: Source, copy: Path) -> Path:
        if not self.server and source.whole and source.layer and _is_plain_csv(source.layer):
            return Path(os.path.abspath(source.layer.source()))
        self.feedback.setProgressText(f"Reading {source.features.sourceName()}")
        read = write_geojson(source.features, source.layer, copy, self.context, self.feedback)
        if source.layer and source.whole and source.layer.providerType() == "WFS":
            wfs.refuse_if_cut(source.layer, read, self.feedback)
        return copy

    def _options(self) -> Dict[str, str]:
        texts = {}
        for option in form.offered(self.process, "option"):
            texts[option.id] = self._text(option.id)
            if option.choices == ["true", "false"]:
                texts[option.id] = str(self.algorithm.parameterAsBool(self.values, option.id, self.context)).lower()
            # The engine tells a default that was left alone from a value that was asked for.
            if texts[option.id] == option.default:
                texts[option.id] = ""
        picked = [
            f"{role}={self._text(picker)}"
            for parameter in self.process.of_kind("features")
            for role, picker in form.pickers(self.process, parameter)
            if self._text(picker)
        ]
        texts["columns"] = ",".join(filter(None, [texts.get("columns"), *picked]))
        for box in form.offered(self.process, "box"):
            if self.values.get(box.id) and texts.get("bbox"):
                raise QgsProcessingException("Give the extent of the grid or its box in degrees, not both.")
            if self.values.get(box.id):
                extent = self.algorithm.parameterAsExtent(self.values, box.id, self.context, WGS84)
                texts["bbox"] = f"{extent.xMinimum()},{extent.yMinimum()},{extent.xMaximum()},{extent.yMaximum()}"
        return {name: text for name, text in texts.items() if text}


def _pairs(text: str) -> Iterator[Tuple[str, str]]:
    """A layer's name alone is that of the movements."""
    for pair in filter(None, text.split(",")):
        key, _, name = pair.rpartition("=")
        yield key.strip() or "movements", name.strip()


def _is_plain_csv(layer: QgsVectorLayer) -> bool:
    """A file to which QGIS adds nothing, so that the engine can read it as the command line would."""
    return bool(
        layer.providerType() == "ogr"
        and layer.source().lower().endswith((".csv", ".tsv", ".csv.gz"))
        and os.path.isfile(layer.source())
        and not (layer.isSpatial() or layer.isModified() or layer.subsetString())
        and layer.fields().names() == layer.dataProvider().fields().names()
    )
