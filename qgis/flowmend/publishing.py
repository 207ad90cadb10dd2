"""Makes a result into WMS layers of a GeoServer, and adds those to the project."""

import json
import re
import tempfile
import unicodedata
import uuid
from pathlib import Path
from typing import Any, Dict

from qgis.core import (
    QgsApplication,
    QgsAuthMethodConfig,
    QgsDataSourceUri,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsRasterLayer,
)

from . import engine
from .catalogue import Process, load_processes
from .job import Job
from .results import Result
from .server import NoAnswer, Server
from .styling import Styler

# From the bottom of the map to its top.
SHOWN = ("zones", "closures", "gaps", "flows")


def plain_name(text: str) -> str:
    """A name that GeoServer takes, from that of a layer or a file."""
    letters = "".join(each for each in unicodedata.normalize("NFD", text) if not unicodedata.combining(each))
    plain = re.sub(r"[^A-Za-z0-9_-]+", "_", letters).strip("_")[:50]
    if not plain:
        raise QgsProcessingException("Give the published layers a name, of A to Z, digits, _ and -.")
    return plain if plain[0].isalpha() else "flows_" + plain


def _process() -> Process:
    process, = (each for each in load_processes() if each.name == "Publish")
    return process


def database_options(address: str, auth: str) -> Dict[str, str]:
    """Those of the process Publish, with the password of a login that QGIS keeps."""
    login = QgsAuthMethodConfig()
    if address and auth:
        QgsApplication.authManager().loadAuthenticationConfig(auth, login, True)
        if not login.config("password"):
            raise QgsProcessingException("The database's login has no password, or QGIS cannot open it.")
    options = {"postgis": address, "postgisPassword": login.config("password")}
    return {name: text for name, text in options.items() if text}


def into_database(file: Path, name: str, database: Dict[str, str], java: str, feedback: QgsProcessingFeedback) -> None:
    """Writes the tables from this machine, for no server."""
    with tempfile.TemporaryDirectory() as folder:
        job = Job(_process(), {"name": name, **database}, [], Path(folder), {"result": file})
        feedback.pushInfo("Wrote " + ", ".join(json.loads(engine.run(job, java, feedback)["published"])["tables"]))


class Publication:
    def __init__(self, server: Server, workspace: str, name: str, database: Dict[str, str]) -> None:
        """Checks the names and the login, so that no long job is run in vain."""
        for text in (workspace, name):
            if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_-]{0,59}", text):
                raise QgsProcessingException(
                    f"'{text}' will not do as a name: use up to 60 of A to Z, digits, _ and -, starting with a letter."
                )
        if not server.auth:
            raise QgsProcessingException(
                "Publishing needs the login of one of GeoServer's administrators. Choose or add one under Login, among"
                " the Advanced Parameters. It is remembered for this server."
            )
        try:
            server.fetch("rest/about/version.json")
        except NoAnswer as error:
            raise QgsProcessingException(f"{error}\nPublishing needs the login of an administrator.") from None
        self.server, self.workspace, self.name, self.database = server, workspace, name, database
        self.wms = f"{server.base}/{workspace}/wms"
        self.page = ""
        self.published: Dict[str, Any] = {}

    def send(self, file: Path) -> None:
        self.period = Result(file).period()
        feedback, upload = self.server.feedback, uuid.uuid4().hex
        feedback.setProgressText(f"Uploading {file.stat().st_size / 1e6:.1f} MB")
        self.server.fetch(f"rest/resource/data/flowmend/.uploads/{upload}.gpkg", file.read_bytes(), upload=True)
        options = {"upload": upload, "workspace": self.workspace, "name": self.name, **self.database}
        self.published = json.loads(self.server.run(Job(_process(), options, [], file.parent, {}))["published"])
        self.page = f"{self.server.base}/{self.published['page']}"
        for warning in self.published["warnings"]:
            feedback.pushWarning(warning)
        feedback.pushInfo(f"Published the group {self.workspace}:{self.name}. Colleagues add it from {self.wms}")
        feedback.pushInfo(f"Its map page is {self.page}")

    def load(self, context: QgsProcessingContext) -> None:
        for table in SHOWN:
            uri = QgsDataSourceUri()
            parameters = {"url": self.wms, "layers": f"{self.name}_{table}", "styles": "", "format": "image/png",
                          "crs": "EPSG:3857", "IgnoreGetMapUrl": "1", "IgnoreGetFeatureInfoUrl": "1"}
            if table != "zones":
                parameters.update(type="wmst", allowTemporalUpdates="true", temporalSource="provider",
                                  timeDimensionExtent="{first}/{last}/{slot}".format(**self.published))
            for key, value in parameters.items():
                uri.setParam(key, value)
            uri.setAuthConfigId(self.server.auth)
            layer = QgsRasterLayer(bytes(uri.encodedUri()).decode(), f"{self.name}: {table}", "wms")
            if not layer.isValid():
                raise QgsProcessingException(f"The layers are published, but QGIS cannot open them at {self.wms}")
            context.temporaryLayerStore().addMapLayer(layer)
            Styler(None, self.period if table == "flows" else None).load(layer.id(), layer.name(), context)
