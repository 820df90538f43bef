name: closurecheck
description: Check an evaluator of the lambda calculus against naive beta-reduction
branding:
  icon: check-circle
  color: green
inputs:
  command:
    description: The evaluator's command line. It is split into words as a shell would, but no shell runs it.
    default: ""
  options:
    description: Options of `closurecheck check`, such as `--strategy whnf --syntax json`.
    default: ""
  known:
    description: A regression file of faults that are yet to be mended, from the working directory. The check steers round them.
    default: ""
  working-directory:
    description: The folder in which the evaluator starts.
    default: .
outputs:
  verdict:
    description: passed, failed, inconclusive, or error if the check could not run.
    value: ${{ steps.check.outputs.verdict || steps.build.outputs.verdict || steps.locate.outputs.verdict || 'error' }}
  report:
    description: The path of the JSON report.
    value: ${{ steps.check.outputs.report }}
runs:
  using: composite
  steps:
    - id: locate
      shell: bash
      run: python3 "$GITHUB_ACTION_PATH/cli/action/action.py" locate
    - id: cache
      uses: actions/cache/restore@v5
      with:
        path: ${{ steps.locate.outputs.prefix }}
        key: ${{ steps.locate.outputs.key }}
    - id: build
      shell: bash
      run: python3 "$GITHUB_ACTION_PATH/cli/action/action.py" build
    # Saved before the check, so that a job that fails does not build again.
    - if: steps.build.outputs.built == 'true'
      uses: actions/cache/save@v5
      with:
        path: ${{ steps.locate.outputs.prefix }}
        key: ${{ steps.locate.outputs.key }}
    - id: check
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        CLOSURECHECK_COMMAND: ${{ inputs.command }}
        CLOSURECHECK_OPTIONS: ${{ inputs.options }}
        CLOSURECHECK_KNOWN: ${{ inputs.known }}
      run: python3 "$GITHUB_ACTION_PATH/cli/action/action.py" check
