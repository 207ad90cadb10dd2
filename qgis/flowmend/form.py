"""The fields of an algorithm's dialog, and what it remembers."""

import re
from typing import Any, Iterator, List, Optional, Tuple

from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingParameterAuthConfig,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition as Definition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterExtent,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterFile,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterFolderDestination,
    QgsProcessingParameterMultipleLayers,
    QgsProcessingParameterString,
    QgsSettings,
)

from .catalogue import Parameter, Process

SERVER = "server"
AUTH = "authcfg"
JAVA = "java"
LAYERS = "layers"
PUBLISH = "publish"
WORKSPACE = "workspace"
NAME = "name"
LOAD = "load"
RESULT = "geopackage"
PACKAGE = "OUTPUT_GEOPACKAGE"
EARLIER = "result"
EARLIER_HERE = "result_file"
FILES = "files"
SUMMARY = "summary"
POSTGIS = "postgis"
POSTGIS_AUTH = "postgis_authcfg"
SETTINGS = "flowmend/"

# For each input, the roles of the `columns` option that get a field picker.
ROLES = {
    "movements": [
        "time", "origin", "destination", "count", "object", "trip", "lon", "lat",
        "origin-lon", "origin-lat", "destination-lon", "destination-lat",
    ],
    "zones": ["zone-id"],
    "stations": ["station-id"],
    "pois": ["category"],
}

# Beside the required input and the server. All others are under "Advanced Parameters".
EVERYDAY = ["timezone", "cell", "slot"]
EVERYDAY_OF = {
    "Grid": ["extent", "pois", "shape"],
    "UrbanFeatures": ["zones"],
    "UrbanSimilarity": ["zones", "pois"],
    "Evaluate": ["methods"],
    "FlowMap": ["top"],
    "Update": ["movements", "until"],
    "Report": ["districts", "from", "to", "title"],
    "Release": ["minCount"],
}
LABELS = {
    "timezone": "Time zone, as in Europe/Oslo",
    "cell": "Size of a grid cell",
    "slot": "Length of a time slot, as in 30min",
    "zones": "Zones, instead of a grid",
    "updatable": "Keep the counts in the GeoPackage, so that it can be updated",
    "format": "Formats for the folder of files, of gpkg, html, csv, geojson and omx",
    EARLIER: "Instead, a result that is published on the server, as workspace:name",
    LAYERS: "A layer on the server to read instead, as workspace:name",
}

# Where a dialog starts from another value than a request to a server does.
DEFAULTS = {"updatable": "true"}

# These only serve a WMS style.
FOR_STYLES = {"view", "scale", "width", "height", "caption"}


class RequiredSource(QgsProcessingParameterFeatureSource):
    """Shown as required. A script may still leave it out, and name a layer on the server."""

    def clone(self) -> "RequiredSource":
        return RequiredSource(self.name(), self.description(), self.dataTypes())

    def checkValueIsAcceptable(self, value: Any, context: Optional[QgsProcessingContext] = None) -> bool:
        return not value or bool(super().checkValueIsAcceptable(value, context))


def more_id(parameter: Parameter) -> str:
    return parameter.id + "_more"


def file_id(parameter: Parameter) -> str:
    return parameter.id + "_file"


def on_server_id(parameter: Parameter) -> str:
    return parameter.id + "_on_server"


def output_id(parameter: Parameter) -> str:
    """Zones, gaps and flows are inputs as well."""
    return "OUTPUT_" + parameter.id.upper()


def table(output: Parameter) -> str:
    """What the GeoPackage calls an output."""
    return re.sub("([A-Z])", r"_\1", output.id).lower()


def pickers(process: Process, parameter: Parameter) -> List[Tuple[str, str]]:
    """The role and the id of each field picker of an input."""
    roles = ROLES.get(parameter.id, []) if process.takes("columns") else []
    return [(role, role.replace("-", "_") + "_field") for role in roles]


def offered(process: Process, *kinds: str) -> List[Parameter]:
    return [parameter for parameter in process.of_kind(*kinds) if parameter.id not in FOR_STYLES]


def is_whole(process: Process) -> bool:
    """Whether it gives all the layers that can be published."""
    return any(parameter.id == "zoneTotals" for parameter in process.parameters)


def changes_result(process: Process) -> bool:
    return process.takes(EARLIER) and not any(output.id == FILES for output in process.of_kind("file-out"))


def can_publish(process: Process) -> bool:
    return is_whole(process) or changes_result(process)


def files(process: Process) -> List[Parameter]:
    """The outputs that are a page or a folder."""
    return [output for output in process.of_kind("file-out") if output.id != RESULT]


def remember(server: str, auth: str, java: str) -> None:
    """A login is kept by its id, and only for the server that took it."""
    settings = QgsSettings()
    settings.setValue(SETTINGS + SERVER, server)
    if auth:
        settings.setValue(SETTINGS + "login", f"{auth} {server}")
    if java:
        settings.setValue(SETTINGS + JAVA, java)


def login_of(server: str) -> str:
    auth, _, address = _last("login").partition(" ")
    return auth if address == server else ""


def _last(name: str) -> str:
    return str(QgsSettings().value(SETTINGS + name, "") or "")


def definitions(process: Process) -> Iterator[Definition]:
    parameters = offered(process, "features", "option", "box")
    everyday = EVERYDAY + EVERYDAY_OF.get(process.name, [])
    if process.takes(EARLIER):
        # A result has its settings already.
        everyday = EVERYDAY_OF.get(process.name, [each.id for each in parameters if each.id not in (EARLIER, LAYERS)])
        yield QgsProcessingParameterFile(EARLIER_HERE, "The result's GeoPackage", fileFilter="GeoPackage (*.gpkg)",
                                         optional=True)
    first = [each for each in parameters if each.required]
    first += [each for name in everyday for each in parameters if each.id == name]
    yield from (_field(parameter) for parameter in first)
    yield _server("GeoServer address; blank runs it on this machine", optional=True)
    if can_publish(process):
        yield QgsProcessingParameterBoolean(PUBLISH, "Publish the result there as WMS layers", False)

    rest = [_login(), *(_publishing() if can_publish(process) else [])]
    rest += [_field(parameter) for parameter in parameters if parameter not in first]
    rest += [extra for parameter in offered(process, "features") for extra in _extras(process, parameter)]
    rest.append(_java())
    yield from (_flagged(definition, Definition.Flag.FlagAdvanced) for definition in rest)
    yield from _outputs(process)


def of_publishing() -> Iterator[Definition]:
    yield QgsProcessingParameterFile(RESULT, "The result's GeoPackage", fileFilter="GeoPackage (*.gpkg)")
    yield _server("GeoServer address; blank writes only the tables of a database", optional=True)
    yield _login()
    yield from _publishing()
    yield _flagged(_java(), Definition.Flag.FlagAdvanced)


def _java() -> Definition:
    return QgsProcessingParameterFile(JAVA, "Java's program, if it is not found", defaultValue=_last(JAVA) or None,
                                      optional=True)


def _server(label: str, optional: bool) -> Definition:
    """Only the dialog starts from the last address: a script that names none runs on this machine."""
    definition = QgsProcessingParameterString(SERVER, label, optional=optional)
    definition.setGuiDefaultValueOverride(_last(SERVER) or None)
    return definition


def _login() -> Definition:
    return QgsProcessingParameterAuthConfig(AUTH, "Login", optional=True)


def _publishing() -> Iterator[Definition]:
    yield QgsProcessingParameterString(WORKSPACE, "Workspace to publish in", "flowmend")
    yield QgsProcessingParameterString(NAME, "Name to publish under; blank takes that of the input", optional=True)
    yield QgsProcessingParameterString(
        POSTGIS, "PostGIS database for the layers, as in postgresql://user@host/city?schema=flows", optional=True)
    yield QgsProcessingParameterAuthConfig(POSTGIS_AUTH, "Login with the database's password", optional=True)
    yield QgsProcessingParameterBoolean(LOAD, "Add the layers to the project", True)


def _outputs(process: Process) -> Iterator[Definition]:
    """A whole result loads from its GeoPackage, which is much faster than a copy of each layer."""
    whole = is_whole(process)
    for index, parameter in enumerate(process.of_kind("features-out")):
        yield QgsProcessingParameterFeatureSink(
            output_id(parameter), parameter.title + (", as a copy" if whole else ""), optional=index > 0 or whole,
            createByDefault=not whole,
        )
    for parameter in process.of_kind("text-out"):
        yield QgsProcessingParameterFileDestination(
            output_id(parameter), parameter.title, "JSON (*.json)", optional=True,
            createByDefault=parameter.id != SUMMARY,
        )
    for parameter in files(process):
        name = output_id(parameter)
        if parameter.id == FILES:
            yield QgsProcessingParameterFolderDestination(name, "Folder of files", None, True, not whole)
        else:
            yield QgsProcessingParameterFileDestination(name, parameter.title, "HTML files (*.html)", optional=True)
    if whole:
        yield QgsProcessingParameterFileDestination(
            PACKAGE, "All layers, to keep, update or publish", "GeoPackage (*.gpkg)", optional=True
        )


def _field(parameter: Parameter) -> Definition:
    name, label = parameter.id, LABELS.get(parameter.id, parameter.title)
    default = DEFAULTS.get(name, parameter.default) or None
    tables = [QgsProcessing.SourceType.TypeVector]
    if parameter.kind == "features" and parameter.required:
        definition = RequiredSource(name, label, tables)
    elif parameter.kind == "features":
        definition = QgsProcessingParameterFeatureSource(name, label, tables, optional=True)
    elif parameter.kind == "box":
        definition = QgsProcessingParameterExtent(name, "Extent of the grid", optional=True)
    elif parameter.choices == ["true", "false"]:
        definition = QgsProcessingParameterBoolean(name, label, default == "true")
    elif parameter.choices:
        definition = QgsProcessingParameterEnum(
            name, label, parameter.choices, False, default, default is None, usesStaticStrings=True
        )
    else:
        definition = QgsProcessingParameterString(name, label, default, optional=True)
    definition.setHelp(parameter.description)
    return definition


def _extras(process: Process, parameter: Parameter) -> Iterator[Definition]:
    if parameter.id in ("movements", "pois"):
        yield QgsProcessingParameterMultipleLayers(
            more_id(parameter), f"{parameter.title}: more layers", QgsProcessing.SourceType.TypeVector, optional=True
        )
    if parameter.id in ("movements", "pois", "basemap"):
        label = f"{parameter.title}: a file to read as the command line would, such as an .osm.pbf or a workbook"
        yield QgsProcessingParameterFile(file_id(parameter), label, optional=True)
    on_server = QgsProcessingParameterString(
        on_server_id(parameter), f"{parameter.title}: a layer on the server, as workspace:name", optional=True
    )
    # It adds to the layer that is chosen, and the dialog always has one chosen. There, `layers` replaces it.
    yield _flagged(on_server, Definition.Flag.FlagHidden) if parameter.required else on_server
    for role, picker in pickers(process, parameter):
        label = f"{parameter.title}: {role.replace('-', ' ')} field, if it is not recognised"
        yield QgsProcessingParameterField(picker, label, parentLayerParameterName=parameter.id, optional=True)


def _flagged(definition: Definition, flag: "Definition.Flag") -> Definition:
    definition.setFlags(definition.flags() | flag)
    return definition
