"""The processes and their parameters, from processes.tsv, which the Java tests hold equal to the extension's."""

import csv
from pathlib import Path
from typing import Dict, List, NamedTuple


class Parameter(NamedTuple):
    """The kind is one of features, file, box, option, features-out, file-out and text-out."""

    kind: str
    id: str
    title: str
    required: bool
    default: str
    choices: List[str]
    description: str


class Process(NamedTuple):
    name: str
    title: str
    description: str
    parameters: List[Parameter]

    def of_kind(self, *kinds: str) -> List[Parameter]:
        return [parameter for parameter in self.parameters if parameter.kind in kinds]

    def takes(self, option: str) -> bool:
        return any(parameter.id == option for parameter in self.of_kind("option"))


def load_processes() -> List[Process]:
    processes: Dict[str, Process] = {}
    with open(Path(__file__).with_name("processes.tsv"), encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE):
            if row["kind"] == "process":
                processes[row["process"]] = Process(row["process"], row["title"], row["description"], [])
            else:
                processes[row["process"]].parameters.append(
                    Parameter(
                        row["kind"],
                        row["id"],
                        row["title"],
                        row["required"] == "true",
                        row["default"],
                        row["choices"].split(),
                        row["description"],
                    )
                )
    return list(processes.values())
