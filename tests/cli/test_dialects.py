"""Dialect files, on a REPL and on a runtime that takes batches."""

import os
import shutil
import signal
import subprocess
import sys
import time
import unittest
from pathlib import Path

from support import COMMAND, ROOT, Test, repl, run

SHORT = ["--tests", 60, "--max-depth", 24]
BATCHES = "prelude = '# cases'\nbatch = 100\ncomment = '# {text}'\nfree = 'bound'\nalphabet = 'abcdefgh'\nnames = 'alphanumeric'"


class DialectTest(Test):
    def dialect(self, text):
        file = self.folder / "mine.toml"
        file.write_text(text)
        return ["--dialect", file]


class Repls(DialectTest):
    def test_a_few_lines_connect_a_repl(self):
        for traits, keys in [
            (["prompt=> ", "banner"], "answer.prompt = '>'\nanswer.banner = 2"),
            (["mark=Result:", "banner", "echo"], "answer.line = 'Result: {term} ['"),
            (["echo", "end=;"], "case = '{term};'\nanswer.echo = true"),
            (["arrows", "command=eval "], "lambda = 'fun {name} -> {body}'\ncase = 'eval {term}'"),
            (["steps", "prompt=? "], "[answer]\nline = 'step {any}: {term}'\npick = 'last'\nprompt = '?'"),
            (["asleep"], "setup = ':wake'"),
            (["letters"], "names = 'letter'\nanswer.names = 'any'\nanswer.error = 'Error'"),
            (["chains"], ""),
            (["buffers"], "batch = 100"),
        ]:
            with self.subTest(traits):
                self.assertEqual(self.report(0, *self.dialect(keys), *SHORT, *repl(*traits))["limits"], [])

    def test_a_fault_is_shrunk_and_its_replay_fails_again(self):
        words = [*self.dialect("answer.line = '= {term} ['"), "--max-depth", 24, "--certify", 0, *repl("mark==", "collides")]
        found = self.report(1, *words)["counterexample"]
        self.assertLessEqual(found["size"], 20)
        self.assertEqual(subprocess.run(found["replay_command"], shell=True, capture_output=True).returncode, 1)

    def test_a_machine_is_sent_the_names_that_it_makes_up(self):
        for options in [self.dialect(""), ["--syntax", "named", "--input", "term"]]:
            with self.subTest(options):
                found = self.report(1, *options, *SHORT, "--certify", 0, "--shrink-time", 2, *repl("suffix=_", "overlooks"))["counterexample"]
                self.assertIn("_1", found["sent"])
                self.assertEqual(subprocess.run(found["replay_command"], shell=True, capture_output=True).returncode, 1)
                self.report(0, *options, *SHORT, *repl("suffix=_"))
        self.report(0, *self.dialect("names = 'letters'\nanswer.names = 'any'"), *SHORT, *repl("suffix=_", "overlooks"))

    def test_names_that_a_release_stored_are_sent_again(self):
        stored = shutil.copy(ROOT / "tests/data/regressions-format-1-names.txt", self.folder)
        heard = self.folder / "heard.txt"
        self.report(0, *self.dialect(""), "--regressions", stored, "--tests", 0, "--", "sh", "-c", 'tee -a "$0" | "$@"', heard, *repl()[1:])
        self.assertIn(r"(\y.\x.\x_1.x) x", heard.read_text().splitlines())

    def sent_under(self, keys):
        heard = self.folder / "heard.txt"
        run("check", *self.dialect(keys + "\nanswer.declined = 'no'"), "--seed", 1, "--tests", 30, "--max-depth", 24,
            "--", "sh", "-c", 'tee -a "$0" | sed -u "s/.*/no/"', heard)
        return heard.read_text()

    def test_a_stored_case_is_sent_with_its_own_names(self):
        keys = "lambda = 'fun {name} -> {body}'\nanswer.line = 'it = {term}'\n"
        stored = self.folder / "cases.txt"
        stored.write_text("\n(\\x'.\\x.x' x) x\n")
        words = ["--regressions", stored, "--tests", 0, "--certify", 0, "--", sys.executable, "-SE", ROOT / "examples/repl.py"]
        self.assertEqual(self.report(1, *self.dialect(keys), *words)["counterexample"]["kind"], "wrong")
        stored.write_text("\n(\\xy.\\x.xy x) x\n")
        reason = self.report(3, *self.dialect(keys + "names = 'letter'"), *words)["reason"]
        self.assertRegex(reason, "cases.txt:2: .*does not take the name xy")

    def test_each_case_takes_one_pattern_of_each_list(self):
        keys = "lambda = ['L{name}.{body}', 'M{name}.{body}']\napply = ['{function} {argument}', '{function}*{argument}']"
        kinds = {("L" in line, "M" in line, "*" in line) for line in self.sent_under(keys).splitlines()
                 if "." in line and (" " in line or "*" in line)}
        self.assertEqual(kinds, {(True, False, False), (True, False, True), (False, True, False), (False, True, True)})

    def test_an_alphabet_holds_for_all_names(self):
        self.assertEqual({letter for letter in self.sent_under("alphabet = 'PQRS'") if letter.isalpha()} - set("PQRS"), set())

    def test_a_path_can_come_before_another_argument(self):
        self.report(0, *self.dialect(BATCHES), *SHORT, *repl("file", "{file}", "last"))

    def test_an_error_on_long_lines_is_a_limit(self):
        [limit] = self.report(0, *self.dialect("answer.error = 'Error'"), "--tests", 60, *repl("bytes=300"))["limits"]
        self.assertEqual((limit["dimension"], 280 <= limit["largest"] <= 300), ("text", True))

    def test_an_echo_is_no_pass(self):
        self.report(1, *self.dialect(""), "--shrink-time", 0.5, *repl("asleep"))

    def test_options_override_the_defaults_of_a_file(self):
        file = self.dialect("strategy = 'whnf'\ntests = 60\nmax-depth = 24")
        self.report(1, *file, "--shrink-time", 0.1, *repl())
        self.report(0, *file, "--strategy", "nf", *repl())

    def test_the_first_format_still_reads_and_spells_alike(self):
        file = ROOT / "tests" / "data" / "dialect-format-1.toml"
        for spelling, sent in [(0, "eval (fun a -> a a) (fun a -> a);"), (8, "eval let a = fun a -> a in a a;"),
                               (27, "eval (fun x -> x x) (fun x -> x);")]:
            words = ["--dialect", file, "--replay", rf"<0 0, [<\0, []>]> -- spelling {spelling}", "--", "false"]
            self.assertEqual(self.report(1, *words)["counterexample"]["sent"], sent)


class Batches(DialectTest):
    def test_a_right_runtime_needs_few_starts_and_leaves_no_file(self):
        log = self.folder / "log"
        self.report(0, *self.dialect(BATCHES), "--tests", 200, "--max-depth", 24, *repl("file", f"tells={log}"))
        starts = [line.split() for line in log.read_text().splitlines()]
        self.assertLess(len(starts), 30)
        self.assertEqual({(mode, Path(path).parent.exists()) for path, mode in starts}, {("700", False)})

    def test_every_kind_of_failed_batch_is_bisected(self):
        for trait, kind in [("crashes", "crash"), ("refuses", "crash"), ("hangs", "timeout")]:
            with self.subTest(trait):
                words = ["--generator", "exhaustive", "--timeout", 0.4, "--shrink-time", 1, *repl("file", trait)]
                found = self.report(1, *self.dialect(BATCHES), *words)["counterexample"]
                self.assertEqual((found["kind"], found["closure"]), (kind, "<0 0, []>"))
                self.assertIn("# Should print", found["program"]["text"])

    def test_the_folder_goes_on_any_signal(self):
        for number in [signal.SIGINT, signal.SIGTERM, signal.SIGKILL]:
            folder = self.folder / number.name
            folder.mkdir()
            with subprocess.Popen([COMMAND, "check", *self.dialect(BATCHES), *repl("file", "hangs")], stderr=subprocess.DEVNULL,
                                  stdout=subprocess.DEVNULL, env={**os.environ, "TMPDIR": str(folder)},
                                  preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as check:
                self.assertTrue(self.comes_true(lambda: any(folder.glob("*/*"))))
                check.send_signal(number)
            self.assertTrue(self.comes_true(lambda: not any(folder.iterdir())), number)

    def comes_true(self, condition):
        return any(condition() or time.sleep(0.01) for _ in range(3000))

    def test_a_runtime_that_cannot_run_the_prelude_is_no_counterexample(self):
        self.refusal(2, "cannot run the simplest program", "check", "--dialect", "lua", "--", "false")
        (self.folder / "coqc").mkdir()
        self.refusal(2, "apt-get install coq", "check", "--dialect", "coq", env={"PATH": str(self.folder)})


class Files(DialectTest):
    def test_built_in_dialects_can_be_printed_and_copied(self):
        names = [line.split()[0] for line in self.output("dialect").splitlines()]
        self.assertEqual(names, "coq elisp es2022 es5 guile javascript jsonnet lox lua lua52 lua54 nix perl python python310 scheme".split())
        self.report(0, *self.dialect(self.output("dialect", "python")), *SHORT)

    def test_a_mistake_is_named_with_its_line_and_key(self):
        for text, message in [
            ("answer.until = ''", "1:8: answer.until: a pattern without text"),
            ("answer.error = '{any}'", "answer.error: a pattern without text"),
            ("\ntimeout = 0", "2:1: timeout: timeout must be above 0"),
            ("jobs = 0", "1:1: jobs: jobs must be from 1"),
            ("seed = 1", "1:1: seed: it belongs to one run, so give it as --seed"),
            ("answer.definitions.K = 'I I'", "answer.definitions.K: nothing above it defines I"),
            ("\nlamda = 'x'", "2:1: lamda: there is no such key; did you mean lambda?"),
            ("lambda = 'fun {name}'", "1:1: lambda: {body} is missing"),
            ('lambda = "\\{name}.{body}"', "lambda: "),
            ("batch = 'many'", "1:1: batch: it takes a whole number"),
            ("strategy = 'fast'", "1:1: strategy: "),
            ("[answer]\nstrategy = 'nf'", "2:1: answer.strategy: there is no such key; strategy belongs above"),
            ("a." * 100000 + "a = 1", "1:1: a line can have only 2000 dots"),
            ("lambda = “x”", "1:10: lambda: "),
            ('lambda = """\\\n  λ{name}"""', "1:1: lambda: {body} is missing"),
            ("format = 2", "format 1 only"),
            ('batch = 1"λ', "1:10: batch: "),
            ("λ = 1", "1:1: λ: "),
            ("[=program]", "expected bare key"),
            ("extends = 'mine.toml'", "in a circle"),
            ("extends = ''", "the name or the path of a dialect"),
            ("extends = 'luaa'", "1:1: extends: "),
            ("answer.pick = 'last'", "answer.pick: the end of an answer must show"),
        ]:
            with self.subTest(text):
                self.assertIn("mine.toml:", self.refusal(2, message, "check", *self.dialect(text), "--", "cat").stderr)

    def test_a_key_may_start_with_a_digit(self):
        for text in ["[answer.definitions]\n0='\\f.\\x.x'\n1='\\f.f'", "answer.definitions={0='\\f.\\x.x', 1='\\f.f'}"]:
            self.report(0, *self.dialect(text), "--replay", r"\\0", "--", "sh", "-c", "while read line; do echo 0; done")

    def test_encodings_and_line_endings_read_alike(self):
        for encoding, newline in [("utf-8-sig", "\r\n"), ("utf-16", "\n")]:
            file = self.folder / "mine.toml"
            file.write_bytes(f"lambda = 'λ{{name}}.{{body}}'{newline}tests = 5{newline}".encode(encoding))
            self.assertEqual(run("check", "--dialect", file, "--max-depth", 24, *repl()).returncode, 0)


unittest.main()
