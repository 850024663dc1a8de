"""Runs jobs on dask.distributed, a few per worker at a time."""

import itertools
import logging
import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from importlib.util import find_spec
from typing import Any

from drawbar.calc.inputs import InputError
from drawbar.sweeping.job import Answer, answer, fingerprint

_LOOPBACK = "127.0.0.1"
_QUEUED_PER_THREAD = 3
_CONNECT_SECONDS = 10


def require_dask() -> None:
    if find_spec("distributed") is None:
        raise InputError('sweeps need Dask: in Drawbar\'s folder, run `pip install ".[sweep]"`')


@contextmanager
def connected(scheduler: str | None, workers: int | None, jobs: int, progress: Callable[[str], None]) -> Iterator[Any]:
    """A client of the given scheduler, or of a cluster on this machine that lives as long as the block."""
    import dask.config
    from distributed import Client, LocalCluster

    with ExitStack() as stack:
        if scheduler is None:
            count = workers or min(os.cpu_count() or 1, jobs)
            progress(f"Starting {count} worker{'s' * (count > 1)}")
            # Its profiler keeps an hour of call stacks for a dashboard that is not shown.
            stack.enter_context(dask.config.set({"distributed.worker.profile.enabled": False}))
            cluster = LocalCluster(
                n_workers=count,
                threads_per_worker=1,
                host=_LOOPBACK,
                dashboard_address=f"{_LOOPBACK}:0",
                scheduler_kwargs={"dashboard": False},
                memory_limit=0,
                silence_logs=logging.CRITICAL,
            )
            client = stack.enter_context(Client(stack.enter_context(cluster), set_as_default=False))
        else:
            try:
                client = stack.enter_context(Client(scheduler, timeout=_CONNECT_SECONDS, set_as_default=False))
            except (OSError, ValueError) as error:
                raise InputError(f"cannot reach the scheduler at {scheduler}: {error}") from error
            if not client.nthreads():
                progress("The scheduler has no workers yet; waiting for one")
        yield client


def answers(client: Any, jobs: Iterable[tuple[str, str]], build: bool) -> Iterator[tuple[str, Answer, bytes]]:
    """`jobs` are (key, design text). Dask gives a lost worker's jobs to another."""
    from distributed import KilledWorker, as_completed

    waiting = iter(jobs)
    keys: dict[Any, str] = {}
    running = as_completed(loop=client.loop)

    def top_up() -> None:
        room = _QUEUED_PER_THREAD * max(sum(client.nthreads().values()), 1) - len(keys)
        for key, text in itertools.islice(waiting, max(room, 0)):
            future = client.submit(answer, text, build, fingerprint(), pure=False)
            keys[future] = key
            running.add(future)

    top_up()
    for future in running:
        try:
            found, files = future.result()
        except KilledWorker:
            found, files = Answer(False, "Every worker that took this design died."), b""
        except InputError:
            raise
        except ModuleNotFoundError as error:
            raise InputError(f"a worker cannot run Drawbar ({error}); install it on every worker") from error
        except (ArithmeticError, LookupError, TypeError, ValueError) as error:
            found, files = Answer(False, f"The calculation failed: {type(error).__name__}: {error}"), b""
        key = keys.pop(future)
        future.release()
        top_up()
        yield key, found, files
