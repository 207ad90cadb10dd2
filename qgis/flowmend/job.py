"""What is to be run, wherever that happens."""

from pathlib import Path
from typing import Dict, List, NamedTuple, Tuple

from qgis.core import QgsProcessingException, QgsProcessingFeedback

from .catalogue import Process


class Job(NamedTuple):
    """`files` pairs an input's id with a file of its features. A run gives each text output.

    `paths` has the place of each file or folder that is wanted as an output, and that of the `result` to work on.
    """

    process: Process
    options: Dict[str, str]
    files: List[Tuple[str, Path]]
    folder: Path
    paths: Dict[str, Path]


def stop_if_cancelled(feedback: QgsProcessingFeedback) -> None:
    if feedback.isCanceled():
        raise QgsProcessingException("Cancelled.")
