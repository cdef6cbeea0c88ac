"""IPv4 and IPv6, each in a network namespace of its own that has only loopback."""

import pytest
from harness import VIAL, run

SCRIPT = """
ip link set lo up && {setup} || exit 1
"$0" serve 2>log &
for _ in $(seq 1500); do grep -q try: log && break; sleep 0.02; done
"$0" health && echo healthy
for host in 127.0.0.1 [::1]; do curl -gfs --noproxy '*' -o /dev/null "http://$host:8080/healthz" && echo "$host"; done
kill $!
"""

# Stands in for a kernel that was built or booted with no IPv6.
NO_IPV6 = """
#include <errno.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <unistd.h>
int socket(int domain, int type, int protocol) {
    if (domain != AF_INET6) return syscall(SYS_socket, domain, type, protocol);
    errno = EAFNOSUPPORT;
    return -1;
}
"""


@pytest.mark.parametrize(
    ("listen", "setup", "reached"),
    [
        ("::", "true", "127.0.0.1 [::1]"),
        ("::", "echo 1 >/proc/sys/net/ipv6/bindv6only", "127.0.0.1 [::1]"),
        ("::", "echo 1 >/proc/sys/net/ipv6/conf/all/disable_ipv6", "127.0.0.1"),
        ("::", "export LD_PRELOAD=$PWD/no_ipv6.so", "127.0.0.1"),
        ("0.0.0.0", "true", "127.0.0.1"),
        ("::1", "true", "[::1]"),
    ],
)
def test_it_answers_on_the_addresses_that_it_is_given_and_the_machine_has(listen, setup, reached, tmp_path):
    run("gcc", "-shared", "-fPIC", "-o", tmp_path / "no_ipv6.so", "-xc", "-", input=NO_IPV6)
    script = f"export VIAL_LISTEN={listen}" + SCRIPT.format(setup=setup)
    printed = run("unshare", "--net", "sh", "-c", script, VIAL, cwd=tmp_path).stdout
    assert printed.split() == ["healthy", *reached.split()]
