"""Each subcommand on ordinary input, and bad usage."""

import csv
import json
import re
import unittest

from support import ROOT, Test


class Commands(Test):
    def test_count_and_enumerate_agree(self):
        self.assertEqual(self.output("count", "closure", "--closed", "--size", 8), "630\n")
        self.assertEqual(len(set(self.output("enumerate", "closure", "--closed", "--size", 8).splitlines())), 630)
        self.assertEqual(self.output("enumerate", "environment", "--size", 0), "[]\n")
        self.assertEqual(self.output("enumerate", "term", "--closed", "--size", 1), "")

    def test_typed_narrows_every_command(self):
        self.assertEqual(self.output("count", "term", "--closed", "--typed", "--size", 10), "508\n")
        self.assertEqual(self.output("enumerate", "term", "--closed", "--typed", "--size", 4), "\\\\\\0\n\\\\1\n")
        self.assertEqual(self.output("sample", "closure", "--typed", "--size", 60, "--seed", 1).count("\n"), 1)
        stats = self.output("stats", "term", "--machine", "u", "--closed", "--typed", "--size", 10, "--exhaustive", "--json", "-")
        self.assertEqual(json.loads(stats)["rows"][0]["cases"], 508)
        self.report(0, "--machine", "u", "--typed", "--tests", 100)

    def test_the_estimate_is_near_the_count(self):
        words = ["count", "closure", "--closed", "--size", 100]
        estimate = float(self.output(*words, "--asymptotic").split()[-1])
        self.assertAlmostEqual(int(self.output(*words)) / estimate, 1.015, places=3)

    def test_samples_follow_their_seed_and_options(self):
        for options in [[], ["--method", "boltzmann"], ["--tolerance", 0.2], ["--redexes", 0.2], ["--generator", "live"], ["--mean"]]:
            words = ["sample", "closure", "--open", 1, "--size", 40, "--count", 5, *options, "--seed"]
            self.assertEqual(self.output(*words, 1), self.output(*words, 1))
            self.assertNotEqual(self.output(*words, 1), self.output(*words, 2))
            self.assertEqual(self.output(*words, 1).count("\n"), 5)

    def test_convert_goes_there_and_back(self):
        values = self.output("sample", "closure", "--size", 30, "--count", 20, "--seed", 1) + "\\0 1\n[]\n"
        for syntax in ["debruijn1", "named", "named-lambda", "sexp", "json", "blc"]:
            there = self.output("convert", "--to", syntax, text=values)
            self.assertEqual(self.output("convert", "--from", syntax, "-", text=there), values)

    def test_stored_closure_text_still_reads(self):
        lines = self.output("convert", ROOT / "tests" / "data" / "closures.txt").splitlines()
        self.assertEqual(lines, [r"<\0 1, [<\0, []>]>"] * 5)

    def test_eval_defaults_to_each_machines_strategy(self):
        term = r"(\\(\0) 1) ((\0) (\0))"
        for machine, result in [("beta", r"\\0"), ("u", r"\\0"), ("upsilon", r"\\0"), ("lazy", r"\\0"), ("krivine", r"\(\0) ((\0) (\0))"),
                                ("krivine-fetch", r"\(\0) ((\0) (\0))"), ("cek", r"\(\0) (\0)")]:
            self.assertEqual(self.output("eval", "--machine", machine, text=term), result + "\n")
            lines = self.output("eval", "--machine", machine, "--trace", "--width", 20, text=term).splitlines()
            *steps, last = map(json.loads, self.output("eval", "--machine", machine, "--trace", "--json", "--width", 20, text=term).splitlines())
            self.assertEqual([line[17:] for line in lines[:-1]], [step["state"] for step in steps])
            self.assertEqual(len(steps) - 1, sum(last["rules"].values()))
            self.assertEqual((len(steps[0]["state"]), lines[-1], last["result"]), (20, result, result))

    def test_each_column_of_stats_has_the_heading_of_its_rule(self):
        for machine, strategy in [("cek", "cbv"), ("cek", "strong-cbv"), ("lazy", "nf"), ("lazy", "whnf")]:
            with self.subTest(machine=machine, strategy=strategy):
                words = ["stats", "--machine", machine, "--strategy", strategy, "--size", 8, "--count", 200]
                headings, numbers = (re.split(r"\s{2,}", line.strip()) for line in self.output(*words).splitlines()[-2:])
                [row] = json.loads(self.output(*words, "--json", "-"))["rows"]
                self.assertEqual(len(headings), len(numbers))
                self.assertEqual(list(zip(headings, numbers))[8:-4], [(rule, f"{mean:.2f}") for rule, mean in row["mean"].items()])

    def test_stats_formats_agree(self):
        words = ["stats", "--machine", "krivine", "--closed", "--size", "1..8", "--exhaustive"]
        row = json.loads(self.output(*words, "--json", "-"))["rows"][-1]
        self.assertEqual((row["size"], row["cases"], list(row["mean"])), (8, 630, ["App", "Abs", "Zero", "Succ"]))
        line = [line for line in csv.DictReader(self.output(*words, "--csv", "-").splitlines()) if line["measure"] == "Abs"][-1]
        self.assertEqual((float(line["mean"]), int(line["unfinished"])), (row["mean"]["Abs"], row["unfinished"]))
        self.assertIn("fuel of 1000", self.output(*words))

    def test_check_alone_checks_every_law(self):
        report = self.report(0, "--tests", 100)
        self.assertEqual([part["verdict"] for part in report["parts"]], ["passed"] * 16)

    def test_help_has_examples(self):
        for words in [[], ["count"], ["enumerate"], ["sample"], ["eval"], ["convert"], ["check"], ["detect"], ["dialect"], ["stats"]]:
            self.assertIn("Examples:", self.output(*words, "--help"))
        self.assertRegex(self.output("--version"), r"^closurecheck \d+\.\d+\.\d+\n$")

    def test_bad_usage_exits_2_and_names_the_cause(self):
        for words, cause in [
            ("", "subcommand"),
            ("count tree --size 3", "term, closure, environment"),
            ("count term", "--size"),
            ("count term --size 3 --closed --open 1", "excludes"),
            ("sample term --closed --size 1", "no closed terms of size 1"),
            ("sample term --size 50 --applications 0.7", "cannot be reached"),
            ("eval --machine krivine --strategy nf", "cannot compute nf"),
            ("eval missing.lam", "missing.lam: No such file"),
            ("eval /", "Is a directory"),
            ("convert --to latex", "one of debruijn"),
            ("check --shard 3/2", "no shard 3/2"),
            ("check --shard 0/2", "no shard 0/2; they count from 1"),
            ("check --syntax debruijn0 -- cat", "did you mean debruijn"),
            ("check --jobs 0", "jobs"),
            ("check --timeout nan", "--timeout"),
            ("check --machine u -- cat", "not both"),
            ("check --machine u --closed --replay 0", "closed closures"),
            ("check --machine u --replay (", "--replay:1:2"),
            ("stats --machine u --size 9..2", "rising range"),
        ]:
            with self.subTest(words):
                self.assertEqual(self.refusal(2, cause, *words.split()).stdout, "")


unittest.main()
