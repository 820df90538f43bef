"""The published normal forms of Stephanie Weirich's lambda-n-ways."""

import json
import os
import unittest
from pathlib import Path

from support import SANITIZED, Test, run, skip_all

if not os.environ.get("CLOSURECHECK_CORPUS"):
    skip_all("configure with -DCLOSURECHECK_CORPUS=FOLDER")
CORPUS = Path(os.environ["CLOSURECHECK_CORPUS"])


class Corpus(Test):
    def test_every_term_reaches_its_published_normal_form(self):
        files = sorted(CORPUS.glob("*.nf.lam"))
        self.assertGreaterEqual(len(files), 10)
        for normal in files:
            terms = normal.with_name(normal.name.replace(".nf", ""))
            for machine in ["lazy"] if terms.stem == "lennart" else ["beta", "u", "upsilon", "lazy"]:
                with self.subTest(file=terms.name, machine=machine):
                    self.assertEqual(self.output("eval", "--machine", machine, terms), self.output("convert", normal))

    def test_lennart_takes_its_published_steps_or_stops_at_a_limit(self):
        lennart = CORPUS / "lennart.lam"
        by_name, by_need = (json.loads(self.output("eval", "--json", "--machine", name, lennart)) for name in ["beta", "lazy"])
        self.assertEqual((by_name["beta_steps"], by_name["result"]), (119697, by_need["result"]))
        self.assertLess(by_need["beta_steps"], by_name["beta_steps"])
        self.assertEqual(run("eval", "--machine", "krivine", lennart).returncode, 0)
        for machine in ["u", "upsilon"]:
            self.refusal(3, "work limit", "eval", "--machine", machine, "--max-work", 300000 if SANITIZED else 10**7, lennart)

    def test_the_file_that_lacks_a_definition_is_told_so(self):
        self.refusal(0, "fact5.lam:1:1: warning: a definition uses the unbound name 'one'", "convert", CORPUS / "fact5.lam")


unittest.main()
