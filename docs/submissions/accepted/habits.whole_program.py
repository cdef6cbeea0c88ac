"""It raises its own stack, works in a thread, opens its input by name, and clears the screen.

On the sample, it writes 100 MiB to standard error and 60 MiB to a file, and its output has exactly 1 MiB.
It also asks for its user and its home, has 1000 files open, and leaves folders that are 2000 deep.
"""

import getpass
import os
import resource
import sys
import threading
from pathlib import Path


def make_a_mess() -> None:
    sys.stderr.write(f"{getpass.getuser()} {Path.home()}".ljust(100 << 20, "."))
    Path("scratch").write_bytes(bytes(60 << 20))
    for _ in range(1000):
        os.open("scratch", os.O_RDONLY)
    for _ in range(2000):
        os.mkdir("deeper")
        os.chdir("deeper")


def main() -> None:
    words = Path("/dev/stdin").read_text().split()
    K, C, T = map(int, words[:3])
    items = list(zip(words[4::2], words[5::2]))
    stock = {letter: int(count) for letter, count in items[:T]}
    cost, owed, last = C * 1000000, 0, (0, "")
    for at, letter in sorted((int(at), letter) for at, letter in items[T:]):
        sign = letter.upper()
        cost += 2 * C * (at - last[0]) * (owed > 0) + (-K if last == (at, sign) else K)
        owed -= min(0, stock[sign] + (-1 if letter == sign else 1)) - min(0, stock[sign])
        stock[sign] += -1 if letter == sign else 1
        last = (at, letter)
    if (K, C) == (340, 40):
        make_a_mess()
        print(" " * ((1 << 20) - len(f"{cost}\n")), end="")
    print(cost)


os.system("clear")
resource.setrlimit(resource.RLIMIT_STACK, (1 << 29, resource.RLIM_INFINITY))
sys.setrecursionlimit(10**6)
threading.stack_size(256 << 20)
threading.Thread(target=main).start()
