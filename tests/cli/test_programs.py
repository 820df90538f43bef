"""Programs, from the command: sample, eval, convert and check."""

import json
import shlex
import subprocess
import sys
import unittest
from xml.etree import ElementTree

from support import COMMAND, ROOT, SANITIZED, Test, run

DATA = ROOT / "tests" / "data"
OURS = ["--", COMMAND, "eval", "--protocol", "--cases", "all"]
LACKING = "return,exceptions,data,rest,defaults"
FEW = ["--tests", 10 if SANITIZED else 200]


class Commands(Test):
    def test_every_machine_gives_the_same_for_sampled_programs_in_every_layout(self):
        outputs = {self.output("eval", "--machine", machine, text=self.output("sample", "program", "--seed", 1, "--count", 20, *layout))
                   for machine, layout in [("interpreter", []), ("cesk", ["--syntax", "json"]), ("flat", ["--indented", "--unique-names"])]}
        self.assertEqual(len(outputs), 1)
        self.assertRegex(outputs.pop(), r"\A(-?\d+( -?\d+)*\n){20}\Z")

    def test_a_sample_leaves_out_what_it_is_told_to(self):
        self.assertIn("(for ", self.output("sample", "program", "--seed", 1, "--count", 20))
        self.assertNotRegex(self.output("sample", "program", "--seed", 1, "--count", 20, "--without", "loops,assignment"), r"\((for|while|set) ")

    def test_convert_keeps_names(self):
        as_json = self.output("convert", "--cases", "programs", "--to", "json", DATA / "programs.txt")
        self.assertEqual(json.loads(as_json.splitlines()[-1])["program"][0][:2], ["for", "count'"])

    def test_the_protocol_answers_each_line(self):
        lines = ["(program (emit 1) (emit -2))", "(program (let a 1))", "(program (emit b))", "(program (while (< 0 1)))", "(program (throw 3))"]
        self.assertEqual(self.output("eval", "--cases", "programs", "--protocol", "--fuel", 99, text="\n".join(lines)).splitlines(),
                         ["1 -2", "[]", "! <stdin>:1:16: the name 'b' is not bound here",
                          "? out of fuel: the limit is 99 steps (raise it with --fuel)", "! nothing catches the exception 3"])

    def test_trouble_with_one_program_does_not_hide_the_others(self):
        result = self.refusal(2, "<stdin>:2:1: nothing catches", "eval", "--cases", "programs", text="\n(program (throw 1))\n(program (emit 2))")
        self.assertEqual(result.stdout, "2\n")

    def test_bad_usage_is_named(self):
        for words, part in [("sample program --without lops", "did you mean loops?"), ("sample program --closed", "--closed is no option"),
                            ("sample program --size 9999999", "must be from 1 to"), ("sample term --size 3 --without loops", "for programs"),
                            ("sample term", "--size is required"), ("sample program --syntax named", "or as json"),
                            ("eval '(program (emit 1))'", "add --cases programs"), ("eval --cases programs --machine krivine", "runs closures"),
                            ("eval --cases programs --trace", "--trace is no option"), ("check --without loops", "add --cases programs"),
                            ("check --cases closures --machine cesk", "runs only programs"), ("check --machine flat --sharing", "not programs"),
                            ("check --cases programs --dialect nix", "cannot write programs")]:
            with self.subTest(words):
                self.refusal(2, part, *shlex.split(words))


class Checks(Test):
    def vm(self, *changes, without=LACKING):
        """The end of a command line that checks examples/vm.py with some text replaced."""
        source = (ROOT / "examples" / "vm.py").read_text()
        for old, new in changes:
            self.assertIn(old, source)
            source = source.replace(old, new)
        (self.folder / "vm.py").write_text(source)
        return ["--cases", "programs", "--syntax", "json", *["--without", without] * bool(without), "--",
                sys.executable, "-SE", self.folder / "vm.py"]

    def test_our_own_machines_and_laws_pass(self):
        parts = self.report(0, "--cases", "all", "--tests", 20)["parts"]
        self.assertLessEqual({"krivine agrees with beta", "flat keeps a typed term", "cesk agrees with the interpreter"},
                             {part["name"] for part in parts})

    def test_a_failure_is_reported_stored_and_replayed(self):
        faulty = self.vm(("scope[name][0] = evaluate(value, scope)", "scope[name] = [evaluate(value, scope)]"))
        stored, junit = self.folder / "cases.txt", self.folder / "junit.xml"
        stored.write_text("-- closurecheck regressions, format 1\r\n\\0 -- mine\r\n")
        report = self.report(1, "--regressions", stored, "--junit", junit, *faulty)
        found = report["counterexample"]
        self.assertEqual((found["cases"], found["kind"]), ("programs", "wrong"))
        self.assertLessEqual(found["size"], 15)
        self.assertEqual(self.output("eval", "--cases", "programs", text=found["source"]), found["expected"] + "\n")
        self.assertEqual(subprocess.run(found["replay_command"], shell=True, capture_output=True).returncode, 1)
        self.assertIn("(set ", ElementTree.parse(junit).find(".//failure").text)
        self.assertIn("cases.txt:2: this stored case was not tested", report["warnings"][0])
        self.assertRegex(stored.read_bytes().decode(), r"\A-- closurecheck regressions, format 2\r\n\\0 -- mine\r\n-- wrong.*\r\n\(program .*\r\n\Z")
        self.assertEqual(self.report(1, "--regressions", stored, "--tests", 0, *faulty)["tests"], 1)

    def test_a_file_of_format_2_holds_both_kinds(self):
        stored = ["--regressions", DATA / "regressions-format-2.txt", "--tests", 0]
        self.assertEqual([self.report(0, "--cases", cases, *stored, *OURS)["tests"] for cases in ["closures", "programs", "all"]], [3, 3, 3])
        self.assertNotIn("warnings", self.report(0, "--cases", "all", *stored, *OURS))

    def test_a_stored_case_that_cannot_run_rules_out_a_pass(self):
        stored = ["--regressions", DATA / "regressions-format-2.txt", "--tests", 20]
        for words, reason in [(["--cases", "programs", "--without", "loops", *OURS], ":5: .*which this run leaves out"),
                              ([*OURS[:-1], "closures"], ":5: .*does not answer even the simplest programs"),
                              (["--machine", "cesk"], ":3: .*cannot be given closures")]:
            self.assertRegex(self.report(3, *stored, *words)["reason"], "regressions-format-2.txt" + reason)

    def test_a_replayed_case_names_its_own_kind(self):
        self.assertEqual(self.report(0, "--replay", "(program (emit 1))", *OURS)["coverage"]["programs"]["tests"], 1)

    def test_all_is_both_kinds(self):
        small = ["--cases", "all", "--tests", 30, "--max-depth", 64]
        report = self.report(0, *small, "--jobs", 2, *OURS)
        self.assertGreaterEqual(report["tests"] - report["coverage"]["programs"]["tests"], 30)
        self.assertGreater(report["coverage"]["programs"]["did"]["use a captured variable"], 20)
        self.assertEqual(self.report(1, *small, *OURS[:-1], "closures")["counterexample"]["cases"], "programs")
        stored = self.folder / "cases.txt"
        self.assertEqual(self.report(1, *small, "--regressions", stored, *OURS[:-1], "programs")["counterexample"]["cases"], "closures")
        self.assertIn("format 2", stored.read_text())

    def test_hints_name_the_features_the_syntax_and_the_names(self):
        self.assertEqual(self.report(1, *self.vm(without=""))["counterexample"]["suggestions"], [f"--without {LACKING}"])
        self.assertEqual(self.report(1, *self.vm()[:2], *self.vm()[4:])["counterexample"]["suggestions"], ["--syntax json"])
        hiding = self.vm(("scope = scope | {name: [evaluate(value, scope)]}", "scope = {name: [evaluate(value, scope)]} | scope"))
        self.assertEqual(self.report(1, *hiding)["counterexample"]["suggestions"], ["--unique-names"])
        self.report(0, "--unique-names", "--tests", 10, *hiding)

    def test_an_answer_is_integers_in_any_usual_dress(self):
        self.report(0, "--tests", 10, *self.vm(("print(*output,", "print(output, '-- done',")))
        found = self.report(1, *self.vm(("print(*output,", "print(*map(float, output),")))["counterexample"]
        self.assertEqual((found["kind"], found["size"]), ("unreadable", 2))

    @unittest.skipIf(SANITIZED, "it weighs decisions that the other build has run")
    def test_the_depth_of_pythons_stack_is_a_limit_whose_option_passes(self):
        [limit] = self.report(0, *FEW, *self.vm())["limits"]
        self.assertEqual(limit["dimension"], "depth")
        self.assertEqual(self.report(0, *FEW, *limit["option"].split(), *self.vm(), seed=2)["limits"], [])

    def test_an_option_for_closures_gets_a_warning(self):
        result = run("check", "--machine", "cesk", "--tests", 10, "--strategy", "cbv")
        self.assertEqual((result.returncode, result.stderr), (0, "closurecheck: warning: --strategy has no bearing on programs\n"))


unittest.main()
