"""WFS layers as inputs. A server ends its answer at a limit, and the rest would be taken for an outage."""

import re
from typing import Optional
from urllib.parse import urlencode

from qgis.core import (
    QgsBlockingNetworkRequest,
    QgsDataSourceUri,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtNetwork import QNetworkRequest


def name_on(server: str, layer: QgsVectorLayer) -> Optional[str]:
    """What the GeoServer at that address calls the layer, if it is the whole of one of its own."""
    uri = QgsDataSourceUri(layer.source())
    own = layer.providerType() == "WFS" and uri.param("url").startswith(server + "/")
    return str(uri.param("typename")) if own and not _filtered(layer) and not layer.isModified() else None


def _filtered(layer: QgsVectorLayer) -> bool:
    uri = QgsDataSourceUri(layer.source())
    return bool(layer.subsetString() or uri.param("filter") or uri.sql())


def refuse_if_cut(layer: QgsVectorLayer, read: int, feedback: QgsProcessingFeedback) -> None:
    """Asks for the feature after the last. Where that cannot be done, a round number is taken for a limit."""
    more = None if _filtered(layer) else _has_feature(layer, read, feedback)
    if more or (more is None and read > 0 and read % 1000 == 0):
        raise QgsProcessingException(
            f"{layer.name()}: its WFS server stopped after {read:,} features, and the rest would be taken for an"
            " outage. Run the job on that server with the whole layer, or save all its features to a file."
        )


def _has_feature(layer: QgsVectorLayer, index: int, feedback: QgsProcessingFeedback) -> Optional[bool]:
    uri = QgsDataSourceUri(layer.source())
    url = QUrl(uri.param("url"))
    url.setQuery(urlencode({"service": "WFS", "version": "2.0.0", "request": "GetFeature",
                            "typeNames": uri.param("typename"), "startIndex": index, "count": 1}))
    call = QgsBlockingNetworkRequest()
    call.setAuthCfg(uri.authConfigId())
    call.get(QNetworkRequest(url), True, feedback)
    body = bytes(call.reply().content())
    return bool(re.search(rb"[<:]member>", body)) if b"FeatureCollection" in body else None
