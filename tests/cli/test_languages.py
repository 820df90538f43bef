"""Programs in real languages: the built-in dialects on real runtimes, and dialect files of one's own."""

import os
import json
import re
import shutil
import subprocess
import sys
import tomllib
import unittest

from support import HERE, ROOT, SANITIZED, Test

LOX = f"{sys.executable} -SE {HERE / 'lox.py'}"
SAMPLE = ROOT / "tests/data/dialect-format-1-programs.toml"
RUBY = ROOT / "examples/ruby.toml"
# Duktape and MuJS each have a fault that docs/findings.md lists, which these keys steer around.
RUNTIMES = [("lua", "lua5.1", ""), ("lua54", "lua5.4", ""), ("es2022", "node", ""), ("es5", "node", ""),
            ("es5", "duk", "order = 'open'"), ("es5", "mujs", "rec.declaration = false\nrec.hoisted = false"),
            ("python310", sys.executable, ""), ("perl", "perl", ""), ("scheme", "guile -s", ""), ("lox", LOX, ""),
            (RUBY, "ruby", ""), (SAMPLE, "lua5.4", "")]
# Each of these says something untrue of its language.
UNTRUE = [("lua", "lua5.4", "order = 'left-to-right'"), ("es5", "node", "scope = 'block'"),
          ("javascript", "node", "let = { text = 'let {name} = {value};', scope = 'after' }"),
          ("python", sys.executable, "nonlocal = false"), ("perl", "perl", "set = 'local ${name} = {value};'"),
          ("scheme", "guile -s", "for = { text = '(let (({name} {from})) (do () ((>= {name} {to})) {body} (set! {name} (+ {name} 1))))',"
           " when = 'constant, not assigned', scope = 'own' }"), ("lox", LOX.replace("lox.py", "lox.py late-binding"), "")]
IS_HEAVY = "CLOSURECHECK_HEAVY" in os.environ
# Small programs meet no limit, which would take most of the time to learn.
BRIEF = [] if IS_HEAVY else ["--tests", 30 if SANITIZED else 70, "--max-nodes", 300, "--max-steps", 2000]


class LanguageTest(Test):
    def under(self, dialect, command, keys=""):
        """The end of a command line that checks programs under a dialect with some keys of [program] changed."""
        if not shutil.which(command.split()[0]):
            self.skipTest(f"{command} is not installed")
        file = self.folder / "mine.toml"
        file.write_text(f"extends = '{dialect}'\n[program]\n{keys}\n")
        return ["--cases", "programs", "--dialect", file, "--", *command.split()]

    def script(self, text):
        (self.folder / "runtime").write_text(text)
        return f"sh {self.folder / 'runtime'}"


class Runtimes(LanguageTest):
    def test_a_right_runtime_passes(self):
        for dialect, command, keys in RUNTIMES:
            with self.subTest(dialect=dialect, command=command):
                self.assertEqual(self.report(0, *BRIEF, *self.under(dialect, command, keys))["declined"], 0)

    def test_a_body_hides_the_names_in_its_head_only_under_that_note(self):
        program = "(program (let a 2) (emit (call (fun ((default b a)) (let c 5) (+ b c)))))"
        for note, hides in [("shadowing", False), ("shadowing-heads", True)]:
            source = self.output("convert", "--dialect", "javascript", f"{program} -- spelling {note}")
            self.assertEqual("let a = 5" in source, hides, source)

    def test_a_variable_takes_the_name_just_before_its_scope(self):
        program = "(program (let a 1) (let b 2) (if (< 0 b) (then (let c 5) (emit c))) (emit a))"
        for note, name in [("shadowing", "a"), ("shadowing-heads", "b")]:
            self.assertIn(f"let {name} = 5", self.output("convert", "--dialect", "javascript", f"{program} -- spelling {note}"))

    def test_a_variable_hides_what_its_scope_reaches_through_a_call(self):
        program = "(program (let a 1) (let b 2) (let f (fun () b)) (block (let c 5) (emit (+ c (call f)))) (emit a))"
        for note, name in [("shadowing", "a"), ("shadowing-reached", "b"), ("new-names:parameter shadowing-reached", "b"),
                           ("new-names:block shadowing-reached", "d")]:
            self.assertIn(f"let {name} = 5", self.output("convert", "--dialect", "javascript", f"{program} -- spelling {note}"))

    @unittest.skipUnless(shutil.which("node"), "it needs node")
    def test_a_tool_that_makes_up_a_name_which_is_taken_fails(self):
        tool = "sed -E 's/^( *)console.log[(]([a-z_0-9$]*)[)];$/\\1{ let _a = 0; console.log(\\2); }/'"
        (self.folder / "tool").write_text(f"{tool} $1")
        found = self.report(1, "--dialect", "javascript", "--cases", "programs", "--through", f"sh {self.folder / 'tool'}")["counterexample"]
        self.assertIn("a name like those that tools make up", found["needs"])
        self.assertRegex(found["replay"], "shadowing-made-up$")
        self.assertEqual(subprocess.run(found["replay_command"], shell=True, capture_output=True).returncode, 1)

    def test_a_default_run_shows_every_idiom_and_names_one_that_it_cannot(self):
        words = ["--max-nodes", 300, "--max-steps", 2000]
        never = "block.never = { text = 'do {body} end', when = 'breaks, not jumps' }"
        for dialect, command, keys in [("lua54", "lua5.4", never), ("es2022", "node", ""), ("python310", sys.executable, "")]:
            missed = self.report(0, *words, *self.under(dialect, command, keys))["coverage"]["never_exercised"]
            self.assertEqual([one for one in missed if one.startswith("depend on")], ["depend on block.never"] if keys else [])

    @unittest.skipIf(SANITIZED, "it starts many checks")
    def test_each_idiom_of_a_statement_fails_a_default_run_if_it_is_broken(self):
        idioms = tomllib.loads((ROOT / "dialects/built_in/lua.toml").read_text())["program"]
        for construct in "let rec unpack set do set-first set-second if block for while break return".split():
            for name, idiom in idioms[construct].items():
                idiom = idiom if isinstance(idiom, dict) else {"text": idiom}
                fields = ", ".join(f"{key} = {json.dumps(value)}" for key, value in {**idiom, "text": "print(7777)\n" + idiom["text"]}.items())
                with self.subTest(construct=construct, name=name):
                    found = self.report(1, "--shrink-time", 0.01, "--max-nodes", 300, "--max-steps", 2000,
                                        *self.under("lua", "lua5.4", f"{construct}.{name} = {{ {fields} }}"))
                    self.assertIn("7777", found["counterexample"]["actual"])

    @unittest.skipIf(SANITIZED, "the other build runs the compilers")
    def test_the_dialects_of_compilers_are_right(self):
        with self.subTest("guile"):
            self.report(0, "--tests", 20, "--max-nodes", 200, *self.under("guile", "guile -s"))
        with self.subTest("elisp, without the compiler of Emacs 28"):
            self.report(0, *BRIEF, *self.under("elisp", "emacs -Q --batch -l", "main = '(let () {body})'"))

    @unittest.skipUnless(shutil.which("node"), "node is not installed")
    def test_javascript_runs_as_a_module_without_a_console(self):
        bare = "globalThis.print = console.log; delete globalThis.console;\n"
        source = bare + self.output("convert", "--dialect", "javascript", "(program (emit 7))")
        self.assertEqual(subprocess.check_output(["node", "--input-type=module"], input=source, text=True), "7\n")

    def test_each_lowering_keeps_the_meaning(self):
        for keys in ["break = false\ncontinue = false\nfor = false", "break = false", "continue = false", "choose = false\ndo = false",
                     "unpack = false\norder = 'open'", "rec = 'let {name} = {value};'",
                     "function = '({parameters}) => {result}'\ndefault = false\noptional = '{name}'\ndo = '{value};'\n"
                     "fallback = 'if ({name} === undefined) {name} = {value};'\n"
                     "let = ['let {name} = {value};', 'let {name} = function ({parameters}) { {body} };']"]:
            with self.subTest(keys):
                self.report(0, *BRIEF, *self.under("javascript", "node", keys))

    @unittest.skipIf(SANITIZED, "it weighs decisions that the other build has run")
    @unittest.skipUnless(shutil.which("lua5.4"), "it needs lua5.4")
    def test_a_heap_that_is_too_small_to_read_a_long_file_is_a_limit(self):
        runtime = self.script("[ $(wc -c < $1) -lt 30000 ] || { echo 'MemoryError: allocation failed' >&2; exit 1; }; lua5.4 $1")
        report = self.report(0, "--dialect", "lua", "--cases", "programs", "--tests", 300, "--max-nodes", 300, "--", *runtime.split())
        self.assertEqual([limit["dimension"] for limit in report["limits"]], ["batch"])

    @unittest.skipIf(SANITIZED, "it weighs decisions that the other build has run")
    def test_limits_are_learned_and_no_fault(self):
        report = self.report(0, *self.under("lua", "lua5.1"))
        self.assertLessEqual({("entries", 60), ("binders", 200)}, {(one["dimension"], one["largest"]) for one in report["limits"]})

    def test_a_fault_ends_in_a_small_file_that_shows_it_alone_and_can_be_replayed(self):
        for dialect, command, keys in UNTRUE[:1 if SANITIZED else None]:
            with self.subTest(dialect):
                words = self.under(dialect, command, keys)
                found = self.report(1, *BRIEF[2:], "--shrink-time", 1, *words)["counterexample"]
                self.assertTrue(found["cut_short"] or found["size"] <= 25)
                program = found["program"]
                self.assertIn(f"Should print  {found['expected']}", program["text"])
                self.assertTrue(program["text"].startswith(found["source"]))
                (self.folder / program["file"]).write_text(program["text"])
                alone = subprocess.run(program["command"], cwd=self.folder, capture_output=True, text=True,
                                       env={**os.environ, "GUILE_AUTO_COMPILE": "0"})
                self.assertNotEqual((alone.returncode, alone.stdout.split()), (0, found["expected"].split()))
                replayed = self.report(1, "--replay", found["replay"], "--shrink-time", 0.1, *words)
                self.assertEqual(replayed["counterexample"]["source"], found["source"])

    def test_the_file_has_the_earlier_cases_that_a_fault_needs(self):
        # Both spoil one answer, but not in the first case of a file.
        for cases, spoil in [("programs", "/^987654$/,$ s/^17$/18/"), ("closures", "2,$ s/x2)/x0)/")]:
            with self.subTest(cases):
                words = self.under("lua", self.script(f"lua5.4 $1 | sed '{spoil}'"))[2:]
                found = self.report(1, "--cases", cases, "--max-nodes", 300, "--max-depth", 24, *words)["counterexample"]
                self.assertEqual((found["repeats"], len(found["earlier"])), ("after-earlier", 1))
                program = found["program"]
                (self.folder / program["file"]).write_text(program["text"])
                spoiled, right = [subprocess.check_output(command, cwd=self.folder)
                                  for command in [program["command"], ["lua5.4", program["file"]]]]
                self.assertNotEqual(spoiled, right)

    def test_a_later_program_that_spoils_an_answer_is_not_blamed_on_the_first(self):
        stored = self.folder / "cases.txt"
        words = [*BRIEF[2:], "--shrink-time", 3, "--regressions", stored]
        warns = self.script("grep -q 'until false' $1 && echo 'note: endless loop'; lua5.4 $1")
        found = self.report(1, *words, *self.under("lua", warns))["counterexample"]
        self.assertEqual((found["repeats"], found["idioms"]), ("alone", ["while.repeat"]))
        self.assertIn("program.ignore", found["problem"])
        stored.unlink()
        self.report(0, *words, *self.under("lua", warns, "ignore = 'note:'"))
        hoists = self.script("sed -n '/^print(987654)/,$ p' $1 | grep -q 'until false' && echo 5; lua5.4 $1")
        found = self.report(1, *words, *self.under("lua", hoists))["counterexample"]
        self.assertEqual((found["repeats"], len(found["later"]), stored.exists()), ("before-later", 1, False))
        self.assertIn("until false", found["program"]["text"])

    def test_only_the_idioms_that_a_fault_needs_are_kept_and_stored(self):
        words = self.under("lua", "lua5.4", "block.broken = 'do {body} print(1) end'")
        stored = self.folder / "cases.txt"
        found = self.report(1, *BRIEF[2:], "--regressions", stored, *words)["counterexample"]
        self.assertEqual((found["idioms"], found["size"]), (["block.broken"], 3))
        self.assertEqual(self.report(1, "--regressions", stored, "--tests", 0, *words)["tests"], 1)
        report = self.report(3, "--regressions", stored, "--tests", 0, *self.under("lua", "lua5.4"))
        self.assertRegex(report["reason"], r"cases.txt:3: .*asks for \d+:block.broken")


class TailCalls(LanguageTest):
    @unittest.skipIf(SANITIZED, "the other build follows the long chains")
    def test_a_stack_that_has_room_for_usual_chains_does_not_pass(self):
        words = ["--tests", 100, "--max-nodes", 300, "--shrink-time", 2]
        without = self.script("sed -E 's/return ([a-z][0-9]*\\([^()]*\\))( end)?$/return (\\1)\\2/' $1 | lua5.4 -")
        self.assertIn("stack overflow", self.report(1, *words, *self.under("lua", without))["counterexample"]["stderr"])
        self.assertNotIn("in a row", self.report(0, *words, *self.under("lua", "lua5.4"))["text"])
        self.assertIn("in a row", self.report(0, *words, "--max-steps", 2000, *self.under("lua", without))["text"])

    def test_no_idiom_loses_a_tail_call(self):
        step, done = "(call f (- n 1))", "(if (< n 1) (then (return 7)) (else))"
        bodies = [f"(choose (< n 1) 7 (choose (< n 0) 0 {step}))", f"(choose (< 0 n) (choose (< 0 n) {step} 0) 7)",
                  f"{done} (for i 0 2 (let g (fun () i)) (if (< i 1) (then (return {step})) (else))) 0",
                  f"(while (< 0 n) (for i 0 2 (if (< n 0) (then (return i)) (else)) (let g (fun () i)) (return {step}))) 7",
                  f"(try (if (< n 1) (then (return (call (fun () (throw 7) 0)))) (else)) (catch e (return e))) (block (return {step})) 0"]
        stored = self.folder / "chains.txt"
        stored.write_text("".join(f"(program (rec (f (fun (n) {body}))) (emit (call f 3000)))\n" for body in bodies))
        # Each of these has tail calls, and here a stack that is too small to do without.
        lua = "prelude = 'debug.sethook(function() if debug.getinfo(50) then error([[too deep]]) end end, [[]], 1000)'\n"
        guile = ("prelude = '(use-modules (system vm vm))'\n"
                 "main = '(call-with-stack-overflow-handler 3000 (lambda () {body}) (lambda () (error \"too deep\")))'\n")
        for dialect, command, keys in [("lua", "lua5.4", lua), ("lua", "lua5.4", lua + "for = false\nscope = 'function'"),
                                       ("lua", "lua5.4", lua + "for.constant = false\nfor.computed = false\nfor.copy = false"),
                                       ("scheme", "guile -s", guile), ("scheme", "guile -s", guile + "choose.plain = false\nchoose.cond = false")]:
            with self.subTest(dialect=dialect, keys=keys):
                self.assertEqual(self.report(0, "--regressions", stored, "--tests", 0, *self.under(dialect, command, keys))["tests"], len(bodies))


class Notes(LanguageTest):
    LOOP = "(while (< 1 0)) (emit 1)"

    def stored(self, text):
        (self.folder / "cases.txt").write_bytes(text.encode())
        return ["--regressions", self.folder / "cases.txt", "--tests", 0]

    def test_a_note_holds_however_it_is_typed(self):
        broken = self.under("lua", self.script("sed 's/^ *repeat$/print(9) repeat/' $1 | lua5.4 -"))
        self.report(0, *self.stored(f"(program {self.LOOP}) -- spelling is no note here.\n"), *broken)
        for note in [" -- spelling 1:while.repeat", "--spelling\t1:while.repeat  -- mine", "\r\n  -- spelling 1:while.repeat\r\n",
                     " -- mine\n# spelling 1:while.repeat", " -- mine -- spelling 1:while.repeat"]:
            with self.subTest(note):
                words = self.stored(f"(program {self.LOOP}){note}")
                self.assertEqual(self.report(1, *words, *broken)["counterexample"]["idioms"], ["while.repeat"])
                self.assertIn("repeat", self.output("convert", "--dialect", "lua", words[1]))

    def test_a_note_that_cannot_be_followed_is_named_with_its_line(self):
        for text in [f"\n(program (emit 0) {self.LOOP}) -- spelling 1:while.repeat", f"\n(program {self.LOOP}) -- spelling 9999:while.repeat",
                     f"\n(program {self.LOOP}) -- spelling while.repeat"]:
            with self.subTest(text):
                words = self.stored(text)
                self.assertRegex(self.report(3, *words, *self.under("lua", "lua5.4"))["reason"], "cases.txt:2: .*while.repeat")
                self.refusal(2, "cases.txt:2:1: its note asks for", "convert", "--dialect", "lua", words[1])
        for text in ["(program (emit 1))\n\n-- spelling 1:while.repeat", "\n\n-- spelling shadowing\n(program (emit 1))",
                     "\n(program (emit 1)) -- spelling shadowing\n-- spelling 1:while.repeat"]:
            with self.subTest(text):
                self.refusal(2, "cases.txt:3:1: ", "check", *self.stored(text), *self.under("lua", "lua5.4"))
        self.report(3, *self.stored(r"\0 -- spelling 99"), *self.under("lua", "lua5.4"))

    def test_names_that_hide_each_other_still_do_in_the_source(self):
        words = [*self.stored("(program (let x 1) (block (let x 2) (emit x)) (emit x))"), *self.under("lua", "lua5.4", "block = '{body}'")]
        self.assertEqual(self.report(1, *words)["counterexample"]["kind"], "wrong")


class Answers(LanguageTest):
    def test_numbers_may_be_floating_and_a_word_is_a_wrong_answer(self):
        self.report(0, *BRIEF, *self.under("lua", self.script("lua5.4 $1 | sed 's/$/.0/'")))
        found = self.report(1, *BRIEF, *self.under("lua", self.script("lua5.4 $1 | sed 's/^7$/nil/'")))["counterexample"]
        self.assertEqual((found["kind"], found["expected"], found["actual"]), ("wrong", "7", "nil"))

    def test_a_number_that_starts_like_the_marker_is_a_number(self):
        self.report(0, "--replay", "(program (emit 9876540) (emit 98765400))", *self.under("python", sys.executable))

    def test_an_error_counts_though_the_status_is_0(self):
        for redirect in ["", "2>&1"]:
            words = self.under("lua", self.script(f"lua5.4 $1 {redirect}; true"), "break = 'error(\"bad error\")'")
            self.assertEqual(self.report(1, *BRIEF, *words)["counterexample"]["kind"], "error")

    def test_a_runtime_that_cannot_run_the_simplest_file_is_no_counterexample(self):
        for command, keys, part in [("false", "", "cannot run the simplest program"), ("true", "", "it prints nothing"),
                                    ("node", "main = '{body}'", "cannot run two programs in one file")]:
            self.refusal(2, part, "check", *self.under("javascript", command, keys))


class Kinds(LanguageTest):
    def test_a_dialect_that_writes_both_kinds_checks_both_and_programs_first(self):
        few = ["--tests", 20, "--max-depth", 24, *BRIEF[2:]]
        both = self.report(0, *few, *self.under("lua", "lua5.4")[2:])
        self.assertGreaterEqual(min(both["coverage"]["programs"]["tests"], both["tests"] - both["coverage"]["programs"]["tests"]), 20)
        spoils_both = self.script("sed 's/name = x/name = [[x0]]/; s/#/1 + #/' $1 | lua5.4 -")
        for way in [["--", *spoils_both.split()], ["--through", "sed s/#/1+#/", "--", "lua5.4"]]:
            self.assertEqual(self.report(1, *BRIEF[2:], "--shrink-time", 1, "--dialect", "lua", *way)["counterexample"]["cases"], "programs")
        self.assertNotIn("programs", self.report(0, *few, "--cases", "closures", "--dialect", "lua", "--", "lua5.4")["coverage"])

    def test_lox_has_only_programs_and_names_what_it_lacks(self):
        words = [*BRIEF, *self.under("lox", LOX)[2:]]
        self.assertEqual(self.report(0, *words)["coverage"]["programs"]["without"], "exceptions,data,rest,defaults")
        self.assertIn("so only programs were checked", self.report(0, "--cases", "all", *words)["warnings"][0])
        self.refusal(2, "writes only programs", "check", "--cases", "closures", "--dialect", "lox")

    def test_lazy_languages_refuse_with_the_reason(self):
        for dialect in ["nix", "jsonnet", "coq"]:
            self.assertIn("no assignment", self.refusal(2, "cannot write programs", "check", "--cases", "programs", "--dialect", dialect).stderr)

    def test_a_sample_prints_what_the_same_seed_emits(self):
        (self.folder / "sample.py").write_text(self.output("sample", "program", "--seed", 3, "--count", 3, "--dialect", "python"))
        printed = subprocess.run([sys.executable, self.folder / "sample.py"], capture_output=True, text=True).stdout
        emitted = self.output("eval", "--cases", "programs", text=self.output("sample", "program", "--seed", 3, "--count", 3))
        self.assertEqual([part.split() for part in printed.split("987654")], [line.split() for line in emitted.splitlines()])


class Files(LanguageTest):
    def test_the_example_works_at_each_stage_of_its_growth(self):
        stages = RUBY.read_text().split("\n\n# ")
        for count, lacks in [(1, "assignment,blocks,loops,recursion,exceptions,data,rest,defaults"), (2, "blocks,exceptions,data,rest,defaults")]:
            (self.folder / "stage.toml").write_text("\n\n# ".join(stages[:count]))
            report = self.report(0, *BRIEF, *self.under("stage.toml", "ruby"))
            self.assertEqual(report["coverage"]["programs"]["without"], lacks)

    def test_a_mistake_is_named_with_its_line_and_key(self):
        for keys, message in [
            ("lett = 'x'", "3:1: program.lett: there is no such key; did you mean program.let?"),
            ("emit = 'print({vaule})'", "3:1: program.emit: it has no hole, and takes {value}"),
            ("emit = 'f({value}, {value})'", "{value} can stand only once"),
            ("let.mine = { text = '{name} = {value}', when = 'not asigned' }", "program.let.mine.when: "),
            ("let.mine = { txt = '{name} = {value}' }", "program.let.mine.txt: there is no such key; did you mean text?"),
            ("let.none = false", "3:5: program.let.none: there is no such idiom to remove"),
            ("first = false", "it needs program.first as well"),
            ("emit = false", "3:1: program.emit: it is missing"),
            ("rec = '{each}'", "it needs each"),
            ("break = 'goto {label}'", "it needs around"),
            ("scope = 'file'", "3:1: program.scope: "),
            ("emit = { text = 'print({value})', when = 'top, not top' }", "program.emit: none of its idioms fits"),
        ]:
            with self.subTest(keys):
                self.assertRegex(self.refusal(2, message, "check", *self.under("lua", "true", keys)).stderr, r"\S+:\d+:\d+: ")

    def test_the_manual_names_every_key_hole_and_condition(self):
        page = (ROOT / "docs/languages.md").read_text()
        pages = page + (ROOT / "docs/dialects.md").read_text()
        reader = (ROOT / "dialects/src/programs/idiom_reader.cpp").read_text()
        words = re.findall(r'"([a-z-]+)"', "".join(re.findall(r'\{"[a-z-]+",|Names\{.*?\}', reader, re.S)))
        holes = re.findall(r'"(\{\w+\})"', (ROOT / "lib/src/text/pattern.cpp").read_text())
        self.assertGreater(len(words), 60)
        self.assertEqual([word for word in words if f"`{word}`" not in page] + [hole for hole in holes if hole not in pages], [])


unittest.main()
