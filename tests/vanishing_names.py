"""Kills the primary of a group whose nodes have names, and prints whether the Sentinels fail over or tilt.

The DNS server then stops answering about the dead one, as Docker's may. The arguments are the six nodes' names.
Those that /etc/hosts is to have as well end with "=". It runs in namespaces of its own, with its own /etc files.
"""

import sys

from fault_hosts import ADDRESSES, BRIDGE, SENTINELS, SERVERS, System, isolate, run
from name_server import name_server
from stack import eventually

isolate()
given = dict(zip(SERVERS + SENTINELS, sys.argv[1:], strict=True))
names = {host: name.rstrip("=") for host, name in given.items()}
files = {
    "resolv.conf": f"nameserver {BRIDGE}\noptions timeout:1 attempts:1\n",  # the shortest wait that there is
    "hosts": "".join(f"{ADDRESSES[host]} {names[host]}\n" for host in given if given[host].endswith("=")),
}
with System() as system, name_server((BRIDGE, 53)) as server:
    server.addresses = {name: ADDRESSES[host] for host, name in names.items()}
    for name, text in files.items():
        (system.folder / name).write_text(text)
        run("mount", "--bind", system.folder / name, f"/etc/{name}")
    system.start_redis(names)
    eventually(system.is_whole)
    del server.addresses[names[SERVERS[0]]]
    system.processes[SERVERS[0]].kill()

    def outcome():
        if all("+tilt" in system.processes[host].log.read_text() for host in SENTINELS):
            return "tilt"
        return "failover" * (system.primary() not in ("", names[SERVERS[0]]))

    print(eventually(outcome))
