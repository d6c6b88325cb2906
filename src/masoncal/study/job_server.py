"""Spare a local run's jobs their imports, which take longer than most of the jobs do.

`masoncal run` starts one server that imports the libraries. A job's command hands its arguments to the server,
which forks a process for it. Where there is no server, as on a cluster, the command does the job itself.
"""

import gc
import importlib
import json
import os
import select
import signal
import socket
import struct
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

# Every job records the versions of these, so that its record is the same with a server and without.
SHARED_PACKAGES = ("numpy", "pandas", "pandera", "pyarrow", "scipy")
_FOR_TABLES = ("masoncal.jobs.execution", "scipy.stats")
_FOR_FIGURES = ("matplotlib.figure", "matplotlib.backends.backend_agg", "matplotlib.backends.backend_pdf")
_ADDRESS = "MASONCAL_JOB_SERVER"
_TAKEN = b"+"
_LONGEST_REQUEST = 2**16
_OUTPUT_STREAMS = (1, 2)


@contextmanager
def running(report: bool) -> Iterator[None]:
    """The server ends when its standard input closes, and so also if this process is killed."""
    try:
        listener = _new_socket()
        listener.bind("")  # Linux picks a name outside the file system, so nothing is left behind
        listener.listen()
    except OSError:
        yield
        return
    modules = _FOR_TABLES + _FOR_FIGURES if report else _FOR_TABLES
    command = [sys.executable, "-P", "-m", "masoncal.jobs", "--serve", str(listener.fileno()), *modules]
    with listener:
        server = subprocess.Popen(command, stdin=subprocess.PIPE, pass_fds=[listener.fileno()])
        os.environ[_ADDRESS] = listener.getsockname().hex()
    try:
        with server:
            yield
    finally:
        del os.environ[_ADDRESS]


def delegate(arguments: list[str]) -> int | None:
    """Have the server do the job, and return its exit status. None if no server takes it."""
    if _ADDRESS not in os.environ:
        return None
    with _new_socket() as connection:
        try:
            connection.connect(bytes.fromhex(os.environ[_ADDRESS]))
            request = json.dumps([os.getcwd(), arguments]).encode()  # noqa: PTH109
            socket.send_fds(connection, [request], _OUTPUT_STREAMS)
            if connection.recv(1) != _TAKEN:
                return None
        except OSError:
            return None
        if status := connection.recv(1):
            return status[0]
    print(f"{' '.join(arguments)}: the job was killed, perhaps for want of memory", file=sys.stderr)
    return 1


def serve(descriptor: int, modules: list[str], do_job: Callable[[list[str]], int]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    for name in modules:
        importlib.import_module(name)
    gc.freeze()  # so that no job's collector walks through the libraries, and copies their pages
    with socket.socket(fileno=descriptor) as listener:
        while sys.stdin not in select.select([listener, sys.stdin], [], [])[0]:
            with listener.accept()[0] as connection:
                if _is_from_this_user(connection) and os.fork() == 0:
                    try:
                        listener.close()
                        _answer(connection, do_job)
                    finally:
                        os._exit(0)
            _reap(os.WNOHANG)
    _reap(0)


def _new_socket() -> socket.socket:
    return socket.socket(socket.AF_UNIX, socket.SOCK_SEQPACKET)


def _is_from_this_user(connection: socket.socket) -> bool:
    credentials = struct.Struct("iII")
    _, user, _ = credentials.unpack(connection.getsockopt(socket.SOL_SOCKET, socket.SO_PEERCRED, credentials.size))
    return user == os.geteuid()


def _answer(connection: socket.socket, do_job: Callable[[list[str]], int]) -> None:
    import fcntl

    request, streams, _, _ = socket.recv_fds(connection, _LONGEST_REQUEST, len(_OUTPUT_STREAMS))
    folder, arguments = json.loads(request)
    os.chdir(folder)
    for theirs, ours in zip(streams, _OUTPUT_STREAMS, strict=True):
        os.dup2(theirs, ours)
    signal.signal(signal.SIGINT, signal.default_int_handler)
    # If the job's command is killed, its end of the connection closes, and SIGIO ends this process.
    fcntl.fcntl(connection, fcntl.F_SETOWN, os.getpid())
    fcntl.fcntl(connection, fcntl.F_SETFL, os.O_ASYNC)
    connection.send(_TAKEN)
    connection.send(bytes([do_job(arguments)]))


def _reap(options: int) -> None:
    with suppress(ChildProcessError):
        while os.waitpid(-1, options)[0]:
            pass
