"""Runs a job on a GeoServer through QGIS's own network stack, with its proxies and authentication."""

import html
import re
import time
from typing import Dict, Optional
from urllib.parse import parse_qs, urlencode, urlsplit
from xml.etree import ElementTree

from qgis.core import QgsBlockingNetworkRequest, QgsProcessingException, QgsProcessingFeedback
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtNetwork import QNetworkRequest

WPS = "{http://www.opengis.net/wps/1.0.0}"
OWS = "{http://www.opengis.net/ows/1.1}"
POLL_SECONDS = 0.4
POLLS_OF_A_PART = 25


class Server:
    """Every request goes to the address that the user gave, whatever links the answers hold."""

    def __init__(self, address: str, auth: str, feedback: QgsProcessingFeedback) -> None:
        if not re.match(r"https?://.", address.strip()):
            raise QgsProcessingException("Give GeoServer's address, such as http://localhost:8080/geoserver")
        self.url = re.sub(r"(?<!/)(/(ows|wps|web(/.*)?))?/*(\?.*)?$", "", address.strip(), count=1) + "/ows"
        self.auth = auth
        self.feedback = feedback
        self.task = ""

    def execute(self, request: bytes) -> Dict[str, str]:
        """The text of each output, by its id."""
        status = self._status(self._fetch("", request))
        job = parse_qs(urlsplit(status.get("statusLocation", "")).query).get("executionId", [""])[0]
        while status.find(f".//{WPS}ProcessSucceeded") is None:
            started = status.find(f".//{WPS}ProcessStarted")
            if self.feedback.isCanceled():
                self._fetch(self._query("Dismiss", job))
                raise QgsProcessingException("Cancelled, and the job is dismissed on the server.")
            if started is not None:
                self._progress(started)
            status = self._poll(job)
        return {
            output.findtext(f"{OWS}Identifier", ""): self._content(output)
            for output in status.iterfind(f"{WPS}ProcessOutputs/{WPS}Output")
        }

    def _poll(self, job: str) -> ElementTree.Element:
        """While GeoServer writes a job's last status, it serves the part that it has so far."""
        for _ in range(POLLS_OF_A_PART):
            time.sleep(POLL_SECONDS)
            body = self._fetch(self._query("GetExecutionStatus", job))
            if body.rstrip().endswith((b"ExecuteResponse>", b"ExceptionReport>")):
                break
        return self._status(body)

    def _progress(self, started: ElementTree.Element) -> None:
        self.feedback.setProgress(float(started.get("percentCompleted", 0)))
        task = re.sub(r" \(\d+ s\)$", "", started.text or "")
        if task and task != self.task:
            self.task = task
            self.feedback.setProgressText(self.task)

    def _content(self, output: ElementTree.Element) -> str:
        reference = output.find(f"{WPS}Reference")
        if reference is None:
            return output.findtext(f".//{WPS}LiteralData", "")
        body = self._fetch(urlsplit(reference.get("href", "")).query)
        if body.startswith(b"<"):
            self._status(body)
        return body.decode()

    @staticmethod
    def _query(operation: str, job: str) -> str:
        return urlencode({"service": "WPS", "version": "1.0.0", "request": operation, "executionId": job})

    def _fetch(self, query: str, body: Optional[bytes] = None) -> bytes:
        request = QNetworkRequest(QUrl(self.url + ("?" + query if query else "")))
        call = QgsBlockingNetworkRequest()
        call.setAuthCfg(self.auth)
        if body is None:
            error = call.get(request, True)
        else:
            request.setHeader(QNetworkRequest.ContentTypeHeader, "text/xml; charset=UTF-8")
            error = call.post(request, body, True, self.feedback)
        if error != QgsBlockingNetworkRequest.NoError:
            raise QgsProcessingException(f"No answer from GeoServer at {self.url}: {call.errorMessage()}")
        return bytes(call.reply().content())

    def _status(self, body: bytes) -> ElementTree.Element:
        """GeoServer reports errors with HTTP status 200."""
        if self.feedback.isCanceled() and not body:
            raise QgsProcessingException("Cancelled.")
        not_wps = QgsProcessingException(f"{self.url} does not answer as a GeoServer with the WPS extension does.")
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
            if "Unknown process" in message:
                message += ". Is the flowmend extension installed there, and may this user run it?"
            raise QgsProcessingException(message or "The process failed. GeoServer's log has the cause.")
        if document.tag != f"{WPS}ExecuteResponse":
            raise not_wps
        return document
