"""Long scans: interruption, resumption, shards and MPI."""

import contextlib
import os
import pty
import resource
import shutil
import signal
import subprocess
import tempfile
import time
from pathlib import Path

import pytest
from support import BUILD, PROGRAM, SOURCE, call, run

SCAN = "modes kerr --a 0:0.9:0.1 --mu 0.1:0.3:0.001 --l 1 --m 1"
# So many digits take MPFR, and the scan lasts for seconds.
SLOW = "modes schwarzschild --mu 0.2:0.4:0.001 --l 1 --method direct --digits 32 --threads 1"


def small_disk():
    resource.setrlimit(resource.RLIMIT_FSIZE, (150_001, 150_001))


@pytest.mark.parametrize("sent", [signal.SIGINT, signal.SIGKILL])
def test_an_interrupted_scan_is_finished(sent):
    Path("out.csv").write_text("old")
    scan = subprocess.Popen([PROGRAM, *SLOW.split(), "--output", "out.csv"])
    partial = Path("out.csv.partial")
    while not partial.exists() or partial.stat().st_size < 500:
        assert scan.poll() is None
        time.sleep(0.001)
    scan.send_signal(sent)
    assert scan.wait() == -sent and Path("out.csv").read_text() == "old"
    run(SLOW + " --output out.csv --resume")
    assert Path("out.csv").read_text() == run(SLOW + " --format csv").stdout
    assert os.listdir() == ["out.csv"]


@pytest.mark.parametrize("kind", ["csv", "json", "latex", "table"])
def test_a_full_disk_is_reported_and_survived(kind):
    command = f"{SCAN} --format {kind} --output out"
    assert "cannot write" in run(command, status=1, preexec_fn=small_disk).stderr
    torn = Path("out.partial").read_bytes()
    assert "different request" in run(command + " --resume --digits 11", status=2).stderr
    assert Path("out.partial").read_bytes() == torn
    run(command + " --resume")
    assert Path("out").read_text() == run(f"{SCAN} --format {kind}").stdout


def test_an_unfinished_scan_of_format_1_is_finished():
    command = "modes schwarzschild --mu 0.3,0.1 --l 1"
    Path("out.csv.request").write_text(
        "quasibound scan, format 1\nMODEL schwarzschild\nmu 0.3,0.1\nl 1\nformat csv\n")
    kept = ("model,mu,l,n,field,spectrum,method,re,im,re_error,im_error,status,note\n"
            "schwarzschild,0.3,1,0,scalar,trapped,auto,2.961923464e-01,-9.455651670e-06,"
            "5.1e-11,5.1e-16,ok,kept\n")
    Path("out.csv.partial").write_text(kept + "schwarzschild,0.1,1")
    run(command + " --output out.csv --resume")
    last = run(command + " --format csv").stdout.splitlines(True)[-1]
    assert Path("out.csv").read_text() == kept + last


def test_a_cut_file_is_finished_and_a_foreign_one_is_left_alone():
    whole = run(SCAN + " --format csv").stdout
    Path("out.csv").write_text(whole[:30_000])
    for other in (SCAN + " --digits 9", SCAN.replace("0.1:0.3", "0.2:0.3")):
        run(other + " --output out.csv --resume", status=2)
        assert os.listdir() == ["out.csv"]
    run(SCAN + " --output out.csv --resume")
    assert Path("out.csv").read_text() == whole


def test_a_write_error_on_standard_output_sets_the_status():
    with open("/dev/full", "w") as full:
        assert subprocess.run([PROGRAM, *SCAN.split()], stdout=full).returncode == 1


def test_progress_shows_on_a_terminal_only():
    command = SLOW + " --output out.csv"
    reader, writer = pty.openpty()
    subprocess.run([PROGRAM, *command.split()], stderr=writer, check=True)
    os.close(writer)  # or the read would wait for ever if nothing was shown
    assert b"of 201 rows" in os.read(reader, 4096)
    assert run(SCAN + " --output out.csv").stderr == ""


def test_the_shards_of_the_slurm_example_make_the_whole():
    for task in "123":
        call(SOURCE / "examples/slurm/scan.sh",
             env={"PATH": f"{PROGRAM.parent}:{os.environ['PATH']}",
                  "SLURM_ARRAY_TASK_ID": task, "SLURM_ARRAY_TASK_COUNT": "3"})
    whole = run("modes kerr --a 0:0.99:0.01 --mu 0.05:0.40:0.001 --l 1 --m 1 --format csv").stdout
    assert call("awk", "FNR > 1 || NR == 1", *sorted(Path().glob("rates-*.csv"))) == whole


@pytest.fixture
def open_folder():
    """With the MPI program, for a user other than root, whom mpirun refuses."""
    with tempfile.TemporaryDirectory() as folder:
        os.chmod(folder, 0o777)
        shutil.copy(BUILD / "bin" / "quasibound_mpi", folder)
        yield Path(folder)


def two_ranks(folder, *words, **options):
    user = {"user": "nobody", "group": "nogroup"} if os.geteuid() == 0 else {}
    return subprocess.Popen(
        ["mpirun", "-n", "2", "--oversubscribe", "--timeout", "120", "--mca", "plm", "isolated",
         "--mca", "pml", "ob1", "--mca", "btl", "self,vader", "--mca", "oob_tcp_if_include", "lo",
         *words], cwd=folder, env={"PATH": os.environ["PATH"], "HOME": folder, "TMPDIR": folder},
        **user, **options)


def test_two_mpi_ranks_write_the_same_file(open_folder):
    job = two_ranks(open_folder, "./quasibound_mpi", *SCAN.split(), "--output", "out.json")
    assert job.wait() == 0
    assert (open_folder / "out.json").read_text() == run(SCAN + " --format json").stdout


@pytest.mark.skipif(len(os.sched_getaffinity(0)) < 2, reason="there is one core")
def test_two_ranks_on_two_cores_take_one_each(open_folder):
    def threads_of_second_rank(options):
        scan = "modes kerr --a 0:0.9:0.1 --mu 0.1:0.3:0.001 --l 1 --m 1 --digits 16"
        job = two_ranks(
            open_folder, "--bind-to", "none", "sh", "-c",
            f'[ "$OMPI_COMM_WORLD_RANK" = 0 ] || echo $$; exec ./quasibound_mpi {scan} '
            f"{options} --output out.csv", stdout=subprocess.PIPE,
            preexec_fn=lambda: os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:2]))
        tasks = f"/proc/{int(job.stdout.readline())}/task"
        most = 0
        with contextlib.suppress(FileNotFoundError, ProcessLookupError):
            while job.poll() is None:
                most = max(most, len(os.listdir(tasks)))
                time.sleep(0.005)
        assert job.wait() == 0
        return most

    assert threads_of_second_rank("") < threads_of_second_rank("--threads 2")
