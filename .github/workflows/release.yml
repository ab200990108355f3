name: Release

on:
  push:
    tags: ['v*']

permissions:
  contents: read

jobs:
  ci:
    uses: ./.github/workflows/ci.yml

  publish:
    needs: ci
    runs-on: ubuntu-latest
    # npm accepts this workflow as the package's trusted publisher, so no token is stored.
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: '24'
      - name: The tag matches the package's version
        run: test "v$(node -p "require('./package.json').version")" = "$GITHUB_REF_NAME"
      - run: npm ci
      - name: Name the repository, which provenance requires
        run: npm pkg set repository.type=git "repository.url=git+$GITHUB_SERVER_URL/$GITHUB_REPOSITORY.git"
      # npm takes a trusted publisher only for a package that exists, so the first version is published by hand.
      - name: Publish
        run: |
          name=$(node -p "require('./package.json').name")
          if ! npm view "$name" name >/dev/null; then
            echo "::error::npm does not show $name. Publish the first version by hand: see Releasing in docs/architecture.md."
            exit 1
          elif [ -n "$(npm view "$name@${GITHUB_REF_NAME#v}" version 2>/dev/null)" ]; then
            echo "::notice::$name $GITHUB_REF_NAME is published already."
          else
            npm publish --provenance --access public
          fi
