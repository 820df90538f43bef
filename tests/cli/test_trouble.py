"""A pass hides nothing that a real process does: in a batch, at its end, or behind a shell."""

import shlex
import shutil
import subprocess
import sys
import unittest

from support import COMMAND, ROOT, Test, run, stranger

QUICK = ["--tests", 100, "--certify", 0, "--shrink-time", 1]
EVAL = f"{shlex.quote(COMMAND)} eval --protocol"
LEAK = "echo '==7==ERROR: LeakSanitizer: detected memory leaks' >&2"


def fates(report):
    return {trouble["fate"] for trouble in report["trouble"]}


class DialectTest(Test):
    def dialect(self, text):
        file = self.folder / "mine.toml"
        file.write_text(text)
        return ["--dialect", file]

    def python_with(self, planted, keys=""):
        """Python's dialect, with lines that run before each case. `shown` counts the cases."""
        text = self.output("dialect", "python").replace("def Show(v):\n", f"""
import os, sys
shown = 0
def Show(v):
    global shown
    shown += 1
    {planted}
""")
        return [*self.dialect(text.replace("[answer]\n", "[answer]\n" + keys)), "--max-depth", 24, "--tests", 100, "--certify", 0,
                "--cases", "closures", "--", sys.executable, "-SE"]


class Batches(DialectTest):
    def test_trouble_that_needs_earlier_cases_is_reported_with_the_fewest(self):
        found = self.report(1, *self.python_with("if shown == 20: os.kill(os.getpid(), 11)"))["counterexample"]
        self.assertEqual((found["kind"], found["repeats"], len(found["earlier"])), ("crash", "after-earlier", 19))

    def test_too_much_in_one_file_is_a_limit_on_the_batch(self):
        words = self.python_with("if shown > 40: sys.exit('Too many constants in one chunk.')")
        report = self.report(0, *words)
        self.assertEqual([(limit["dimension"], limit["largest"]) for limit in report["limits"]], [("batch", 40)])
        self.assertIn("batch up to 40 cases in one file; past that: Too many constants", report["text"])
        self.assertEqual(fates(report), {"limit"})
        self.report(1, "--limits", "fail", *words)

    def test_an_error_on_standard_error_counts(self):
        words = self.python_with("if 'x2' in text(v, 0): print('Oops: bad slot', file=sys.stderr)", "error = 'Oops'\n")
        found = self.report(1, "--shrink-time", 1, *words)["counterexample"]
        self.assertEqual((found["kind"], found["problem"]), ("error", "Oops: bad slot"))


class Endings(DialectTest):
    def test_trouble_at_the_end_of_the_input_is_a_failure(self):
        counted = f"tee {self.folder}/seen | {EVAL}; test -s {self.folder}/seen || exit 0"
        for script, words in [(f"{EVAL}; kill -SEGV $$", "signal 11"), (f"{EVAL}; {LEAK}; exit 23", "LeakSanitizer"),
                              (f"{EVAL}; sleep 0.7; {LEAK}", "LeakSanitizer"), (f"{counted}; exit 3", "status 3"),
                              (f"{counted}; echo 0", "more than one line"), (f"{counted}; sleep 60", "no exit")]:
            with self.subTest(script):
                report = self.report(1, *QUICK, "--timeout", 1, "--max-depth", 24, "--", "sh", "-c", script)
                self.assertIn(words, report["text"])
                self.assertEqual(report["counterexample"]["closure"], "<0, []>")
        self.assertEqual(subprocess.run(report["counterexample"]["replay_command"], shell=True, capture_output=True).returncode, 1)

    def test_the_case_that_leaks_is_found_and_shrunk(self):
        found = self.report(1, "--tests", 100, "--max-depth", 24, *stranger("leaks-from-entries=3"))["counterexample"]
        self.assertEqual((found["size"], found["repeats"]), (4, "alone"))

    def test_what_a_machine_also_does_without_a_case_is_no_fault(self):
        repl = self.dialect("syntax = 'debruijn'\nanswer.error = 'Error'")
        for options, ending in [([], "exit 1"), ([], "echo '100 cases done.'"), ([], "sleep 60"), (repl, "echo EOFError >&2; exit 1"),
                                (repl, "yes 'Error: no input'")]:
            with self.subTest(ending):
                report = self.report(0, *options, *QUICK, "--timeout", 1, "--max-depth", 24, "--", "sh", "-c", f"{EVAL}; {ending}")
                self.assertEqual(report["trouble"], [])
                self.assertEqual("did not exit" in report["text"], ending == "sleep 60")

    def test_a_sanitizer_that_recovers_is_heard(self):
        found = self.report(1, *QUICK, *stranger("overflows-from-entries=2"))["counterexample"]
        self.assertIn("runtime error: signed integer overflow", found["problem"])


class StandardError(Test):
    ASSERTION = "vm.c:88: run: Assertion `sp >= base' failed."

    def says(self, words):
        (self.folder / "words").write_text(words + "\n")
        return f"cat {self.folder / 'words'} >&2"

    def lua(self, script, keys=""):
        if not shutil.which("lua5.4"):
            self.skipTest("it needs lua5.4")
        (self.folder / "mine.toml").write_text(f"extends = 'lua'\n{keys}")
        return ["--dialect", self.folder / "mine.toml", "--cases", "programs", "--max-nodes", 300, *QUICK, "--", "sh", "-c", script]

    def test_a_defect_counts_beside_right_output(self):
        for when in ["grep -q while $0", "true"]:
            found = self.report(1, *self.lua(f"{when} && {self.says(self.ASSERTION)}; lua5.4 $0"))["counterexample"]
            self.assertEqual((found["problem"], "while" in found["source"]), (self.ASSERTION, when != "true"))

    def test_it_counts_on_the_line_protocol_before_and_after_the_answer(self):
        answer, complain = f'printf "%s\\n" "$line" | {EVAL}', f'case "$line" in *2*) {self.says(self.ASSERTION)};; esac'
        for steps in [f"{complain}; {answer}", f"{answer}; sleep 0.01; {complain}"]:
            found = self.report(1, *QUICK, "--", "sh", "-c", f"while read -r line; do {steps}; done")["counterexample"]
            self.assertEqual(found["problem"], self.ASSERTION)
            # A busy computer may hold a late line back until another case is running.
            self.assertTrue("2" in found["closure"] or "sleep" in steps)

    def test_harmless_words_and_ignored_ones_do_not(self):
        self.report(0, *self.lua(self.says("SIGSEGV trap installed\nassertions are on\n0 errors") + "; lua5.4 $0"))
        self.report(0, *self.lua(self.says(self.ASSERTION) + "; lua5.4 $0", "program.ignore = 'vm.c:88:'"))

    def test_a_null_at_the_end_of_the_input_is_a_habit(self):
        script = f"{EVAL}; {self.says('java.lang.NullPointerException')}; exit 1"
        (self.folder / "mine.toml").write_text("syntax = 'debruijn'\nbatch = 50")
        for options in [[], ["--dialect", self.folder / "mine.toml"]]:
            self.report(0, *QUICK, *options, "--max-depth", 24, "--", "sh", "-c", script)


class Declining(Test):
    WORDS = ["--strategy", "whnf", "--tests", 200, "--", COMMAND, "eval", "--protocol", "--machine", "krivine", "--fuel"]

    def test_it_does_not_escape_a_stated_bound(self):
        for fuel, options in [(4, ["--max-steps", 1000, "--limits", "fail"]), (4, ["--max-steps", 5]), (1499, ["--max-steps", 1500, "--fuel", 2000])]:
            with self.subTest(options):
                report = self.report(3, *options, *self.WORDS, fuel)
                self.assertIn("declined", report["reason"])
                self.assertEqual(fates(report), {"no-verdict"})

    def test_by_size_it_is_a_limit(self):
        report = self.report(0, *self.WORDS, 4)
        [limit] = report["limits"]
        self.assertEqual((limit["dimension"], limit["largest"], limit["declined"]), ("steps", 4, True))
        self.assertGreaterEqual(sum(trouble["count"] for trouble in report["trouble"]), report["declined"])
        self.assertEqual(self.report(0, *limit["option"].split(), *self.WORDS, 4)["trouble"], [])


class Limits(DialectTest):
    def test_a_signal_behind_a_wrapper_is_no_limit(self):
        *options, machine = [*stranger()[:4], shlex.join(map(str, stranger("segfault-from-entries=33")[5:]))]
        for shell, script in [("sh", f"{machine} | cat"), ("sh", f"cat | {machine} | cat"), ("bash", f"{machine} | cat"),
                              ("sh", f"exec 2>/dev/null; {machine} || exit 1")]:
            with self.subTest(script):
                report = self.report(1, *QUICK, "--timeout", 1, *options, "--", shell, "-c", script)
                self.assertEqual((report["counterexample"]["kind"], report["limits"]), ("crash", []))
        limited = shlex.join(map(str, stranger("bytes=1000")[5:]))
        self.assertEqual(len(self.report(0, *QUICK, *options, "--", "sh", "-c", f"{limited} | cat")["limits"]), 1)

    @unittest.skipUnless(shutil.which("lua5.4"), "it needs lua5.4")
    def test_below_32_a_runtime_must_say_that_it_is_at_a_limit(self):
        for words, code in [("bad upvalue index", 1), ("too many upvalues", 0)]:
            text = self.output("dialect", "lua").replace('    local x = "x"', f'    if n >= 18 then error("{words}") end\n    local x = "x"')
            report = self.report(code, *self.dialect(text), *QUICK, "--cases", "closures", "--", "lua5.4")
            self.assertEqual(any(words in limit["problem"] for limit in report["limits"]), code == 0)
            self.assertRegex(report["text"], f"(past that:|stderr) .*{words}")

    def lua_that(self, test, words):
        """Lua, behind a script that refuses a file if an awk program finds that it should."""
        (self.folder / "lua").write_text(f"awk '{test} {{ exit 1 }}' $1 || {{ echo '{words}' >&2; exit 1; }}; exec lua5.4 $1")
        return ["--dialect", "lua", "--cases", "programs", "--max-nodes", 300, "--max-steps", 2000, "--tests", 500, *QUICK[2:],
                "--", "sh", self.folder / "lua"]

    @unittest.skipUnless(shutil.which("lua5.4"), "it needs lua5.4")
    def test_a_full_stack_after_some_cases_is_no_limit_on_the_batch(self):
        report = self.report(1, *self.lua_that("/break/ && ++breaks > 12", "Stack overflow"))
        self.assertEqual((report["counterexample"]["repeats"], "cases in one file" in report["text"]), ("after-earlier", False))
        self.assertIn("cases in one file", self.report(0, *self.lua_that("NR > 3000", "Stack overflow"))["text"])

    def test_an_error_from_some_length_on_has_a_threshold_whose_option_passes(self):
        def words(complaint):
            script = f"while read -r line; do test ${{#line}} -gt 210 && echo '! {complaint}' || echo \"$line\" | {EVAL} --cases programs; done"
            return ["--cases", "programs", *QUICK, "--", "sh", "-c", script]

        report = self.report(1, *words("oops"))
        self.assertRegex(report["text"], r"threshold +plain cases pass with text up to \d+ bytes.*\n.*--max-text")
        self.report(0, *report["counterexample"]["threshold"]["option"].split(), *words("oops"))

    @unittest.skipUnless(shutil.which("mujs"), "it needs mujs")
    def test_mujs_passes_within_its_small_stack(self):
        [limit] = self.report(0, "--dialect", "javascript", "--cases", "closures", "--tests", 500, "--", "mujs")["limits"]
        self.assertIn(limit["largest"], range(16, 34))

    def test_advice_holds_on_other_seeds(self):
        words = ["--strategy", "whnf", "--syntax", "json", "--tests", 100, "--", sys.executable, "-SE", ROOT / "examples" / "krivine.py"]
        advice = [word for limit in self.report(0, *words)["limits"] for word in limit["option"].split()]
        self.assertIn("--max-depth", advice)
        for seed in [1, 2, 3]:
            self.assertEqual(self.report(0, *advice, *words, seed=seed)["trouble"], [])


class Time(DialectTest):
    def test_a_machine_that_hangs_is_not_waited_for_past_the_time(self):
        report = self.report(3, "--time", 0.5, "--timeout", 1000, *stranger("mute-from-depth=5"))
        self.assertRegex(report["reason"], "the time ran out while .*--time")
        report = self.report(3, "--stop-after", 0.5, "--timeout", 1000, "--dialect", "lox", "--", "sh", "-c", "sleep 1000")
        self.assertIn("before the first case", report["reason"])

    @unittest.skipUnless(shutil.which("lua5.4"), "it needs lua5.4")
    def test_a_slow_compiler_gets_no_more_programs_at_once_than_there_is_time_for(self):
        script = f"n=$(grep -c 987654 $0); echo $n >> {self.folder}/sizes; for i in $(seq $n); do sleep 0.1; done; lua5.4 $0"
        run("check", "--seed", 1, "--time", 3, "--dialect", "lua", "--cases", "programs", "--max-nodes", 300, "--", "sh", "-c", script)
        self.assertIn(max(map(int, (self.folder / "sizes").read_text().split())), range(1, 31))


class Progress(Test):
    def test_a_slow_run_speaks_without_a_terminal(self):
        result = run("check", "--seed", 1, "--tests", 100, "--max-entries", 300, *stranger("slow-from-depth=129"))
        self.assertEqual(result.returncode, 0)
        self.assertRegex(result.stderr, r"^closurecheck: testing.*: \d+ after \d+ s\n")
        self.assertRegex(result.stdout, r"--max-depth \d+ leaves them out")


unittest.main()
