"""A stand-in for isolate, which no registry has. It needs root, and is no sandbox for strangers' code.

It has the namespaces, the folder rules and the report that the worker relies on, and the faults that the worker must
avoid: it fails on deep folders, a failed --init spoils the box, and all boxes share the mounts under /dev, as before
2.6. It sets no limits. Its first argument is its own folder, where `log` gets each call, a file `full` makes --init
fail, and each line of `reports` replaces the report of one run of vial.py.
"""

import contextlib
import ctypes
import getopt
import os
import signal
import sys

USER = 60000
NEWNS, NEWPID = 0x20000, 0x20000000
RDONLY, REMOUNT, BIND, REC, PRIVATE = 1, 32, 4096, 16384, 1 << 18
RULES = ["box=./box:rw", "bin", "dev:dev", "lib", "lib64:maybe", "proc=proc:fs", "tmp:tmp", "usr"]
FLAGS = "box-id= cg cg-mem= chdir= cleanup dir= init meta= open-files= processes= run silent time= wait wall-time="

libc = ctypes.CDLL(None)
home, *words = sys.argv[1:]
given, command = getopt.getopt([it + "=0" * (it == "--processes") for it in words], "b:s", FLAGS.split())
options = {("--box-id" if name == "-b" else name): value for name, value in given}
box = f"{home}/{options.get('--box-id', 0)}"


def die(message):
    print(message, file=sys.stderr)
    os._exit(2)


def read(path):
    with contextlib.suppress(FileNotFoundError), open(path) as file:
        return file.read()


def write(path, text, mode="w"):
    with open(path, mode) as file:
        file.write(text)


def walk(path, depth=0):
    """Each path, after all that is inside it."""
    if depth > 100:
        die("Too many open files")
    if os.path.isdir(path) and not os.path.islink(path):
        for name in os.listdir(path):
            yield from walk(f"{path}/{name}", depth + 1)
    yield path


def remove_box():
    for path in walk(box) if os.path.exists(box) else []:
        (os.rmdir if os.path.isdir(path) and not os.path.islink(path) else os.remove)(path)


def mount(source, target, kind, flags):
    if libc.mount(source.encode(), target.encode(), kind.encode(), flags, None):
        die(f"Cannot mount {source} on {target}")


def enter():
    rules = {}
    for rule in RULES + [value for name, value in given if name == "--dir"]:
        places, *flags = rule.split(":")
        inside, _, outside = places.lstrip("/").partition("=")
        rules[inside] = (f"./tmp/{inside}" if "tmp" in flags else outside or f"/{inside}", flags)
    rules = {name: it for name, it in rules.items() if "maybe" not in it[1] or os.path.isdir(it[0])}
    libc.unshare(NEWNS)
    mount("none", "/", "", REC | PRIVATE)
    os.makedirs("root", exist_ok=True)
    mount("none", "root", "tmpfs", 0)
    os.chmod("root", 0o755)
    for inside in rules:
        os.makedirs(f"root/{inside}", exist_ok=True)
    for inside, (outside, flags) in rules.items():
        if "tmp" in flags:
            os.makedirs(outside, exist_ok=True)
            os.chown(outside, USER, USER)
            os.chmod(outside, 0o700)
        mount(outside, f"root/{inside}", outside, 0 if "fs" in flags else BIND | REC * ("norec" not in flags))
        if not {"rw", "tmp"} & set(flags):
            mount("none", f"root/{inside}", "", REMOUNT | BIND | RDONLY)
    os.chroot("root")
    os.setgroups([])
    os.setgid(USER)
    os.setuid(USER)
    os.chdir(options.get("--chdir", "/box"))
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    os.execve(command[0], command, {})


def run():
    """This process is the keeper, its child the proxy, and the proxy's child the program."""
    os.chdir(box)
    for path in walk("box"):
        os.lchown(path, USER, USER)
    results = os.pipe()
    libc.unshare(NEWPID)
    if not (proxy := os.fork()):
        if not (program := os.fork()):
            enter()
        os.write(results[1], str(os.waitstatus_to_exitcode(os.waitpid(program, 0)[1])).encode())
        os._exit(0)
    os.close(results[1])
    signal.signal(signal.SIGTERM, lambda *_: os.kill(proxy, signal.SIGKILL))
    usage, status = os.wait4(proxy, 0)[2], os.read(results[0], 9)
    for path in walk("box"):
        os.lchown(path, 0, 0)
    ending = "message:Interrupted" if not status else f"exit{'sig' if int(status) < 0 else 'code'}:{abs(int(status))}"
    report = f"time:{usage.ru_utime:.3f} max-rss:{usage.ru_maxrss} {ending}"
    if command[-2:] == ["python3", "vial.py"] and (reports := read(f"{home}/reports")):
        report, _, rest = reports.partition("\n")
        write(f"{home}/reports", rest)
    write(options.get("--meta", os.devnull), report.replace(" ", "\n"))
    sys.exit(status != b"0")


os.umask(0o022)
write(f"{home}/log", " ".join(words) + "\n", "a")
mode, state = "cg" if "--cg" in options else "plain", read(f"{box}.lock")
if state and not state.startswith(mode):
    die("This box has another control group mode")
if "--init" in options:
    write(f"{box}.lock", mode)
    remove_box()
    if os.path.exists(f"{home}/full"):
        die("No space left on device")
    os.makedirs(f"{box}/box")
    write(f"{box}.lock", f"{mode} ready")
    print(box)
elif "--cleanup" in options:
    remove_box()
    write(f"{box}.lock", "")
elif state == f"{mode} ready":
    run()
else:
    die("This box is not ready")
