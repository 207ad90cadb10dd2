"""flowmend for QGIS: Processing algorithms that run on this machine or on a GeoServer.

`algorithm` reads a dialog into a `job`, which `engine` or `server` runs. Either gives back one GeoPackage, written by
the same Java code. `results` opens it, `styling` shows it, and `publishing` makes WMS layers of it.
"""

from .provider import Plugin


def classFactory(iface: object) -> Plugin:
    """What QGIS calls to load a plugin."""
    return Plugin()
