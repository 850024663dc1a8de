"""Builds seeded designs over all machines, presets and choices, each in a process of its own.

python benchmarks/many_designs.py                          build 300
python benchmarks/many_designs.py --run size               calculations only
python benchmarks/many_designs.py --run fea --count 21     solve three of each machine

Every answer goes to a log at once, so the same command goes on where it stopped. Delete the log after changing Drawbar,
or give --retry. Exits 1 on any error, clash, unchecked pair or part that the cut list cannot measure, or if more than
one design in ten is refused. Whether a refusal has a physical reason is for the reader to judge: each is printed with
its checks and their remedies.
"""

import argparse
import json
import multiprocessing
import os
import shlex
import sys
import tempfile
import time
from collections import Counter
from importlib import import_module
from pathlib import Path
from typing import Any

from seeded_designs import Seeded, able_presets, designs

from drawbar import cli
from drawbar.calc.inputs import InputError
from drawbar.calculating import sized
from drawbar.reading.carrier import presets_for
from drawbar.reading.design import read_design
from drawbar.registry import MACHINES
from drawbar.runtime.kernel import load_kernel
from drawbar.runtime.own_process import take_over_process

Verdict = tuple[str, list[str]]
"""With its reasons."""

_MOST_REFUSED = 0.1
_REASONS_SHOWN = 6
_PRELOADED = ("drawbar.inspection", "drawbar.output.geometry", "trimesh")
_RESULTS = {"build": "result.json", "fea": "fea.json"}
_VERDICTS = ("passed", "refused", "failed", "error")
"""Refused: by the calculation. Failed: the calculation passed, and the solids or the finite elements did not."""
_ENDINGS = tuple(f'"verdict": "{each}"}}' for each in _VERDICTS)
_PROCESSES: Any = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")


def preload(machines: list[str]) -> None:
    """What each design's process would otherwise import for itself, where it begins as a copy of this one."""
    if _PROCESSES.get_start_method() == "fork":
        load_kernel()
        for module in (*_PRELOADED, *(MACHINES[each].model_module for each in machines)):
            import_module(module)


def judged(design: Seeded, verb: str, time_limit: float) -> Verdict:
    """A build sizes for itself, so the calculation is asked only why one did not pass."""
    if verb != "build" and (refusal := _refusal(design)):
        return refusal
    verdict = ("passed", []) if verb == "size" else _run(design, verb, time_limit)
    return verdict if verdict[0] == "passed" or verb != "build" else _refusal(design, verdict) or verdict


def _refusal(design: Seeded, built: Verdict | None = None) -> Verdict | None:
    """None if the calculation passes, or if the build broke down on a design that it should have refused."""
    try:
        sizing = sized(read_design(design.machine, design.changes.items()))[0]
    except InputError as error:
        return "error" if error.__cause__ else "refused", [str(error)]
    except Exception as error:
        return "error", [f"{type(error).__name__}: {error}"]
    if sizing.passed or (built and built[0] == "error"):
        return None
    return "refused", [f"{x.id} at {x.utilisation:.0%}: {x.remedy}" for x in sizing.checks if not x.passed]


def _run(design: Seeded, verb: str, time_limit: float) -> Verdict:
    with tempfile.TemporaryDirectory() as folder:
        out, messages = Path(folder, "out"), Path(folder, "messages")
        messages.touch()
        arguments = [verb, *design.arguments, "-o", str(out), *["--json"] * (verb == "build")]
        process = _PROCESSES.Process(target=_command, args=(arguments, messages))
        process.start()
        try:
            process.join(time_limit)
            status = process.exitcode
        finally:
            process.kill()
            process.join()
        if status is None:
            return "error", [f"not finished after {time_limit:g} s"]
        result, said = out / _RESULTS[verb], messages.read_text("utf-8", errors="replace")
        if status not in (0, 1) or not result.exists() or "Traceback" in said:
            return "error", [f"exit status {status}", *said.splitlines()[-3:]]
        if status:
            return "failed", _faults(json.loads(result.read_bytes()))
        cuts = (out / "cutlist.csv").read_text("utf-8").splitlines() if verb == "build" else []
        unmeasured = [each for each in cuts if "NOT MEASURED" in each]
        return "failed" if unmeasured else "passed", unmeasured


def _command(arguments: list[str], messages: Path) -> None:
    """The `drawbar` command, in a process that a crash of the kernel may end."""
    with open(os.devnull, "wb") as nowhere, messages.open("wb") as file:
        os.dup2(nowhere.fileno(), sys.stdout.fileno())
        os.dup2(file.fileno(), sys.stderr.fileno())
    sys.argv[1:] = arguments
    sys.exit(cli.main())


def _faults(result: dict[str, Any]) -> list[str]:
    found = result.get("interference", {})
    return [
        *result.get("faults", ()),
        *(f"{each['kind']}: {each['a']} and {each['b']} at {each['pose']}" for each in found.get("clashes", ())),
        *(f"unchecked: {each['a']} and {each['b']}: {each['reason']}" for each in found.get("unchecked", ())),
        *(
            f"{each['kind']} stress in {each['part']}: {each['fine_mpa']:.0f} MPa against {each['limit_mpa']}"
            for study in result.get("studies", ())
            for each in study["stresses"]
            if not each["passed"]
        ),
    ] or ["run the command to see why"]


def logged(log: Path) -> dict[str, dict[str, Any]]:
    """By command. A line that a kill cut short is left out."""
    lines = log.read_text("utf-8").splitlines() if log.exists() else []
    return {row["command"]: row for row in (json.loads(line) for line in lines if line.endswith(_ENDINGS))}


def summary(rows: list[dict[str, Any]], machines: list[str]) -> bool:
    for row in rows:
        if row["verdict"] != "passed":
            reasons, more = row["reasons"][:_REASONS_SHOWN], len(row["reasons"][_REASONS_SHOWN:])
            reasons += [f"and {more} more, which the log holds"] if more else []
            print(f"\n{row['verdict']}: {row['command']}", *reasons, sep="\n    ")
    print("\n| Machine | Designs | Presets | Passed | Refused | Failed | Errors |\n" + "|---" * 7 + "|")
    for machine in machines:
        own = [row for row in rows if row["machine"] == machine]
        counts, used = Counter(row["verdict"] for row in own), len({row["preset"] for row in own})
        presets = f"{used} of {len(presets_for(MACHINES[machine].calculation))}"
        print("|", " | ".join(map(str, (machine, len(own), presets, *(counts[each] for each in _VERDICTS)))), "|")
    for machine in machines:
        if unable := sorted({*presets_for(MACHINES[machine].calculation)} - {*able_presets(machine)}):
            print(f"Not asked to carry a {machine}: {', '.join(unable)}")
    counts = Counter(row["verdict"] for row in rows)
    return not counts["failed"] and not counts["error"] and counts["refused"] <= _MOST_REFUSED * len(rows)


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--run", choices=("build", "size", "fea"), default="build")
    parser.add_argument("--count", type=int, default=300, help="of all machines together")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--machine", action="append", choices=MACHINES, help="only this one; may be repeated")
    parser.add_argument("--log", type=Path, default=Path("out", "many_designs.jsonl"))
    parser.add_argument("--retry", action="store_true", help="run again what the log has as not passed")
    parser.add_argument("--minutes", type=float, help="start no design after this time, and sum up those done")
    parser.add_argument("--time-limit", type=float, default=1800, metavar="SECONDS", help="for each design")
    options = parser.parse_args()
    machines, known, rows = options.machine or list(MACHINES), logged(options.log), []
    options.log.parent.mkdir(parents=True, exist_ok=True)
    take_over_process()
    if options.run != "size":
        preload(machines)
    started = time.monotonic()
    for design in designs(options.count, options.seed, machines):
        command = shlex.join(["drawbar", options.run, *design.arguments])
        row = known.get(command)
        if row is None or (options.retry and row["verdict"] != "passed"):
            if options.minutes is not None and time.monotonic() - started >= 60 * options.minutes:
                continue
            verdict, reasons = judged(design, options.run, options.time_limit)
            row = {"machine": design.machine, "preset": design.changes["carrier.preset"], "reasons": reasons}
            row |= {"command": command, "verdict": verdict}
            with options.log.open("a", encoding="utf-8") as log:
                log.write("\n" + json.dumps(row))
            print(f"{design.machine} {design.number}: {verdict}", file=sys.stderr, flush=True)
        rows.append(row)
    met = summary(rows, machines)
    if len(rows) < options.count:
        print(f"Only {len(rows)} of {options.count} designs were run.")
    return met and len(rows) == options.count


if __name__ == "__main__":
    sys.exit(not main())
