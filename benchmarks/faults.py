"""Random faults under load: python benchmarks/faults.py [SEED...]

Each seed gives a schedule of kills, pauses, partitions and full disks for the whole system with Sentinel. The
clients' history must show that each accepted job completes once and in order, that each refusal is clear, and that
work resumes within 30 s of the failover or of the fault's end. It needs Linux, redis-server, iproute2 and nftables.
"""

import argparse
import os
import random
import signal
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, ExitStack, contextmanager
from pathlib import Path
from typing import NamedTuple

from fault_clients import Clients
from fault_hosts import ADDRESSES, MACHINES, PORTS, SENTINELS, SERVERS, System, isolate
from stack import RELEASES, eventually, read_metric, unpack_release

PROMISE = 30  # seconds
STEPS = 3  # of a schedule
LASTING = 0  # as a step's seconds: the fault stays until work has resumed on another primary

Strike = Callable[[System, list[str], list[str]], AbstractContextManager[None]]


@contextmanager
def kill(system: System, victims: list[str], _: list[str]) -> Iterator[None]:
    for name in victims:
        system.processes[name].kill()
    yield
    for name in victims:
        system.processes[name].start()
    system.wait_for(victims)


@contextmanager
def pause(system: System, victims: list[str], _: list[str]) -> Iterator[None]:
    for name in victims:
        system.processes[name].signal(signal.SIGSTOP)
    yield
    for name in victims:
        system.processes[name].signal(signal.SIGCONT)


@contextmanager
def cut(system: System, victims: list[str], others: list[str]) -> Iterator[None]:
    system.cut(victims, others)
    yield
    system.heal(victims + others)


@contextmanager
def fill(system: System, victims: list[str], _: list[str]) -> Iterator[None]:
    """A server that cannot write its append-only file ends, and is started again as a container would be."""
    (host,) = victims
    system.fill_disk(host)
    yield
    system.clear_disk(host)
    if system.processes[host].running.poll() is not None:
        system.processes[host].start()
        system.wait_for(victims)


class Fault(NamedTuple):
    strike: Strike
    victims: str  # by their roles, which `cast` turns into hosts and processes
    others: str = ""  # from which they are cut off

    def __str__(self) -> str:
        return f"{self.strike.__name__} {self.victims}" + (f" from {self.others}" if self.others else "")


OF_REDIS = (
    Fault(cut, "primary", "servers sentinels"),
    Fault(cut, "primary sentinel", "servers sentinels"),
    Fault(cut, "primary", "sentinels"),
    Fault(cut, "primary", "servers sentinels machines"),
    Fault(cut, "replica", "servers sentinels machines"),
    Fault(cut, "sentinel", "servers sentinels machines"),
    Fault(cut, "machine", "servers sentinels"),
    Fault(cut, "machines", "sentinels"),
    *(Fault(strike, role) for strike in (kill, pause, fill) for role in ("primary", "replica", "sentinel")),
    *(Fault(strike, "primary sentinel") for strike in (kill, pause)),
)
OF_SERVICES = tuple(Fault(strike, kind) for strike in (kill, pause) for kind in PORTS)


class Step(NamedTuple):
    faults: Sequence[Fault]  # at once; that of Redis comes first
    seconds: int

    def __str__(self) -> str:
        return f"{' + '.join(map(str, self.faults))}, {f'{self.seconds} s' if self.seconds else 'lasting'}"


def schedule(seed: int) -> list[Step]:
    """Seed 0 is the short one of the tests: the primary is cut off with a Sentinel, but not from the services."""
    if not seed:
        return [Step([OF_REDIS[1]], LASTING)]
    chance, steps = random.Random(seed), []
    for _ in range(STEPS):
        groups = chance.choices([[OF_REDIS], [OF_SERVICES], [OF_REDIS, OF_SERVICES]], [5, 2, 3])[0]
        faults = [chance.choice(group) for group in groups]
        lasts = "primary" in faults[0].victims and chance.random() < 0.6
        steps.append(Step(faults, LASTING if lasts else chance.randint(1, 25)))
    return steps


def cast(primary: str, chance: random.Random) -> dict[str, Sequence[str]]:
    return {
        "primary": [primary],
        "replica": [chance.choice([host for host in SERVERS if host != primary])],
        "sentinel": [chance.choice(SENTINELS[:2])],  # the services ask these first
        "machine": [chance.choice(MACHINES)],
        "servers": SERVERS,
        "sentinels": SENTINELS,
        "machines": MACHINES,
        **{kind: [f"{kind}-{1 if kind == 'evaluator' else chance.randint(1, 2)}"] for kind in PORTS},
    }


class BrokenPromiseError(Exception):
    """The schedule cannot go on."""


def work_done(system: System) -> dict[str, float]:
    """By the services that clients do not see. One could stay behind while its twin does all the work."""
    counters = {
        "converter": ("sostav_requests_total", {"code": "OK"}),
        "evaluator": ("sostav_sentences_total", {}),
    }
    return {
        name: read_metric(process.metrics, counter, **labels)
        for name, process in system.processes.items()
        for kind, (counter, labels) in counters.items()
        if name.startswith(kind)
    }


def resumes(system: System, clients: Clients, since: str) -> float:
    """The seconds from now until work has resumed everywhere."""
    moment, before = time.monotonic(), work_done(system)
    while True:
        missing = clients.awaited(moment) or [
            f"new work by {name}" for name, done in work_done(system).items() if done <= before[name]
        ]
        if not missing:
            return time.monotonic() - moment
        if time.monotonic() - moment > PROMISE:
            raise BrokenPromiseError(f"{PROMISE} s after {since}, these are missing: {', '.join(missing)}")
        time.sleep(0.3)


def take(step: Step, system: System, clients: Clients, chance: random.Random) -> float:
    """Returns the longest time that work took to resume."""
    eventually(system.is_whole, 90)
    old = eventually(system.primary)
    roles = cast(next(host for host in SERVERS if ADDRESSES[host] == old), chance)
    waits = []
    with ExitStack() as of_redis:
        with ExitStack() as brief:
            for fault in step.faults:
                victims = [name for role in fault.victims.split() for name in roles[role]]
                others = [
                    name for role in fault.others.split() for name in roles[role] if name not in victims
                ]
                clients.struck.update(victims)
                held = of_redis if fault in OF_REDIS else brief
                held.enter_context(fault.strike(system, victims, others))
            time.sleep(step.seconds)
            if step.seconds == LASTING:
                eventually(lambda: system.primary() not in ("", old), 60)
            else:
                of_redis.close()
        if step.seconds == LASTING:
            waits.append(resumes(system, clients, "the failover"))
    return max([*waits, resumes(system, clients, "the fault's end")])


def play(seed: int, system: System) -> bool:
    gateways = {f"gateway-{n}": f"{ADDRESSES[host]}:{PORTS['gateway']}" for n, host in enumerate(MACHINES, 1)}
    chance, longest = random.Random(seed), 0.0
    with Clients(gateways, seed) as clients:
        try:
            resumes(system, clients, "the start")
            for step in schedule(seed):
                print(f"  {time.strftime('%X')} {step}", flush=True)
                longest = max(longest, take(step, system, clients, chance))
            clients.audit()
        except (BrokenPromiseError, TimeoutError, RuntimeError) as error:
            clients.problems.append(str(error))
        problems = list(dict.fromkeys(clients.problems))
    for line in (*problems, *(f"refused {count} times: {why}" for why, count in clients.refusals.items())):
        print(f"  {line}")
    verdict = "FAILED" if problems else f"passed, and work resumed within {longest:.1f} s"
    load = os.getloadavg()[0]  # far above the number of cores, it may break a promise of time by itself
    print(
        f"seed {seed}: {verdict}; {len(clients.jobs)} jobs, {len(clients.calls)} calls, load {load:.1f}",
        flush=True,
    )
    return not problems


def main() -> bool:
    options = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    options.add_argument("seeds", nargs="*", type=int, default=range(1, 31), help="[default: 1 to 30]")
    options.add_argument("--release", choices=RELEASES, help="run its services, and not this checkout's")
    options.add_argument("--logs", type=Path, help="an existing folder in which to keep the services' logs")
    given = options.parse_args()
    isolate()
    seeds, failed = list(given.seeds), False
    while seeds:  # one system serves until a schedule fails
        with System(given.logs) as system:
            system.start_redis()
            system.start_services(given.release and unpack_release(given.release, system.folder / "release"))
            while seeds and (passed := play(seeds.pop(0), system)):
                pass
            failed |= not passed
    return failed


if __name__ == "__main__":
    sys.exit(main())
