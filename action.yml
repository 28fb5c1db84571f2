name: Nerode
description: Check automata homework, with annotations on the student's files and a summary of the step.

inputs:
  problems:
    description: The folder of problem files, usually sealed ones.
    default: problems
  path:
    description: The folder or file to check.
    default: .
  binary:
    description: A nerode binary to use. Without one, Nerode is built from this action's source, and cached.
    default: ""

runs:
  using: composite
  steps:
    - id: source
      if: inputs.binary == ''
      shell: bash
      env:
        ACTION_PATH: ${{ github.action_path }}
      run: |
        cd "$ACTION_PATH"
        echo "hash=$(find Cargo.toml Cargo.lock src -type f | LC_ALL=C sort | git hash-object --stdin-paths | git hash-object --stdin)" >> "$GITHUB_OUTPUT"
    - id: cache
      if: inputs.binary == ''
      uses: actions/cache/restore@v4
      with:
        path: ${{ runner.temp }}/nerode
        key: nerode-${{ runner.os }}-${{ runner.arch }}-${{ steps.source.outputs.hash }}
    - if: inputs.binary == '' && steps.cache.outputs.cache-hit != 'true'
      shell: bash
      env:
        ACTION_PATH: ${{ github.action_path }}
      run: cargo install --path "$ACTION_PATH" --locked --root "$RUNNER_TEMP/nerode"
    # Saved here, since a job that fails on a wrong answer would save nothing at its end.
    - if: inputs.binary == '' && steps.cache.outputs.cache-hit != 'true'
      uses: actions/cache/save@v4
      with:
        path: ${{ runner.temp }}/nerode
        key: ${{ steps.cache.outputs.cache-primary-key }}
    - shell: bash
      env:
        NERODE: ${{ inputs.binary }}
        PROBLEMS: ${{ inputs.problems }}
        ANSWERS: ${{ inputs.path }}
      run: |
        "${NERODE:-$RUNNER_TEMP/nerode/bin/nerode}" check --problems "$PROBLEMS" --format github -- "$ANSWERS"
