"""`flowmend update` as a process that can be killed."""

import shutil
import subprocess
import time

from product import ROOT, flowmend


def contents(folder):
    return [(folder / name).read_bytes() for name in ("flows.csv", "gaps.csv", "counts.flowmend")]


def test_a_killed_update_leaves_the_old_result_and_the_next_one_makes_it_whole(edinburgh, tmp_path):
    march, april = edinburgh["trips"]
    killed, calm = tmp_path / "killed", tmp_path / "calm"
    flowmend("complete", march, "--timezone", "Europe/London", "--format", "gpkg,csv", "--out", killed)
    shutil.copytree(killed, calm)
    before = contents(killed)
    flowmend("update", calm, april)

    with subprocess.Popen([ROOT / "flowmend", "update", killed, april], stdout=subprocess.DEVNULL) as update:
        while not list(killed.glob(".flowmend-draft-*/flows.gpkg")):
            assert update.poll() is None
            time.sleep(0.002)
        update.kill()
    assert contents(killed) == before != contents(calm)

    flowmend("update", killed, april)
    assert contents(killed) == contents(calm)
    assert not list(killed.glob(".flowmend-draft-*"))
