"""Times whole Drawbar processes against T, the time of `import cadquery` in the same run. Needs a POSIX system.

python benchmarks/speed.py [MACHINE ...]      size and build
python benchmarks/speed.py --sweep            one worker against two, and ten times the designs

Exits 1 if a target is missed.
"""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import time

from drawbar.registry import MACHINES

_RSS_PER_GB = 2**30 if sys.platform == "darwin" else 2**20
_MOST_GB = 1.5
_LEAST_GAIN, _MOST_GROWTH, _FLAT_MEMORY = 1.7, 11, 1.1


def timed(*arguments: str) -> tuple[float, float]:
    """Wall seconds, and the peak memory in GB of the largest process, in a new empty folder."""
    with tempfile.TemporaryDirectory() as folder:
        start = time.perf_counter()
        child = subprocess.Popen(
            [sys.executable, *arguments], cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
        )
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - start
    if status:
        sys.exit(f"{' '.join(arguments)} failed")
    return seconds, usage.ru_maxrss / _RSS_PER_GB


def spread(values: list[float], decimals: int) -> str:
    return f"{statistics.median(values):.{decimals}f} T ({min(values):.{decimals}f}-{max(values):.{decimals}f})"


def machine(name: str, repeats: int) -> bool:
    """A shared computer's speed drifts, so T is taken again before and after each pair of commands."""
    floors, sizes, builds, memory = [timed("-c", "import cadquery")[0]], [], [], 0.0
    for _ in range(repeats):
        size, build = (timed("-m", "drawbar", verb, name) for verb in ("size", "build"))
        floors.append(timed("-c", "import cadquery")[0])
        sizes.append(size[0] / floors[-2])
        builds.append(build[0] / statistics.mean(floors[-2:]))
        memory = max(memory, build[1])
    cells = name, f"{statistics.median(floors):.1f} s", spread(sizes, 2), spread(builds, 1), f"{memory:.2f} GB"
    print("|", " | ".join(cells), "|", flush=True)
    most_size, most_build = (0.5, 6) if name == "crane" else (1.5, 12)
    return statistics.median(sizes) <= most_size and statistics.median(builds) <= most_build and memory < _MOST_GB


def sweeps(count: int) -> bool:
    def sweep(designs: int, workers: int) -> tuple[float, float]:
        loads = ",".join(f"{300 + 500 * (index + 0.5) / designs:g}" for index in range(designs))
        found = timed(
            "-m", "drawbar", "sweep", "crane", "--vary", f"requirements.load={loads}", "--workers", str(workers)
        )
        print(f"{designs} cranes on {workers}: {found[0]:.0f} s, {found[1]:.3f} GB", flush=True)
        return found

    short, long, alone = sweep(count // 10, 2), sweep(count, 2), sweep(count, 1)
    gain, growth, memory = alone[0] / long[0], long[0] / short[0], long[1] / short[1]
    print(f"two workers are {gain:.2f} times as fast as one")
    print(f"ten times the designs: {growth:.1f} times the time, {memory:.2f} times the memory")
    return gain >= _LEAST_GAIN and growth <= _MOST_GROWTH and memory <= _FLAT_MEMORY


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("machines", nargs="*", metavar="MACHINE")
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("--sweep", type=int, nargs="?", const=400, metavar="DESIGNS")
    arguments = parser.parse_args()
    if arguments.sweep:
        return sweeps(arguments.sweep)
    print("| Machine | T | size | build | Peak memory |\n" + "|---" * 5 + "|")
    met = [machine(name, arguments.repeats) for name in arguments.machines or MACHINES]
    return all(met)


if __name__ == "__main__":
    sys.exit(not main())
