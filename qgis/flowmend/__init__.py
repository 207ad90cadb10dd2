"""flowmend for QGIS: Processing algorithms that run on a GeoServer."""

from .provider import Plugin


def classFactory(iface: object) -> Plugin:
    """What QGIS calls to load a plugin."""
    return Plugin()
