name: source-map-tauri
description: Fails on the bugs that Tauri shows only at run time, on protected health information and on an invalid bundle.
branding:
  icon: shield
  color: blue

inputs:
  root:
    description: The repository to check, relative to the workspace.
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
    description: A baseline file of accepted findings, relative to the workspace.
    default: ''
  sarif-file:
    description: Where to write the findings as SARIF too, relative to the workspace.
    default: ''
  since:
    description: A ref, such as origin/main. Only the findings that its merge base lacks count. The checkout needs fetch-depth 0.
    default: ''
  diff:
    description: A ref or range, such as origin/main..., whose changes go to the job's summary. The checkout needs fetch-depth 0.
    default: ''
  fail-on-widening:
    description: Whether the step fails when diff finds that a window can do more than before (true or false).
    default: 'false'

runs:
  using: composite
  steps:
    - name: Build source-map-tauri
      shell: bash
      working-directory: ${{ github.action_path }}
      # The build needs the development dependencies, which NODE_ENV=production would leave out.
      run: npm ci --include=dev --ignore-scripts --no-audit --no-fund && npm run build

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
        INPUT_SINCE: ${{ inputs.since }}
        INPUT_DIFF: ${{ inputs.diff }}
        INPUT_FAIL_ON_WIDENING: ${{ inputs.fail-on-widening }}
      run: |
        work=$(mktemp -d "$RUNNER_TEMP/source-map-tauri.XXXXXX")
        tool=(node "$ACTION_PATH/bin/source-map-tauri.js" "--root=$INPUT_ROOT")
        if [ -n "$INPUT_CONFIG" ]; then tool+=("--config=$INPUT_CONFIG"); fi

        diff=(diff --format=markdown)
        if [ "${INPUT_FAIL_ON_WIDENING:-false}" != false ]; then
          if [ -z "$INPUT_DIFF" ]; then
            echo "error: fail-on-widening has nothing to compare with. Set the input diff, as to origin/main..." >&2
            exit 2
          fi
          diff+=(--fail-on-widening)
        fi

        # The summary comes first, and its verdict last, so that neither diff nor check keeps the other from running.
        diff_status=0
        if [ -n "$INPUT_DIFF" ]; then
          "${tool[@]}" "${diff[@]}" -- "$INPUT_DIFF" >"$work/summary" || diff_status=$?
          cat "$work/summary" >>"${GITHUB_STEP_SUMMARY:-/dev/stdout}"
        fi
        trap 'status=$?; exit $((status > diff_status ? status : diff_status))' EXIT

        scan=(scan "--out=$work/bundle" --format=text)
        check=(check "--fail-on=$INPUT_FAIL_ON")
        if [ -n "$INPUT_BASELINE" ]; then check+=("--baseline=$INPUT_BASELINE"); fi
        if [ -n "$INPUT_SINCE" ]; then check+=("--since=$INPUT_SINCE"); fi
        if [ "$INPUT_FAIL_ON_PHI" != false ]; then
          scan+=(--read-all-files)
          check+=(--fail-on-phi)
        fi

        # Exit 1 means findings. A scan that the config's own PHI gate fails writes no bundle, so check scans again.
        if "${tool[@]}" "${scan[@]}"; then check+=("--input=$work/bundle"); else [ $? -eq 1 ] || exit 2; fi

        if [ -n "$INPUT_SARIF_FILE" ]; then
          "${tool[@]}" "${check[@]}" --format=sarif >"$work/sarif" 2>"$work/log" ||
            [ $? -eq 1 ] || { cat "$work/log" >&2; exit 2; }
          mkdir -p -- "$(dirname -- "$INPUT_SARIF_FILE")"
          cp -- "$work/sarif" "$INPUT_SARIF_FILE"
        fi
        "${tool[@]}" "${check[@]}" --format=github
        "${tool[@]}" validate "--input=$work/bundle"
