"""Source-to-source tools, and checks that go on after a fault."""

import re
import shutil
import subprocess
import unittest

from support import ROOT, Test, run, skip_all

TERSER = ROOT / "tests/minifier/node_modules/terser/bin/terser"
LUA = ["--dialect", "lua", "--cases", "programs", "--tests", 300, "--max-nodes", 300, "--max-steps", 2000]
LOSES_SURPLUS_TABLE = r"s/\(local \w* = \){[^{}]*}, 0$/\1nil/"
if not shutil.which("lua5.4"):
    skip_all("lua5.4 is not installed")


class ToolTest(Test):
    def tool(self, text):
        (self.folder / "tool").write_text(text)
        return ["--through", f"sh  {self.folder / 'tool'}"]


class Through(ToolTest):
    def test_a_right_tool_passes_in_few_starts(self):
        log = self.folder / "log"
        self.report(0, *LUA, *self.tool(f"echo >> {log}; cat $1"))
        self.assertLess(len(log.read_text()), 60)

    def test_the_report_has_the_source_what_the_tool_made_and_both_outputs(self):
        report = self.report(1, *LUA, *self.tool("sed 's/ <= / < /' $1"))
        found = report["counterexample"]
        self.assertEqual(found["program"]["rewritten"], found["source"].replace(" <= ", " < "))
        for part in [found["source"], found["program"]["rewritten"], f"untouched  it prints {found['expected']}", "rewritten  it prints"]:
            self.assertIn(part, report["text"])
        self.assertEqual(subprocess.run(found["replay_command"], shell=True, capture_output=True).returncode, 1)

    def test_a_tool_that_fails_is_blamed_in_its_own_words(self):
        found = self.report(1, *LUA, *self.tool("grep -q while $1 && { echo 'error: no loops' >&2; exit 4; }; cat $1"))["counterexample"]
        self.assertEqual((found["problem"], found["stderr"]), ("in the tool: exited with status 4 without an answer", "error: no loops\n"))
        self.assertNotIn("rewritten", found["program"])

    def test_a_refusal_that_names_its_line_takes_fewer_starts_and_a_wrong_line_does_no_harm(self):
        starts = []
        for place in "$1:$line", "", "$1:2":
            log = self.folder / f"log{len(starts)}"
            tool = self.tool(f"echo >> {log}; line=$(grep -n -m1 while $1 | cut -d: -f1)\n"
                             f'[ -z "$line" ] || {{ echo "{place}: error: no loops" >&2; exit 1; }}; cat $1')
            found = self.report(1, *LUA[:5], 100, *LUA[6:], "--keep-going", *tool)["counterexample"]
            self.assertLess(found["size"], 12)
            starts.append(len(log.read_text()))
        self.assertLess(starts[0], starts[1])

    def test_a_syntax_error_in_a_file_of_one_line_is_traced_by_its_markers(self):
        starts = []
        for marker in "987654", "987653 + 1":
            log = self.folder / f"log{len(starts)}"
            tool = self.tool(f"echo >> {log}; sed 's/while/while while/; s/987654/{marker}/' $1 | tr '\\n' ' '")
            found = self.report(1, *LUA[:5], 100, *LUA[6:], "--keep-going", *tool)["counterexample"]
            self.assertLess(found["size"], 12)
            starts.append(len(log.read_text()))
        self.assertLess(starts[0], starts[1])

    def test_a_fault_that_needs_a_longer_file_until_it_is_small_repeats_alone(self):
        tool = self.tool("if grep -q 987654 $1 || [ $(wc -l < $1) -lt 5 ]; then sed 's/#/1 + #/' $1; else cat $1; fi")
        found = self.report(1, *LUA, *tool)["counterexample"]
        self.assertEqual((found["repeats"], found["size"]), ("alone", 3))

    def test_a_tool_is_heard_though_it_exits_with_0(self):
        for script, words in [("echo 'm.c:3:9: runtime error: load of null pointer' >&2; cat $1", "runtime error"),
                              ("(echo 'error: no loops' >&2; exit 1) || cat $1", "gave the file back unchanged"),
                              ("sh -c 'kill -SEGV $$' || cat $1", "Segmentation fault")]:
            with self.subTest(script):
                found = self.report(1, *LUA, "--shrink-time", 1, *self.tool(f"if grep -q while $1; then {script}; else cat $1; fi"))
                self.assertRegex(found["counterexample"]["problem"], f"^in the tool: .*{words}")
                self.assertIn(run("check", *LUA, "--shrink-time", 1, *self.tool(script)).returncode, [1, 2])
        self.report(0, *LUA, *self.tool("echo 'done, with 0 errors' >&2; sed 's/^  *//' $1"))

    def test_a_fault_of_the_runtime_is_not_the_tools(self):
        report = self.report(0, *LUA, "--through", "cat", "--", "sh", "-c", "sed 's/ <= / < /' $0 | lua5.4 -")
        self.assertEqual([(one["fate"], one["problem"]) for one in report["trouble"]], [("declined", "without the tool too, the answer is wrong")])

    def test_a_fault_of_the_tool_does_not_shrink_into_one_of_the_runtime(self):
        runtime = ["--", "sh", "-c", "sed 's/print(0)/print(5)/' $0 | lua5.4 -"]
        found = self.report(1, *LUA, *self.tool("sed 's/#/-1 * #/' $1"), *runtime)["counterexample"]
        self.assertEqual(("#" in found["source"], found["size"]), (True, 4))

    def test_a_feature_that_the_runtime_lacks_does_not_go_untested(self):
        lacking = ["--", "sh", "-c", "grep -q 'thrown(' $0 && { echo 'error: no pcall' >&2; exit 1; }; lua5.4 $0"]
        found = self.report(1, *LUA, "--shrink-time", 1, *self.tool("grep -q 'thrown(' $1 && kill -SEGV $$; cat $1"), *lacking)
        self.assertRegex(found["counterexample"]["problem"], "^in the tool: was killed by signal 11")
        report = self.report(3, *LUA[:4], "--tests", 200, *LUA[6:], "--through", "cat", *lacking)
        self.assertRegex(report["reason"], "untested on these.*try.*--without")
        self.report(0, *LUA, "--without", "exceptions", "--through", "cat", *lacking)

    def test_a_fault_that_needs_a_file_of_one_program_is_found_and_shrunk(self):
        tool = self.tool("grep -q 987654 $1 && cat $1 || sed 's/goto label[0-9]*/break/' $1")
        for seed in [1, 2, 3]:
            found = self.report(1, "--dialect", "lua52", *LUA[6:], "--shrink-time", 3 if seed == 1 else 0.1, *tool, "--", "lua5.4", seed=seed)
            self.assertIn("(continue)", found["counterexample"]["replay"])
            self.assertLess(found["counterexample"]["size"], found["counterexample"]["found_size"] + (seed != 1))

    def test_closures_go_through_a_tool_too(self):
        words = ["--dialect", "perl", "--cases", "closures", "--tests", 100, "--max-depth", 24, "--certify", 0, "--shrink-time", 2]
        self.report(0, *words, "--through", "cat")
        found = self.report(1, *words, *self.tool("sed 's/stuck(.x.n.)/stuck(q(x0))/' $1"))["counterexample"]
        self.assertIn("q(x0)", found["program"]["rewritten"])

    def test_a_tool_that_cannot_work_is_bad_usage(self):
        for words, part in [([*LUA, "--through", "no-such-tool"], "cannot start no-such-tool"), ([*LUA, "--through", " "], "names no command"),
                            ([*LUA, "--through", "false"], "cannot run what false makes of the simplest program"),
                            ([*LUA, "--through", "cat", "--", "false"], "false cannot run the simplest program"),
                            (["--through", "cat", "--", "cat"], "through needs the dialect")]:
            with self.subTest(part):
                self.refusal(2, part, "check", *words)

    @unittest.skipUnless(TERSER.exists() and shutil.which("node"), "it needs Node, and npm ci in tests/minifier")
    def test_a_real_minifier_has_a_fault(self):
        words = ["--dialect", "javascript", "--cases", "programs", "--through", f"node {TERSER} -c -m --", "--shrink-time", 0.5]
        found = self.report(1, *words, seed=3)["counterexample"]
        outputs = [subprocess.run(["node", "-e", text], capture_output=True, text=True).stdout.split()
                   for text in [found["source"], found["program"]["rewritten"]]]
        self.assertEqual([output == found["expected"].split() for output in outputs], [True, False])


class Destinations(ToolTest):
    def test_no_report_replaces_an_input(self):
        files = {name: self.folder / name for name in ["base.toml", "between.toml", "mine.toml", "runtime", "tool", "on-path"]}
        texts = ["extends = 'lua'", "extends = 'base.toml'", "extends = 'between.toml'", "lua5.4 $1", "cat $1", "#!/bin/sh"]
        for file, text in zip(files.values(), texts):
            file.write_text(text)
        files["on-path"].chmod(0o755)
        words = ["--dialect", files["mine.toml"], "--through", f"sh {files['tool']}", "--", "on-path", "-c", f"sh '{files['runtime']}' $0"]
        for option in ["--json", "--junit", "--program", "--regressions"]:
            for file in files.values():
                self.refusal(2, "name the same file", "check", option, file, *words, env={"PATH": str(self.folder)})
        self.assertEqual([file.read_text() for file in files.values()], texts)

    def test_a_counterexample_replaces_only_an_untouched_one(self):
        saved = self.folder / "saved.lua"
        faulty = self.tool("sed 's/ <= / < /; s/name = x/name = [[x0]]/' $1")
        for case in ["(program (emit (choose (<= 0 0) 1 2)))", r"\\0", "(program (emit (choose (<= 1 1) 1 2)))"]:
            words = ["--dialect", "lua", "--cases", "all", "--replay", case, "--program", saved, *faulty]
            self.assertEqual(self.report(1, *words)["counterexample"]["program"]["text"], saved.read_text())
        for mine in [saved.read_text().replace("1", "3", 1), "print(1)\n"]:
            saved.write_text(mine)
            self.refusal(2, "would replace your file", "check", *words)
            self.assertEqual(saved.read_text(), mine)


@unittest.skipUnless(shutil.which("node"), "it needs node")
class Guards(ToolTest):
    def test_a_crash_ends_no_batch_and_is_reported_without_its_guard(self):
        log = self.folder / "log"
        tool = self.tool(f"sed 's/\\.length/.length()/' $1 | tee $1.js; node $1.js 2>&1 | grep -c '^uncaught' >> {log}; true")
        found = self.report(1, "--dialect", "javascript", *LUA[2:], "--keep-going", *tool)["counterexamples"]
        self.assertEqual([(one["kind"], one["size"], "Guard" in one["program"]["text"]) for one in found], [("crash", 3, False)])
        self.assertTrue(any(int(crashes) > 1 for crashes in log.read_text().split()))

    def test_a_fault_that_a_guard_hides_is_found_and_shrunk_in_files_without_one(self):
        log = self.folder / "log"
        tool = self.tool(f"grep -c 987654 $1 >> {log}; if grep -q Guard $1; then cat $1; else sed 's/ <= / < /' $1; fi")
        found = self.report(1, "--dialect", "javascript", *LUA[2:], "--keep-going", "--time", 1000, *tool)["counterexample"]
        self.assertLess(found["size"], 20)
        self.assertLess(log.read_text().split().count("0"), 20)


class KeepGoing(ToolTest):
    def test_each_fault_is_reported_stored_and_replayed_once(self):
        stored = self.folder / "cases.txt"
        report = self.report(1, *LUA, "--keep-going", "--regressions", stored, *self.tool("sed 's/^\\( *\\)break$/\\1oops()/; s/#/1 + #/' $1"))
        found = report["counterexamples"]
        self.assertEqual(sorted(("break" in one["source"], "#" in one["source"]) for one in found), [(False, True), (True, False)])
        self.assertEqual((found[0], report["tests"] >= 300), (report["counterexample"], True))
        self.assertRegex(report["text"], r"(?s)with 2 distinct faults.*fault 1 of 2.*fault 2 of 2")
        self.assertEqual(stored.read_text().count("(program "), 2)
        self.assertEqual([subprocess.run(one["replay_command"], shell=True, capture_output=True).returncode for one in found], [1, 1])

    def test_a_hunt_makes_the_idiom_of_a_listed_fault_rarer(self):
        uses = []
        for words in [], ["--time", 1000]:
            log = self.folder / f"log{len(words)}"
            tool = self.tool(f"cat $1 >> {log}; sed '{LOSES_SURPLUS_TABLE}' $1")
            found = self.report(1, *LUA[:5], 2000, *LUA[6:], "--keep-going", *words, *tool)["counterexample"]
            self.assertIn("let.surplus", found["needs"])
            programs = log.read_text().split("987654")
            # A descent that was left for the end has only short programs.
            while len(programs[-1]) < 1500:
                programs.pop()
            last = programs[-750:]
            uses.append(sum(bool(re.search(r"(?m)^ *local \w+ = .*, 0$", program)) for program in last))
        self.assertLess(2 * uses[1], uses[0])

    def test_a_hunt_lists_a_fault_of_everyday_code_before_one_of_a_rare_idiom(self):
        tool = self.tool(rf"sed '{LOSES_SURPLUS_TABLE}; s/\[2\] = /[3] = /' $1")
        found = self.report(1, *LUA[:5], 1200, *LUA[6:], "--keep-going", "--time", 1000, *tool)["counterexamples"]
        self.assertEqual(found[0]["needs"], ["(set-second)"])
        self.assertIn("let.surplus", [need for one in found[1:] for need in one["needs"]])

    def test_a_hunt_gathers_failures_and_lists_their_faults_in_fewer_starts(self):
        faults = r"s/#/1 + #/; s/\[2\] = /[3] = /; s/^\( *\)break$/\1oops()/"
        starts = []
        for words in [], ["--time", 1000]:
            log = self.folder / f"log{len(words)}"
            report = self.report(1, *LUA, "--keep-going", *words, *self.tool(f"echo >> {log}; sed '{faults}' $1"))
            found = report["counterexamples"]
            self.assertEqual({(one["repeats"], one["cut_short"]) for one in found}, {("alone", False)})
            self.assertEqual([any(part in one["source"] for one in found) for part in ["#", "[2] = ", "break"]], [True] * 3)
            self.assertGreaterEqual(report["tests"], 300)
            starts.append(len(log.read_text()))
        self.assertLess(starts[1], starts[0])

    def test_a_hunt_blames_no_tool_for_what_its_runtime_gets_wrong(self):
        runtime = ["--", "sh", "-c", "sed 's/ <= / < /' $0 | lua5.4 -"]
        found = self.report(1, *LUA, "--keep-going", "--time", 1000, *self.tool("sed 's/#/1 + #/' $1"), *runtime)["counterexamples"]
        self.assertEqual([one["needs"] for one in found], [["(length)"]])

    def test_a_hunt_lists_a_hang_only_if_it_outlasts_a_full_wait(self):
        for seconds, kinds in (1, {"wrong"}), (60, {"wrong", "timeout"}):
            with self.subTest(seconds):
                # The 127th program runs alone, after a first fault that needs a table.
                tool = self.tool(r"sed 's/\[1\])$/[1] + 1)/' $1; if ! grep -q -e 987654 -e '\[1\])$' $1 && [ $(wc -l < $1) -gt 8 ]; then "
                                 f"""echo 'os.execute("sleep {seconds}")'; fi""")
                report = self.report(1, *LUA[:5], 140, "--without", "loops,recursion", "--keep-going", "--time", 1000, "--timeout", 2,
                                     "--shrink-time", 1, *tool)
                self.assertEqual({one["kind"] for one in report["counterexamples"]}, kinds)

    def test_both_kinds_are_checked(self):
        words = ["--cases", "all", "--keep-going", "--shrink-time", 2, "--tests", 100, "--max-depth", 24, "--max-nodes", 300]
        faulty = self.tool("sed 's/name = x/name = [[x0]]/; s/#/1 + #/' $1")
        self.assertEqual({one["cases"] for one in self.report(1, *LUA[:2], *words, *faulty)["counterexamples"]}, {"closures", "programs"})


unittest.main()
