"""Tables as people save them: each is read as it was meant, or is refused by name."""

import csv
import json
import os
import pty
import resource
import subprocess
from pathlib import Path

import pytest
from support import PROGRAM, SOURCE, rows, run

SAVED = SOURCE / "tests/support/tables"
CHECK = "validate t --tolerance 1e-6 --model schwarzschild"
READERS = ["modes schwarzschild --input", "validate --model schwarzschild"]
# The level with mu = 0.3, l = 1, and the axial ringdown with l = 2.
RE, IM, WIDTH = "0.2961923464", "-9.45565167e-06", "9.45565167e-06"
OMEGA = f"{RE},{IM}"
RINGDOWN = "0.3736716844,-0.0889623157"


def save(text):
    Path("t").write_bytes(text.encode() + b"\n")


@pytest.mark.parametrize("case", csv.DictReader((SAVED / "index.csv").read_text().splitlines()),
                         ids=lambda case: case["file"])
def test_a_saved_table(case):
    words = [SAVED / case["file"] if word == "FILE" else word for word in case["command"].split()]
    done = run(*words, "--format", "json", status=int(case["status"]))
    assert case["message"] in done.stdout + done.stderr
    if done.returncode != 2:
        assert len(json.loads(done.stdout)) == int(case["rows"])


@pytest.mark.parametrize("header", [
    "mu,l,Re ω,Im ω", "μ,ℓ,ω_R,ω_I", "Mμ,ell,Re(Mω),Im(Mω)", "mu*M,L,M*omega_R,M*omega_I",
    "alpha,multipole,real,imaginary", "mu,l,omega.real,omega.imag", "mu,l,Re[w],Im[w]",
    "mu,l,omegaRe,omegaIm", "mu,l,freq_re,freq_im", "mu,l,Real part,Imaginary part",
    "mu [1/M],l,re [1/M],im [1/M]", "field mass,l,w_re,w_im", "MU,L,RE,IM", "mu,l,omega,omega_i",
    r"$\mu M$,$\ell$,$\Re(\omega)$,$\Im(\omega)$", "mu,l,Re{omega},Im{omega}",
    "mu,l,ReOmega,ImOmega", "mu_s,l,wr,wi", "mu,l,re_w,im_w", "mu,l,Re(ωM),Im(ωM)",
    "mu,l,real(omega),imag(omega)", "mu,l,omega (real),omega (imag)", "mu*M,l,re*M,im*M",
    "mu,l=m,re,im",
])
def test_the_usual_names(header):
    save(f"{header}\n0.3,1,{OMEGA}")
    assert [row["verdict"] for row in rows(CHECK)] == ["scored"]


@pytest.mark.parametrize("header, right, wrong", [
    ("mu,l,re,-im", f"0.3,1,{RE},{WIDTH}", f"0.3,1,{OMEGA}"),
    ("mu,l,re,−Im(Mω)", f"0.3,1,{RE},{WIDTH}", f"0.3,1,{OMEGA}"),
    ("mu,l,re,Im(-omega)", f"0.3,1,{RE},{WIDTH}", f"0.3,1,{OMEGA}"),
    ("mu,l,re,- omega_I", f"0.3,1,{RE},{WIDTH}", f"0.3,1,{OMEGA}"),
    ("mu,l,re,'-Im(omega)", f"0.3,1,{RE},{WIDTH}", f"0.3,1,{OMEGA}"),
    ("mu,l,re,`-Im(omega)`", f"0.3,1,{RE},{WIDTH}", f"0.3,1,{OMEGA}"),
    ("M mu l M Re(omega) -M Im(omega)", f"0.3 1 {RE} {WIDTH}", f"0.3 1 {RE} {IM}"),
    ("mu,l,Re,-Im\n,,omega,omega", f"0.3,1,{RE},{WIDTH}", f"0.3,1,{OMEGA}"),
    ("mu,l,re,minus_im", f"0.3,1,{RE},{WIDTH}", f"0.3,1,{OMEGA}"),
    ("mu,l,re,-10^6 Im(omega)", f"0.3,1,{RE},9.45565167", f"0.3,1,{RE},{WIDTH}"),
    ("mu,l,re,Im(omega) x -10^6", f"0.3,1,{RE},9.45565167", f"0.3,1,{RE},-9.45565167"),
    ("mu,l,re,Im(omega) (10^-6)", f"0.3,1,{RE},-9.45565167", f"0.3,1,{OMEGA}"),
    ("2Mmu,l,2M omega_R,2M omega_I", "0.6,1,0.5923846928,-1.891130334e-5", f"0.3,1,{OMEGA}"),
])
def test_a_sign_or_a_factor_in_a_header_is_obeyed(header, right, wrong):
    save(f"{header}\n{right}\n{wrong}")
    assert [row["verdict"] for row in rows(CHECK, status=1)] == ["scored", "miss"]


@pytest.mark.parametrize("omega", [
    f"{RE}{IM}j", f"({RE}{IM}j)", f"{RE} - {WIDTH} i", f"{RE}-i{WIDTH}", f"{RE} - i*{WIDTH}",
    f"{RE} - 9.45565167*^-6*I", f"{RE}`20. - 9.45565167`20.*^-6 I", f"({RE},-9.45565167D-06)",
    f"( {RE} , {IM} )", f"{RE} − 9.45565167×10⁻⁶ i", f"{RE} - {WIDTH}im", f"{RE}+{IM}i",
    f"Complex[{RE}, -9.45565167*^-6]", rf"${RE} - 9.45565167\times10^{{-6}}\,\mathrm{{i}}$",
    f"np.complex128({RE}{IM}j)", f"{RE} - 0.00000945565167ⅈ", f"{RE}{IM}*1j",
    f"{RE} - 9.45565167(-6)i", f"({RE},-0.945565167-005)",
])
@pytest.mark.parametrize("line", ["{}\t{}\t{}", "{} {} {}", '{},{},"{}"', "| {} | {} | {} |"])
def test_a_complex_number_in_one_cell(omega, line):
    save(line.format("mu", "l", "omega") + "\n" + line.format("0.3", "1", omega))
    assert [float(row["im_digits"]) > 8 for row in rows(CHECK)] == [True]


@pytest.mark.parametrize("text", [
    f"mu,l,re,im\n0.3,1,{OMEGA}\n\nl,mu,im,re\n1,0.3,{IM},{RE}",
    f"! mu l re im\n0.3 1 {RE} {IM}\n! a remark\n0.3 1 {RE} {IM}",
    f"// mu l re im\n0.3 1 {RE} {IM} # first\n0.3 1 {RE} {IM}",
    f"# 1: mu\n# 2: l\n# 3: Re omega\n# 4: Im omega\n0.3 1 {RE} {IM}\n0.3 1 {RE} {IM}",
    f"# (1) mu (2) l (3) re (4) im\n0.3 1 {RE} {IM}\n0.3 1 {RE} {IM}",
    f"# [1]mu [2]l [3]re [4]im\n0.3 1 {RE} {IM}\n0.3 1 {RE} {IM}",
    f"+--+--+\n| mu | l | re | im |\n+==+==+\n| 0.3 | 1 | {RE} | {IM} |\n"
    f"| 0.3 | 1 | {RE} | {IM} |\n+--+--+",
    f"## Levels\n\nFrom run 7.\n\nmu | l | `re` | **im**\n:-:|--:|---|---\n0.3 | 1 | {RE} | {IM}\n"
    f"0.3 | 1 | {RE} | {IM}\n\nThat is all.",
    "\\begin{table}[h]\n\\caption{Levels of 2 fields}\n\\begin{tabular}{cc|cc}\\toprule\n"
    "$M\\mu$ & $l$ & \\multicolumn{2}{c}{$M\\omega$} \\\\\n & & Re & Im \\\\ \\midrule\n"
    f"\\multirow{{2}}{{*}}{{0.3}} & 1 & {RE} & ${IM}$ \\\\\n & 1 & {RE} &\n \\num{{{IM}}}\n"
    "\\end{tabular}\n\\end{table}",
    f"mu  l  Re omega  Im omega\n[1/M] [-] [1/M] [1/M]\n0.3 1 {RE} {IM}\n0.3 1 {RE} {IM}",
    f'"mu" "l" "re" "im"\n"1" 0.3 1 {RE} {IM}\n"2" 0.3 1 {RE} {IM}',
    f'{{"mu": 0.3, "l": 1, "re": {RE}, "im": {IM}}}\n{{"l": 1, "mu": "3/10", "omega": [{OMEGA}]}}',
    f'[{{"mu": 0.3, "l": 1, "omega": {{"re": {RE}, "im": {IM}}}}},\n'
    f'{{"mu": 0.3, "l": 1, "omega": "{RE}{IM}j"}}]',
    f'mu,l,re,im,note\r\n0.3,1,{OMEGA},"a ""b"",\r\n# c\r\n\r\n1,2"\r\n0.3,1,{OMEGA},',
    f"sep=;\nmu;l;re;im\n0,3;1;{OMEGA.replace(',', ';').replace('.', ',')}\n"
    f"0,3;1;{OMEGA.replace(',', ';').replace('.', ',')}",
    f"id mu l re im time_s\n#1 0.3 1 {RE} {IM} 2.5\n#2 0.3 1 {RE} {IM} 2.5",
    f"| # | mu | l | re | im |\n| (1) | (2) | (3) | (4) | (5) |\n| 1 | 0.3 | 1 | {RE} | {IM} |\n"
    f"| 2 | 0.3 | 1 | {RE} | {IM} |",
    f"mu,l,Frequency\n0.3,1,{RE}{IM}i\n0.3,1,±{RE}{IM}i",
    "```json\n// levels\n[" + 2 * f'{{"mu": 0.3, "l": 1, "re": {RE}, "im": {IM}}},' + "]\n```",
    "\\begin{tabular}{llll}\rmu & l & re & im \\\\\r" + 2 * f"0.3 & 1 & {RE} & {IM} \\\\\r"
    + "\\end{tabular}\r",
    f"field,l,spectrum,re,im\ngravitational,2,QNM,{RINGDOWN}\nodd,2,QNM,{RINGDOWN}",
    f"s,l,spectrum,re,im\n-2,2,QNM,{RINGDOWN}\n2,2,ringdown,-{RINGDOWN}",
])
def test_an_ordinary_layout(text):
    save(text)
    assert [row["verdict"] for row in rows(CHECK)] == ["scored"] * 2


@pytest.mark.parametrize("row", [
    "#N/A,#N/A,0.3,1", "#DIV/0!,,0.3,1", f"{RE},NaN,0.3,1", f"{RE},-,0.3,1", f",{IM},0.3,1",
    "nan,nan,0.3,1", f"{RE},#ZAHL!,0.3,1", "#WERT!,#WERT!,0.3,1", "#SPILL!,#SPILL!,0.3,1",
    "########,########,0.3,1", f"{RE},Infinity,0.3,1", f"{RE},****,0.3,1",
])
@pytest.mark.parametrize("separator", [",", "\t", ";"])
def test_a_missing_number_is_a_miss(row, separator):
    good = f"{OMEGA},0.3,1"
    for lines in ([row, good], [good, row]):
        save("\n".join(["re,im,mu,l", *lines]).replace(",", separator))
        assert [score["verdict"] == "scored" for score in rows(CHECK, status=1)] == [
            line == good for line in lines]


def test_a_key_that_one_object_lacks_is_a_miss():
    save(f'[{{"mu": 0.3, "l": 1, "re": {RE}}}, {{"mu": 0.3, "l": 1, "re": {RE}, "im": {IM}}}]')
    assert [score["verdict"] for score in rows(CHECK, status=1)] == ["miss", "scored"]


@pytest.mark.parametrize("text, phrase", [
    (f"mu,l,re,gamma\n0.3,1,{OMEGA}", "--columns mu,l,re,NAME or --columns mu,l,re,_"),
    (f"mu,l,re,Im(omega)-\n0.3,1,{OMEGA}", "column 4"),
    (f"mu,l,re,omega - imag\n0.3,1,{OMEGA}", "column 4"),
    (f"mu,l,re,im_check\n0.3,1,{OMEGA}", "column 4"),
    (f"mu,l,frequency\n0.3,1,{RE}", "column 3"),
    (f"mu,l,re,|Im|\n0.3,1,{RE},{WIDTH}", "column 4 (|Im|)"),
    (f"mu,l,re,Im (x 10^-6)\n0.3,1,{RE},-9.45565", "column 4"),
    (f"mu,l,re,im,re\n0.3,1,{OMEGA},0.4", "second column"),
    (f"mu,l,k,re,im\n0.3,1,1,{OMEGA}", "column 3 (k)"),
    (f"mu,l,i,re,im\n0.3,1,1,{OMEGA}", "column 3 (i)"),
    (f"mu,l,re,im,\n0.3,1,{OMEGA},7", "column 5"),
    (f"mu,l,re,decay time\n0.3,1,{RE},1e5", "column 4"),
    (f"M,mu,l,re,im\n0.5,0.3,1,{OMEGA}", "column 1 (M)"),
    (f"mu,l,a,re,im\n0.3,1,0.5,{OMEGA}", "no option '--a'"),
    (f"# n = 1\nmu,l,re,im\n0.3,1,{OMEGA}", "line 1: this sets n = 1"),
    (f"mu,l,re,im\n0.3,1,{OMEGA}\nn=1\n0.3,1,{OMEGA}", "line 3: this sets n = 1"),
    (f"n=0\nmu,l,re,im\n0.3,1,{OMEGA}\nn=1\n0.3,1,{OMEGA}", "earlier rows have 0"),
    (f"id mu l re im\nA 0.3 1 {RE} {IM}\nB 0.4 1 error: no root found", "line 3"),
    (f"0.3,1,{OMEGA}\nmu,l,re,im\n0.3,1,{OMEGA}", "line 1"),
    (f"mu l re im\n0.3 1 {RE} {IM}\n0.3 1 did not converge", "line 3"),
    (f"mu l re im\n0.3 1 {RE} {IM}\n0.4 1 error: no root found", "line 3"),
    (f"mu,l,re,im\n0.3,1,{OMEGA}\n0.3,1,{RE}", "line 3"),
    (f'[{{"mu": 0.3, "l": 1, "re": {RE}}},', "ends inside"),
])
def test_a_doubt_stops_the_run(text, phrase):
    save(text)
    assert phrase in run(CHECK, status=2).stderr


def test_the_advice_of_a_refusal_settles_it():
    save(f"mass,l,N,re,im\n0.3,1,2,{OMEGA}")
    assert "--columns mu,l,N,re,im" in run(CHECK, status=2).stderr
    assert "--columns mu,l,principal,re,im" in run(CHECK, "--columns", "mu,l,N,re,im",
                                                   status=2).stderr
    assert "'principal' as n" in run(CHECK, "--columns", "mu,l,principal,re,im").stdout


def test_the_summary_says_which_column_was_read_as_what():
    save(f"Mmu,ell,Re(omega),-Im(omega),time\n0.3,1,{RE},{WIDTH},3")
    assert ("Columns read: 'Mmu' as mu, 'ell' as l, 'Re(omega)' as re, "
            "'-Im(omega)' as im (times -1); passed over: 'time'.") in run(CHECK).stdout


def test_a_constant_may_not_contradict_a_column():
    save(f"mu,l,re,im\n0.3,1,{OMEGA}")
    assert "both an option and a column" in run(CHECK + " --l 2", status=2).stderr


def test_nearest_finds_the_overtone():
    save("mu,l,re,im\n0.34,1,0.3386122827,-1.050921118e-05")
    run(CHECK, status=1)
    assert "n=2" in rows(CHECK + " --nearest")[0]["case"]


def long_table(count):
    with open("t", "w") as table:
        table.write("mu,l,re,im\n")
        table.writelines(f"0.3,1,{OMEGA}\n" for _ in range(count))


@pytest.mark.parametrize("command", READERS)
def test_rows_come_out_before_a_table_has_ended(command):
    long_table(12_000)
    with open("out", "w") as out, subprocess.Popen(
            [PROGRAM, *command.split(), "-", "--format", "csv"], stdin=subprocess.PIPE,
            stdout=subprocess.PIPE, stderr=out) as program:
        feeder = subprocess.Popen(["cat", "t"], stdout=program.stdin)
        assert program.stdout.readline() and program.stdout.readline()
        assert program.poll() is None
        program.kill()
        feeder.wait()


@pytest.mark.parametrize("command", READERS)
def test_memory_does_not_grow_with_a_table(command):
    def peak_kilobytes(count):
        long_table(count)
        report = run("-f %M", PROGRAM, *command.split(), "t", "--output", "out.json",
                     program="/usr/bin/time")
        assert len(json.loads(Path("out.json").read_text())) == count
        return int(report.stderr.split()[-1])

    assert peak_kilobytes(120_000) < peak_kilobytes(20_000) + 8_000


def test_a_fault_on_a_late_page_is_named_and_the_scan_resumes_once_it_is_mended():
    cases = "mu,l\n" + "0.3,1\n" * 20_000
    save(cases + "0.3,-1")
    command = "modes schwarzschild --input t --output out.csv"
    assert "line 20002" in run(command, status=2).stderr
    assert not Path("out.csv").exists() and Path("out.csv.partial").stat().st_size > 0
    save(cases + "0.3,2")
    run(command + " --resume")
    assert Path("out.csv").read_text() == run("modes schwarzschild --input t --format csv").stdout


def test_validate_shows_progress_on_a_terminal():
    save("mu,l,re\n" + "".join(f"0.{k},1,0.3\n" for k in range(3001, 3600)))
    reader, writer = pty.openpty()
    subprocess.run([PROGRAM, *CHECK.split(), "--output", "out.csv"], stderr=writer)
    assert b"of 599 rows" in os.read(reader, 4096)


def test_a_long_claim_that_is_plainly_off_costs_few_digits():
    def few_seconds():
        resource.setrlimit(resource.RLIMIT_CPU, (5, 5))

    save("radius,l,re\n2.261,2,0.109" + "1" * 900)
    score = rows("validate t --model star", preexec_fn=few_seconds)[0]
    assert 1 < float(score["re_digits"]) < 5 and len(score["reference_re"]) < 30
