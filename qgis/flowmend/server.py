"""Runs a job on a GeoServer through QGIS's own network stack, with its proxies and authentication."""

import html
import io
import re
import time
import zipfile
from pathlib import Path
from typing import Callable, Dict, Optional, TypeVar
from urllib.parse import parse_qs, urlencode, urlsplit
from xml.etree import ElementTree

from qgis.core import QgsBlockingNetworkRequest, QgsProcessingException, QgsProcessingFeedback
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtNetwork import QNetworkRequest

from . import request
from .job import Job, stop_if_cancelled

WPS = "{http://www.opengis.net/wps/1.0.0}"
OWS = "{http://www.opengis.net/ows/1.1}"
POLL_SECONDS = 0.4
# GeoServer keeps a finished job for five minutes.
PATIENCE_SECONDS = 300

T = TypeVar("T")


class NoAnswer(Exception):
    """What may go well another time, unlike a refusal by WPS."""


class Server:
    """Every request goes to the address that the user gave, whatever links the answers hold."""

    def __init__(self, address: str, auth: str, feedback: QgsProcessingFeedback) -> None:
        if not re.match(r"https?://.", address.strip()):
            raise QgsProcessingException("Give GeoServer's address, such as http://localhost:8080/geoserver")
        if "@" in urlsplit(address.strip()).netloc:
            raise QgsProcessingException("Leave the login out of GeoServer's address, and choose one under Login.")
        self.base = re.sub(r"(?<!/)(/(ows|wps|web(/.*)?))?/*(\?.*)?$", "", address.strip(), count=1)
        self.auth = auth
        self.feedback = feedback
        self.task = ""

    def run(self, job: Job) -> Dict[str, str]:
        """The text of each output, by its id."""
        status = self._status(self.fetch("ows", request.execute(job)))
        identity = parse_qs(urlsplit(status.get("statusLocation", "")).query).get("executionId", [""])[0]
        try:
            while status.find(f".//{WPS}ProcessSucceeded") is None:
                self._progress(status.find(f".//{WPS}ProcessStarted"))
                status = self._patiently(lambda: self._status(self.fetch(_query("GetExecutionStatus", identity))))
        except (QgsProcessingException, NoAnswer):
            if not self.feedback.isCanceled():
                raise
            Server(self.base, self.auth, QgsProcessingFeedback()).fetch(_query("Dismiss", identity))
            raise QgsProcessingException("Cancelled, and the job is dismissed on the server.") from None
        texts = {}
        for output in status.iterfind(f"{WPS}ProcessOutputs/{WPS}Output"):
            name, reference = output.findtext(f"{OWS}Identifier", ""), output.find(f"{WPS}Reference")
            if reference is None:
                texts[name] = output.findtext(f".//{WPS}LiteralData", "")
                continue
            self.feedback.setProgressText("Fetching the result")
            link = reference.get("href", "")
            body = self._patiently(lambda: self._file(link))
            if name == "files":
                _unpack(body, job.paths[name])
            else:
                job.paths[name].write_bytes(body)
        return texts

    def _patiently(self, ask: Callable[[], T]) -> T:
        """A network may drop out, and while GeoServer writes a job's last status it serves the part that it has."""
        give_up, failures = time.monotonic() + PATIENCE_SECONDS, 0
        while True:
            time.sleep(POLL_SECONDS * min(1 + failures, 5))
            try:
                return ask()
            except NoAnswer as error:
                failures += 1
                if time.monotonic() > give_up:
                    raise
                if failures == 3:
                    self.feedback.pushInfo(f"{error} Still trying.")

    def _progress(self, started: Optional[ElementTree.Element]) -> None:
        if started is None:
            return
        self.feedback.setProgress(float(started.get("percentCompleted", 0)))
        task = re.sub(r" \(\d+ s\)$", "", started.text or "")
        if task and task != self.task:
            self.task = task
            self.feedback.setProgressText(self.task)

    def _file(self, link: str) -> bytes:
        body = self.fetch("ows?" + urlsplit(link).query)
        if body.startswith(b"SQLite format"):
            # The header gives the size of a page and their number.
            whole = len(body) == int.from_bytes(body[16:18], "big") * int.from_bytes(body[28:32], "big")
        elif body.startswith(b"PK"):
            whole = zipfile.is_zipfile(io.BytesIO(body))
        else:
            whole = not body or body[:14].lower() == b"<!doctype html" or self._status(body) is None
        if not whole:
            raise NoAnswer("The result arrived cut short.")
        return body

    def fetch(self, path: str, body: Optional[bytes] = None, upload: bool = False) -> bytes:
        """Gets a path below the server's address; with a body, posts that as XML or puts it as a file."""
        stop_if_cancelled(self.feedback)
        asked = QNetworkRequest(QUrl(f"{self.base}/{path}"))
        call = QgsBlockingNetworkRequest()
        call.setAuthCfg(self.auth)
        if body is None:
            error = call.get(asked, True, self.feedback)
        else:
            kind = "application/octet-stream" if upload else "text/xml; charset=UTF-8"
            asked.setHeader(QNetworkRequest.KnownHeaders.ContentTypeHeader, kind)
            error = call.put(asked, body, self.feedback) if upload else call.post(asked, body, True, self.feedback)
        if error != QgsBlockingNetworkRequest.ErrorCode.NoError or not call.reply().content():
            stop_if_cancelled(self.feedback)
        if error != QgsBlockingNetworkRequest.ErrorCode.NoError:
            raise NoAnswer(f"No answer from GeoServer at {self.base}: {call.errorMessage()}")
        return bytes(call.reply().content())

    def _status(self, body: bytes) -> ElementTree.Element:
        """GeoServer reports errors with HTTP status 200."""
        not_wps = NoAnswer(f"{self.base} does not answer as a GeoServer with the WPS extension does.")
        # No WPS document has a DOCTYPE, and without one there are no entities to expand.
        if b"<!DOCTYPE" in body or b"\0" in body:
            raise not_wps
        try:
            document = ElementTree.fromstring(body)
        except ElementTree.ParseError:
            raise not_wps from None
        errors = [html.unescape(error.text or "") for error in document.iterfind(".//{*}ExceptionText")]
        if errors:
            message = "\n".join(errors).replace("Process failed during execution", "").strip()
            if re.search("(?i)unknown? (process|output)", message):
                message += ". Is this version of the flowmend extension installed there, and may this user run it?"
            raise QgsProcessingException(message or "The process failed. GeoServer's log has the cause.")
        if document.tag != f"{WPS}ExecuteResponse":
            raise not_wps
        return document


def _unpack(body: bytes, folder: Path) -> None:
    """Only the engine can tell its own files from the user's, so those of a server replace none."""
    files = zipfile.ZipFile(io.BytesIO(body))
    for name in files.namelist():
        if (folder / name).exists():
            raise QgsProcessingException(f"{folder / name} exists. Choose an empty folder.")
    files.extractall(folder)


def _query(operation: str, job: str) -> str:
    return "ows?" + urlencode({"service": "WPS", "version": "1.0.0", "request": operation, "executionId": job})
