"""The Spark jar on a standalone master with two workers, all on this machine. The oracle is `flowmend flows`."""

import json
import os
import random
import re
import signal
import socket
import subprocess
import sys
from datetime import datetime, timedelta
from pathlib import Path

import pytest
from product import ROOT, flowmend, module

FLAGS = ["--timezone", "Europe/Oslo", "--slot", "30min", "--format", "csv"]


class Standalone:
    def __init__(self, folder):
        self.home, self.folder, self.processes = Path(module("pyspark").__file__).parent, folder, []
        self.environment = {**os.environ, "SPARK_HOME": str(self.home), "SPARK_LOCAL_IP": "127.0.0.1",
                            "SPARK_LOCAL_DIRS": str(folder), "PYSPARK_PYTHON": sys.executable,
                            "SPARK_MASTER_OPTS": "-Dspark.master.rest.enabled=false"}
        with socket.create_server(("127.0.0.1", 0)) as probe:
            self.port = str(probe.getsockname()[1])
        self.url = f"spark://127.0.0.1:{self.port}"

    def start(self, role, ready, *arguments):
        """Returns once the process has said that it is ready."""
        process = self.run("spark-class", f"org.apache.spark.deploy.{role}", "--host", "127.0.0.1", "--webui-port", "0",
                           *arguments)
        assert any(ready in line for line in process.stdout), f"{role} did not start"
        self.processes.append(subprocess.Popen(["cat"], stdin=process.stdout, stdout=subprocess.DEVNULL,
                                               start_new_session=True))
        return process

    def worker(self):
        return self.start("worker.Worker", "Successfully registered", "--cores", "1", "--memory", "1g", "--work-dir",
                          self.folder / f"work{len(self.processes)}", self.url)

    def run(self, program, *arguments):
        self.processes.append(subprocess.Popen(
            ["timeout", "900", self.home / "bin" / program, *arguments], stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, env=self.environment, cwd=self.folder,
            start_new_session=True))
        return self.processes[-1]

    def submit(self, *arguments):
        """The job waits for both workers, so that each gets a share."""
        settings = {"ui.enabled": "false", "driver.host": "127.0.0.1", "cores.max": "2",
                    "scheduler.minRegisteredResourcesRatio": "1", "scheduler.maxRegisteredResourcesWaitingTime": "300s"}
        return self.run("spark-submit", "--master", self.url,
                        *(word for name, value in settings.items() for word in ("--conf", f"spark.{name}={value}")),
                        *arguments)

    @staticmethod
    def kill(process):
        """With its children: a worker's executor."""
        if process.poll() is None:
            os.killpg(process.pid, signal.SIGKILL)
            process.wait()


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    standalone = Standalone(tmp_path_factory.mktemp("spark"))
    try:
        standalone.start("master.Master", "ALIVE", "--port", standalone.port)
        standalone.workers = [standalone.worker(), standalone.worker()]
        yield standalone
    finally:
        for process in standalone.processes:
            standalone.kill(process)


@pytest.fixture(scope="module")
def jar():
    built, = (ROOT / "src/spark/target").glob("flowmend-spark-*.jar")
    return built


@pytest.fixture(scope="module")
def traces(tmp_path_factory):
    """Sixty taxis for three days, with their fixes dealt out over eight files. All are silent for twenty minutes."""
    folder, chance = tmp_path_factory.mktemp("traces"), random.Random(1)
    files = [["id,time,lon,lat"] for _ in range(8)]
    for taxi in range(60):
        lon, lat = 10.7, 59.9
        for minute in range(3 * 24 * 60):
            lon += chance.gauss(0, 0.004) - (lon - 10.7) / 30
            lat += chance.gauss(0, 0.002) - (lat - 59.9) / 30
            if not 2045 <= minute < 2065:
                time = datetime(2024, 3, 4) + timedelta(minutes=minute, seconds=taxi)
                chance.choice(files).append(f"{taxi},{time},{lon:.5f},{lat:.5f}")
    for number, lines in enumerate(files):
        (folder / f"{number}.csv").write_text("\n".join(lines) + "\n")
    return folder


def assert_same(result, oracle):
    for name in ("flows.csv", "gaps.csv"):
        assert (result / name).read_bytes() == (oracle / name).read_bytes()
    assert records(result) == records(oracle)


def records(result):
    tally = json.loads((result / "report.json").read_text())["records"]
    return tally["read"], tally["used"], tally["dropped"]


def test_a_killed_worker_changes_nothing(cluster, jar, traces, tmp_path):
    driver, said = cluster.submit(jar, traces, *FLAGS, "--out", tmp_path / "spark"), []
    for line in driver.stdout:
        said.append(line)
        # By now it holds half of what was read and half of the shuffle.
        if re.search(r"ShuffleMapStage \d+ .* finished", line) and len(cluster.workers) == 2:
            cluster.kill(cluster.workers.pop())
    cluster.workers.append(cluster.worker())
    log = "".join(said)

    assert driver.wait() == 0, log[-5000:]
    assert "Lost executor" in log
    flowmend("flows", traces, *FLAGS, "--out", tmp_path / "here")
    assert_same(tmp_path / "spark", tmp_path / "here")

    flowmend("complete", tmp_path / "spark", "--format", "csv", "--out", tmp_path / "from-spark")
    flowmend("complete", traces, *FLAGS, "--out", tmp_path / "from-files")
    assert_same(tmp_path / "from-spark", tmp_path / "from-files")
    assert ",,,2024-03-05T09:05:00Z,2024-03-05T09:25:00Z,detected" in (tmp_path / "from-spark/gaps.csv").read_text()


def test_pyspark_counts_a_dataframe_as_the_manual_shows(cluster, jar, traces, tmp_path):
    example, = re.findall(r"```python\n(.*?)```", (ROOT / "docs/spark.md").read_text(), re.DOTALL)
    script = tmp_path / "count.py"
    script.write_text(f"""
from pyspark.sql import SparkSession
spark = SparkSession.builder.config("spark.sql.session.timeZone", "Europe/Oslo").getOrCreate()
spark.read.csv({str(traces)!r}, "id INT, time TIMESTAMP, lon DOUBLE, lat DOUBLE", header=True).createTempView("fixes")
{example}""")
    driver = cluster.submit("--jars", jar, script)
    log = driver.stdout.read()

    assert driver.wait() == 0, log[-5000:]
    flowmend("flows", traces, *FLAGS, "--out", tmp_path / "here")
    assert_same(cluster.folder / "counts", tmp_path / "here")


def test_a_wrong_flag_ends_with_the_status_of_a_users_error(cluster, jar, traces, tmp_path):
    driver = cluster.submit(jar, traces, "--slott", "1h", "--out", tmp_path)

    assert "Did you mean --slot?" in driver.stdout.read()
    assert driver.wait() == 2
