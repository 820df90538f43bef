"""The steps of action.yml, under the variables that GitHub's runner sets."""

import os
import re
import shlex
import shutil
import subprocess
import unittest

from support import COMMAND, ROOT, Test

ACTION = (ROOT / "action.yml").read_text()
WORKFLOW = (ROOT / "examples" / "github-actions.yml").read_text()
RIGHT = (ROOT / "examples" / "krivine.py").read_text()


class Action(Test):
    def setUp(self):
        super().setUp()
        self.installed = self.folder / "closurecheck" / "bin" / "closurecheck"
        self.installed.parent.mkdir(parents=True)
        self.installed.symlink_to(COMMAND)

    def step(self, name, code, root=ROOT, **inputs):
        files = {key: self.folder / key for key in ["GITHUB_OUTPUT", "GITHUB_STEP_SUMMARY", "GITHUB_PATH"]}
        for file in files.values():
            file.write_text("")
        variables = {variable: inputs.get(key, "") for variable, key in re.findall(r"(CLOSURECHECK_\w+): \${{ inputs.(\w+) }}", ACTION)}
        environment = {**os.environ, **files, **variables, "RUNNER_TEMP": self.folder, "GITHUB_ACTION_PATH": root, "RC_PARAMS": "seed=1"}
        result = subprocess.run(["bash", "-c", re.search(rf"run: (.* {name})\n", ACTION)[1]], env=environment, cwd=self.folder,
                                capture_output=True, text=True)
        self.assertEqual(result.returncode, code, result.stdout + result.stderr)
        self.outputs = dict(line.split("=", 1) for line in files["GITHUB_OUTPUT"].read_text().splitlines())
        self.summary = files["GITHUB_STEP_SUMMARY"].read_text()
        heeded = re.sub(r"^::stop-commands::(\w+)\n.*^::\1::\n", "", result.stdout, flags=re.S | re.M)
        self.annotations = heeded.splitlines()

    def test_a_file_of_known_faults_is_passed_on(self):
        (self.folder / "my known.txt").write_text("\\0")
        self.step("check", 0, options="--machine krivine --tests 100", known="my known.txt")
        self.assertRegex(self.annotations[0], "mended::The known fault on line 1")

    def test_the_example_workflow_passes_a_right_machine_and_fails_a_wrong_one(self):
        inputs = dict(re.findall(r"^ +(command|options): (.*)", WORKFLOW, re.M))
        (self.folder / "krivine.py").write_text(RIGHT)
        self.step("check", 0, command=inputs["command"], options=inputs["options"] + " --tests 100")
        self.assertEqual(self.outputs["verdict"], "passed")
        self.assertRegex(self.annotations[0], "^::warning title=closurecheck%3A limit::Cases stayed within .*RecursionError")
        self.assertIn("within 1 limit", self.summary)
        (self.folder / "krivine.py").write_text(RIGHT.replace("*reversed(stack)", "*stack"))
        self.step("check", 1, **inputs)
        self.assertRegex(self.annotations[0], "^::error title=closurecheck%3A counterexample::failed.*%0A  closure +<")
        self.assertIn("closure      &lt;", self.summary)
        self.assertTrue((self.folder / "cases.txt").exists() and os.path.exists(self.outputs["report"]))

    def test_inputs_and_answers_stay_data(self):
        script = 'printf "::error::forged\\n</pre># 100%%\\n" >&2; exit 1'
        self.step("check", 1, command=f"sh -c {shlex.quote(script)} $(touch a) `touch b`; touch c", options="--certify 0")
        self.assertEqual([name for name in "abc" if (self.folder / name).exists()], [])
        self.assertEqual(len(self.annotations), 1)
        self.assertIn("100%25", self.annotations[0])
        self.assertEqual(self.summary.count("</pre>"), 1)

    def test_no_verdict_and_bad_inputs_fail_the_job(self):
        for code, inputs, cause in [(3, {"command": "cat", "options": "--fuel 0"}, "no verdict"), (2, {}, "'command' is empty"),
                                    (2, {"command": "'a"}, "cannot be split"), (2, {"command": "./missing"}, "cannot start"),
                                    (2, {"command": "cat", "options": "--stratgy nf"}, "did you mean --strategy")]:
            self.step("check", code, **inputs)
            self.assertRegex(self.annotations[0], f"^::error .*{cause}")

    def test_a_line_may_be_continued(self):
        self.step("check", 0, options="--machine \\\n  u --te\\\r\nsts \"5\\\n0\" \\\n")
        self.assertIn("passed 50 ", self.summary)
        self.step("check", 2, command="'./a\\\nb'")
        self.assertIn("./a\\%0Ab", self.annotations[0])

    def test_every_way_to_go_wrong_is_the_verdict_error(self):
        self.step("check", 2, options="--machine u --tests 20 --junit /dev/full")
        self.assertEqual(self.outputs["verdict"], "error")
        self.assertRegex(self.annotations[0], "^::error .*/dev/full")
        self.assertEqual(re.findall(r"steps.(\w+).outputs.verdict", ACTION), ["check", "build", "locate"])

    def test_it_builds_once_for_each_source(self):
        root = self.folder / "source"
        shutil.copytree(ROOT / "cli", root / "cli")
        (root / "dev").write_text('mkdir -p "$3/bin" && echo "$1 $2" > "$3/bin/closurecheck"')
        self.installed.unlink()
        for built in ["true", None]:
            self.step("build", 0, root)
            self.assertEqual((self.outputs.get("built"), self.installed.read_text()), (built, "install --static\n"))
        keys = []
        for change in ["", "", "// changed"]:
            with open(root / "cli" / "src" / "main.cpp", "a") as source:
                source.write(change)
            self.step("locate", 0, root)
            keys.append(self.outputs["key"])
        self.assertTrue(keys[0] == keys[1] != keys[2])

    def test_no_input_is_written_into_a_script(self):
        self.assertEqual([line for line in re.findall(r"run: .*", ACTION) if "${{" in line], [])


unittest.main()
