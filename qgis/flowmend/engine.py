"""Runs a job on this machine, with the Java engine that lies in the plugin."""

import os
import re
import shutil
import subprocess
import threading
import time
from pathlib import Path
from typing import Dict, Iterable, Iterator
from urllib.parse import quote_plus

from qgis.core import QgsProcessingException, QgsProcessingFeedback

from .job import Job, stop_if_cancelled

ENGINE = Path(__file__).with_name("engine")
LEAST_JAVA = 17
NO_WINDOW = getattr(subprocess, "CREATE_NO_WINDOW", 0)


def find_java(chosen: str) -> str:
    """The one that the user chose, else the first that is new enough."""
    too_old = ""
    for candidate in [chosen, str(Path(chosen, "bin", "java"))] if chosen else _usual_places():
        program = shutil.which(candidate)
        version = _version(program) if program else 0
        if program and version >= LEAST_JAVA:
            return os.path.abspath(program)
        if version:
            too_old = f"{program} is Java {version}"
    raise QgsProcessingException(
        f"To run on this machine, flowmend needs Java {LEAST_JAVA} or later, and "
        f"{too_old or (chosen + ' is no Java' if chosen else 'none was found')}. Install it from https://adoptium.net"
        " and restart QGIS, or choose its program under Advanced Parameters. With a GeoServer address, no Java is"
        " needed here."
    )


def _usual_places() -> Iterator[str]:
    """QGIS on Windows and macOS starts with a PATH of its own, which has no Java."""
    if os.environ.get("JAVA_HOME"):
        yield str(Path(os.environ["JAVA_HOME"], "bin", "java"))
    yield "java"
    for root, pattern in (
        ("/Library/Java/JavaVirtualMachines", "*/Contents/Home/bin/java"),
        (os.environ.get("ProgramFiles", "C:/Program Files"), "*/j*/bin/java.exe"),
    ):
        yield from map(str, sorted(Path(root).glob(pattern), reverse=True))


def _version(program: str) -> int:
    """0 for what is no Java."""
    try:
        said = subprocess.run([program, "-version"], stdin=subprocess.DEVNULL, capture_output=True, timeout=60,
                              creationflags=NO_WINDOW).stderr
    except (OSError, subprocess.TimeoutExpired):
        return 0
    number = re.search(rb'version "(?:1\.)?(\d+)', said)
    return int(number.group(1)) if number else 0


def run(job: Job, java: str, feedback: QgsProcessingFeedback) -> Dict[str, str]:
    """Works in the job's folder. `LocalRun`, in Java, describes the files that pass between the two."""
    folder = job.folder
    lines = [f"process {job.process.name}"]
    lines += [f"option {name} {quote_plus(text)}" for name, text in job.options.items()]
    lines += [f"features {name} {quote_plus(file.name if file.parent == folder else str(file))}"
              for name, file in job.files]
    lines += [f"path {name} {quote_plus(str(path))}" for name, path in job.paths.items()]
    (folder / "request.txt").write_text("\n".join(lines), encoding="ascii")
    classes = os.pathsep.join([str(ENGINE / "*"), str(ENGINE / "sqlite")])
    command = [java, "-XX:MaxRAMPercentage=60", "-cp", classes, "org.flowmend.wps.LocalRun"]
    with open(folder / "log.txt", "wb") as log, subprocess.Popen(
        command, cwd=folder, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=log, creationflags=NO_WINDOW
    ) as engine:
        reader = threading.Thread(target=_follow, args=(engine.stdout, feedback))
        reader.start()
        while engine.poll() is None and not feedback.isCanceled():
            time.sleep(0.05)
        engine.kill()
        reader.join()
    stop_if_cancelled(feedback)
    if (folder / "error.txt").exists():
        raise QgsProcessingException((folder / "error.txt").read_text(encoding="utf-8"))
    if engine.returncode:
        said = (folder / "log.txt").read_text(errors="replace")[:3000]
        raise QgsProcessingException(f"flowmend's engine stopped with the code {engine.returncode}.\n{said}")
    return {
        output.id: (folder / f"{output.id}.json").read_text(encoding="utf-8")
        for output in job.process.of_kind("text-out")
    }


def _follow(lines: Iterable[bytes], feedback: QgsProcessingFeedback) -> None:
    shown = ""
    for line in lines:
        percent, _, task = line.decode(errors="replace").strip().partition(" ")
        if percent.isdigit():
            feedback.setProgress(int(percent))
            if task != shown:
                shown = task
                feedback.setProgressText(task)
