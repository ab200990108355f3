name: Catalogue

on:
  schedule:
    - cron: '17 4 * * 1'
  workflow_dispatch:

permissions:
  contents: write
  pull-requests: write

jobs:
  refresh:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: '20.19'
          cache: npm
      - run: npm ci
      - run: npm run catalogue
      # A pull request that this token opens starts no workflow, so the tests run here.
      - id: tests
        run: npm test
        continue-on-error: true
      - name: Open a pull request if the data changed
        env:
          GH_TOKEN: ${{ github.token }}
          TESTS: ${{ steps.tests.outcome }}
        run: |
          git add src/acl/catalogue/data
          if git diff --cached --quiet; then exit 0; fi
          git config user.name 'github-actions[bot]'
          git config user.email '41898282+github-actions[bot]@users.noreply.github.com'
          git commit -m 'Refresh the catalogue'
          git push --force origin HEAD:refs/heads/refresh-catalogue
          body="New releases of Tauri and its plugins. Tests: $TESTS."
          if [ -n "$(gh pr list --head refresh-catalogue --state open --json number --jq '.[].number')" ]; then
            gh pr edit refresh-catalogue --body "$body"
          else
            gh pr create --head refresh-catalogue --title 'Refresh the catalogue' --body "$body"
          fi
