name: source-map-tauri
description: Fails on the bugs that Tauri shows only at run time, on protected health information and on an invalid bundle.
branding:
  icon: shield
  color: blue

inputs:
  root:
    description: The repository to check, relative to the checkout.
    default: .
  config:
    description: The config file, if it is not in its usual place.
    default: ''
  fail-on:
    description: The least severity that fails the step (error, warning or info).
    default: error
  fail-on-phi:
    description: Whether protected health information fails the step, whatever the baseline holds (true or false).
    default: 'true'
  baseline:
    description: A baseline file of accepted findings, relative to the checkout.
    default: ''
  sarif-file:
    description: Where to write the findings as SARIF too.
    default: ''

runs:
  using: composite
  steps:
    - name: Build source-map-tauri
      shell: bash
      working-directory: ${{ github.action_path }}
      run: npm ci --ignore-scripts --no-audit --no-fund && npm run build

    - name: Check
      shell: bash
      env:
        ACTION_PATH: ${{ github.action_path }}
        INPUT_ROOT: ${{ inputs.root }}
        INPUT_CONFIG: ${{ inputs.config }}
        INPUT_FAIL_ON: ${{ inputs.fail-on }}
        INPUT_FAIL_ON_PHI: ${{ inputs.fail-on-phi }}
        INPUT_BASELINE: ${{ inputs.baseline }}
        INPUT_SARIF_FILE: ${{ inputs.sarif-file }}
      run: |
        bundle=$(mktemp -d "$RUNNER_TEMP/source-map-tauri.XXXXXX")
        tool=(node "$ACTION_PATH/bin/source-map-tauri.js" "--root=$INPUT_ROOT")
        if [ -n "$INPUT_CONFIG" ]; then tool+=("--config=$INPUT_CONFIG"); fi

        check=(check "--input=$bundle" "--fail-on=$INPUT_FAIL_ON")
        if [ -n "$INPUT_BASELINE" ]; then check+=("--baseline=$INPUT_BASELINE"); fi
        if [ "$INPUT_FAIL_ON_PHI" != false ]; then check+=(--fail-on-phi); fi

        "${tool[@]}" scan "--out=$bundle" --format=text
        "${tool[@]}" validate "--input=$bundle"
        if [ -n "$INPUT_SARIF_FILE" ]; then
          # Exit 1 means findings, which the last command reports.
          "${tool[@]}" "${check[@]}" --format=sarif >"$INPUT_SARIF_FILE" || [ $? -eq 1 ]
        fi
        "${tool[@]}" "${check[@]}" --format=github
