"""detect finds the options that fit, and check offers them after a failure at once."""

import shlex
import sys
import unittest

from support import COMMAND, HERE, Test, machine, repl, run, stranger


def command_of(words):
    return words[words.index("--"):]


def own(*words):
    return ["--", COMMAND, "eval", "--protocol", "--fuel", 50000, *words]


class Detect(Test):
    def test_it_prints_one_line_of_options(self):
        for command, options in [
            (own(), "--strategy nf --syntax debruijn"),
            (own("--strategy", "hnf", "--from", "sexp1", "--to", "sexp1"), "--strategy hnf --syntax sexp1"),
            (own("--machine", "cek", "--from", "blc", "--to", "json"), "--strategy cbv --syntax blc --answer-syntax json"),
            (own("--strategy", "applicative"), "--strategy applicative --syntax debruijn"),
            (["--", sys.executable, "-SE", HERE / "strict_machine.py"], "--strategy strong-cbv --syntax json"),
            (command_of(machine("from-one")), "--strategy whnf --syntax json1"),
            (command_of(machine("never-flushes")), "--strategy whnf --syntax json --one-shot"),
            (command_of(stranger("declines-from-entries=1")), "--strategy whnf --input term --syntax json"),
            (repl("letters"), "--strategy nf --input term --syntax named --names letter"),
            (repl(r"reserves=v\d"), "--strategy nf --input term --syntax named --names letters"),
        ]:
            with self.subTest(options):
                result = run("detect", *command)
                self.assertEqual((result.returncode, result.stdout), (0, options + "\n"), result.stderr)
                self.assertIn("rightly said", result.stderr)

    def test_a_rare_fault_does_not_mislead_it_and_is_then_found(self):
        command = command_of(stranger("wrong-at-entries=2"))
        options = run("detect", *command).stdout
        self.assertEqual(options, "--strategy whnf --syntax json\n")
        self.report(1, *options.split(), "--shrink-time", 0.1, *command)

    def test_a_draft_fits_a_repl(self):
        for traits in [["banner", "prompt=λ> ", "mark=Result:"], ["arrows", "echo", "prompt=# "], ["steps", "prompt=> "],
                       ["fussy"]]:
            with self.subTest(traits):
                draft = self.folder / f"{traits[0]}.toml"
                result = run("detect", "--draft", draft, *repl(*traits))
                self.assertEqual(result.returncode, 0, result.stderr)
                self.report(0, *shlex.split(result.stdout), "--tests", 60, "--max-depth", 24)
        self.refusal(2, "exists already", "detect", "--draft", draft, "--", "cat")

    def test_a_draft_fits_the_habits_of_a_stranger(self):
        for traits, keys in [
            (["command=? ", "insists=unknown command", "grumbles", "prompt=> "], ['case = "? {term}"', "error loading {any} files"]),
            (["command=:whittle ", "insists=Usage: :whittle <term>", "gives-up=Stopped after 3000 steps", "mark=it:"],
             ['case = ":whittle {term}"', 'declined = ["Stopped after"]']),
            (["prompt=In [{}]: ", "numbers", "wraps"], ['prompt = "In [{any}]:"', "wraps = true"]),
            (["wraps=anywhere"], ['wraps = "anywhere"']),
            (["defines", "gives-up=Term has no normal form"], ['definitions."TRUE"', "numerals", 'declined = ["Term has no normal form"]']),
            (["matches", "arrows"], ['definitions."ID"']),
            (["constructors={}|(lambda ({}) {})|({} {})", "stderr"], ["(lambda ({name}) {body})", "stderr = true"]),
            (['constructors=(Var "{}")|(Lam "{}" {})|(App {} {})'], ["App {function} {argument}"]),
            (["indices"], ['answer.lambda = "Abs {body}"']),
            (["by-value", "recalls"], ['strategy = "cbv"', 'pick = "last"']),
            (["constructors=Var(name={!r})|Abs(param={!r}, body={})|Call(f={}, x={})"], ["Call(f={function}, x={argument})"]),
        ]:
            with self.subTest(traits):
                draft = self.folder / "draft.toml"
                draft.unlink(missing_ok=True)
                result = run("detect", "--draft", draft, *repl(*traits))
                self.assertEqual(result.returncode, 0, result.stderr)
                self.assertEqual([key for key in keys if key not in draft.read_text()], [], draft.read_text())
                self.report(0, "--dialect", draft, "--tests", 25, "--max-depth", 24)

    def test_names_that_the_case_lacks_get_a_hint(self):
        report = self.report(1, "--syntax", "named", "--input", "term", "--shrink-time", 1, *repl("defines"))
        self.assertEqual(report["counterexample"]["strange_names"], ["I"])
        self.assertRegex(report["text"], r"(?s)answer.definitions.*answer.declined")

    def test_nothing_fits_if_long_answers_cannot_be_read(self):
        self.refusal(3, "a long answer cannot be read", "detect", *repl("cuts"))

    def test_a_slow_starter_that_never_exits_is_heard_out(self):
        result = run("detect", "--draft", self.folder / "draft.toml", *repl("warms-up=0.4", "floods"))
        self.assertEqual(result.returncode, 0, result.stderr)
        self.assertIn("rightly said", result.stderr.splitlines()[2])

    def test_it_quotes_the_complaint_and_not_the_prompt_after_it(self):
        self.assertIn("and it said # Error: bad syntax\n", run("detect", *repl("arrows", "prompt=# ")).stderr)

    def test_a_near_miss_is_shown_and_drafted_but_not_said_to_fit(self):
        draft = self.folder / "draft.toml"
        result = self.refusal(3, ", and it said it: COMBINATOR [3 ms]\n", "detect", "--draft", draft, *repl("aliases", "mark=it:", "fussy"))
        self.assertEqual(result.stdout, "")
        self.report(0, "--dialect", draft, "--tests", 20, "--max-depth", 24, *repl("mark=it:"))

    def test_where_nothing_fits_it_offers_a_file_to_fill_in(self):
        result = self.refusal(3, "nothing fits", "detect", "--", "cat")
        self.assertEqual(result.stdout, "")
        self.assertIn("the nearest miss: sent ", result.stderr)
        draft = self.folder / "draft.toml"
        draft.write_text(result.stderr[result.stderr.index("format = 1"):])
        self.report(0, "--dialect", draft, "--tests", 20, "--max-depth", 24, *repl())
        self.refusal(2, "cannot start", "detect", "--", self.folder / "missing")

    def test_the_nearest_miss_is_neither_a_banner_nor_a_usage(self):
        script = 'if [ $# = 0 ]; then echo "Usage: tool (FILE)"; else echo "a module must have a header"; echo "Usage: tool (FILE)"; fi'
        result = self.refusal(3, "nothing fits", "detect", "--", "sh", "-c", script, "tool")
        self.assertRegex(result.stderr, "the nearest miss: .*a module must have a header")

    def test_a_failure_at_once_has_the_whole_line_as_its_hint(self):
        report = self.report(1, *command_of(machine("from-one")))
        self.assertEqual(report["counterexample"]["fitting_options"], "--strategy whnf --syntax json1")
        self.assertIn("with --strategy whnf --syntax json1", report["text"])

    def test_a_machine_that_understands_its_cases_is_sent_no_other_notation(self):
        heard = self.folder / "heard.txt"
        words = machine("forgets")
        spy = ["--", "sh", "-c", 'tee -a "$0" | "$@"', heard, *command_of(words)[1:]]
        report = self.report(1, *words[: words.index("--")], *spy)
        self.assertLessEqual(report["tests"], 10)
        self.assertEqual({line[0] for line in heard.read_text().splitlines()}, {"{"})


unittest.main()
