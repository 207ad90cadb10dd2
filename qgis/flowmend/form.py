"""The fields of an algorithm's dialog."""

from typing import Iterator, List, Tuple

from qgis.core import (
    QgsProcessing,
    QgsProcessingParameterAuthConfig,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterExtent,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterMultipleLayers,
    QgsProcessingParameterString,
    QgsSettings,
)

from .catalogue import Parameter, Process

SERVER = "server"
AUTH = "authcfg"
PACKAGE = "OUTPUT_GEOPACKAGE"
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

# The others are under "Advanced Parameters".
EVERYDAY = {"slot", "timezone", "cell", "shape", "count", "method", "methods", "hide", "rates", "top", "totals"}
EVERYDAY_ROLES = {"zone-id", "category"}

# These only serve a WMS style.
FOR_STYLES = {"view", "scale", "width", "height"}


def more_id(parameter: Parameter) -> str:
    return parameter.id + "_more"


def on_server_id(parameter: Parameter) -> str:
    return parameter.id + "_on_server"


def output_id(parameter: Parameter) -> str:
    """Zones, gaps and flows are inputs as well."""
    return "OUTPUT_" + parameter.id.upper()


def pickers(process: Process, parameter: Parameter) -> List[Tuple[str, str]]:
    """The role and the id of each field picker of an input."""
    roles = ROLES.get(parameter.id, []) if process.takes("columns") else []
    return [(role, role.replace("-", "_") + "_field") for role in roles]


def offered(process: Process, *kinds: str) -> List[Parameter]:
    return [parameter for parameter in process.of_kind(*kinds) if parameter.id not in FOR_STYLES]


def definitions(process: Process) -> Iterator[QgsProcessingParameterDefinition]:
    last = QgsSettings()
    yield QgsProcessingParameterString(
        SERVER, "GeoServer address", last.value(SETTINGS + SERVER, "http://localhost:8080/geoserver")
    )
    yield QgsProcessingParameterAuthConfig(AUTH, "Authentication", optional=True)
    for parameter in sorted(offered(process, "features", "option", "box"), key=_place):
        if parameter.kind == "features":
            yield from _source(process, parameter)
        elif parameter.kind == "box":
            yield _helped(QgsProcessingParameterExtent(parameter.id, "Extent of the grid", optional=True), parameter)
        else:
            yield _advanced(_helped(_option(parameter), parameter), parameter.id not in EVERYDAY)
    whole = any(parameter.id == "zoneTotals" for parameter in process.parameters)
    for index, parameter in enumerate(process.of_kind("features-out")):
        optional, made = index > 0 or whole, parameter.id != "zoneTotals"
        yield QgsProcessingParameterFeatureSink(
            output_id(parameter), parameter.title, optional=optional, createByDefault=made
        )
    for parameter in process.of_kind("text-out"):
        yield QgsProcessingParameterFileDestination(
            output_id(parameter), parameter.title, "JSON (*.json)", optional=True
        )
    if whole:
        yield QgsProcessingParameterFileDestination(
            PACKAGE, "All layers, to keep or publish", "GeoPackage (*.gpkg)", optional=True, createByDefault=False
        )


def _place(parameter: Parameter) -> int:
    """What nearly every job needs comes first."""
    return 0 if parameter.required else 1 if parameter.id in ("timezone", "slot", "cell") else 2


def _source(process: Process, parameter: Parameter) -> Iterator[QgsProcessingParameterDefinition]:
    title, any_table = parameter.title, QgsProcessing.TypeVector
    yield _helped(QgsProcessingParameterFeatureSource(parameter.id, title, [any_table], optional=True), parameter)
    if parameter.id in ("movements", "pois"):
        more = f"{title}: more layers"
        yield QgsProcessingParameterMultipleLayers(more_id(parameter), more, any_table, optional=True)
    yield _advanced(
        QgsProcessingParameterString(
            on_server_id(parameter), f"{title}: a layer on the server, as workspace:name", optional=True
        ),
        not parameter.required,
    )
    for role, picker in pickers(process, parameter):
        label = f"{title}: {role.replace('-', ' ')} field, if it is not recognised"
        field = QgsProcessingParameterField(picker, label, parentLayerParameterName=parameter.id, optional=True)
        yield _advanced(field, role not in EVERYDAY_ROLES)


def _option(parameter: Parameter) -> QgsProcessingParameterDefinition:
    if parameter.choices == ["true", "false"]:
        return QgsProcessingParameterBoolean(parameter.id, parameter.title, parameter.default == "true")
    default = parameter.default or None
    if parameter.choices:
        return QgsProcessingParameterEnum(
            parameter.id, parameter.title, parameter.choices, False, default, default is None, usesStaticStrings=True
        )
    return QgsProcessingParameterString(parameter.id, parameter.title, default, optional=True)


def _helped(definition: QgsProcessingParameterDefinition, parameter: Parameter) -> QgsProcessingParameterDefinition:
    definition.setHelp(parameter.description)
    return definition


def _advanced(definition: QgsProcessingParameterDefinition, advanced: bool) -> QgsProcessingParameterDefinition:
    if advanced:
        definition.setFlags(definition.flags() | QgsProcessingParameterDefinition.FlagAdvanced)
    return definition
