"""eval and convert as people type them, slips, the manual page and completion."""

import json
import re
import shutil
import subprocess
import unittest

from support import Test, run


class Everyday(Test):
    def test_a_value_may_be_an_argument(self):
        for value, result in [(r"(\x.x) y", "0"), ("fun x => x", r"\0"), ("0 1", "0 1"), ("x y", "0 1"), ("λx.x", r"\0"),
                              ("lambda x: x", r"\0"), (r"\0 " + "0 " * 300, r"\0" + " 0" * 300)]:
            self.assertEqual(self.output("eval", value), result + "\n")
        self.assertEqual(self.output("convert", "-e", "y", "--to", "named"), "y\n")
        self.refusal(2, "<argument>:1:1: this is never closed", "eval", r"(\x.x")

    def test_a_file_wins_and_a_missing_one_is_no_variable(self):
        (self.folder / "0").write_text(r"\x.x")
        self.assertEqual(run("eval", "0", cwd=self.folder).stdout, "\\0\n")
        for name in ["cases", "a.txt", "my cases", "data/cases (1).lam"]:
            self.refusal(2, "No such file", "eval", name)

    def test_same_answers_each_question_in_its_own_words(self):
        questions = ["(λa b.a) y", "(f => x => f(x))(g)", r"(\0) (\\1)", '{"app":[{"lam":{"var":0}},{"var":3}]}']
        answers = ["λb.y", "x => g(x)", r"\\1", '{"var":3}']
        for way in [[], ["--protocol"]]:
            self.assertEqual(self.output("eval", "--to", "same", *way, text="\n".join(questions)).splitlines(), answers)
        self.assertEqual(json.loads(self.output("eval", "--json", "--to", "same", questions[0]))["result"], answers[0])
        self.assertEqual(self.output("convert", "--to", "same", r"<k, [k = \a b.a]>"), "<k, [k = <\\a.\\b.a, []>]>\n")
        self.assertEqual(self.output("eval", "--to", "named", r"(\a b.a) x"), "\\x1.x\n")

    def test_a_second_reading_is_named(self):
        for text, first, second in [("λxy.xy", r"\0", "λx.λy.x y"), ("λλ10", r"\\10", "λλ1 0")]:
            self.assertEqual(self.refusal(0, f"with --compact as {second}", "convert", text).stdout, first + "\n")
            self.assertEqual(self.output("convert", "--compact", text), "\\\\1 0\n")
        self.assertEqual(self.refusal(2, "with --compact as λx.x x", "eval", "λx.xx").stdout, "")
        self.assertEqual(self.refusal(0, "warning", "eval", "--from", "named", "λx.xx").stdout, "\\1\n")

    def test_a_slip_gets_the_word_that_was_meant(self):
        for words, meant in [
            ("chekc", "check"), ("--versoin", "--version"), ("check --stratgy whnf", "--strategy"), ("count term --sise 3", "--size"),
            ("check -strategy nf", "--strategy"), ("check --seed 1 --tets=3 -- cat", "--tests"), ("check --strategy wnhf", "whnf"),
            ("eval --machine krivin", "krivine"), ("eval --to smae", "same"), ("sample clousre --size 3", "closure"),
            ("check --syntax jsno -- cat", "json"), ("stats --machine u,lazzy --size 3", "lazy"), ("completion bahs", "bash"),
            ("check --dialect pyhton", "python"), ("dialect lau", "lua"), ("check python3 m.py", "to end the line with -- python3 ..."),
        ]:
            with self.subTest(words):
                self.refusal(2, f"did you mean {meant}?", *words.split())
        self.assertNotIn("did you mean", self.refusal(2, "has no option --colour", "check", "--colour").stderr)

    def test_the_manual_and_the_scripts_have_every_option(self):
        subcommands = re.findall(r"^  (\w+) +[A-Z]", self.output("--help"), re.M)
        flags = {flag for name in subcommands for flag in re.findall(r"^ +(?:-\w, *)?--([\w-]+)", self.output(name, "--help"), re.M)}
        self.assertGreater(len(flags), 50)
        for words in [["manual"], ["completion", "bash"], ["completion", "zsh"], ["completion", "fish"]]:
            text = self.output(*words).replace(r"\-", "-")
            self.assertEqual([word for word in [*subcommands, *flags] if word not in text], [])

    def test_bash_completes_commands_options_values_and_files(self):
        (self.folder / "cases.txt").touch()
        script = self.output("completion", "bash")
        for line, offers in [("che", "check"), ("check --str", "--strategy"), ("check --strategy w", "whnf"), ("eval ca", "cases.txt"),
                             ("sample cl", "closure"), ("check --dialect lu", "lua lua52 lua54"), ("check --seed c", ""), ("eval --to sa", "same"),
                             ("check -- cat --strategy c", "cases.txt")]:
            call = f'COMP_WORDS=(closurecheck {line}); COMP_CWORD={len(line.split())}; _closurecheck; echo "${{COMPREPLY[*]}}"'
            self.assertEqual(subprocess.check_output(["bash", "-c", script + call], cwd=self.folder, text=True), offers + "\n")

    def test_other_shells_take_their_scripts(self):
        for shell in ["zsh", "fish"]:
            with self.subTest(shell):
                if not shutil.which(shell):
                    self.skipTest(f"{shell} is not installed")
                subprocess.run([shell, "-n"], input=self.output("completion", shell), text=True, check=True)


unittest.main()
