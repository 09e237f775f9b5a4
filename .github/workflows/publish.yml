name: Publish

on:
  push:
    tags: ["v*"]

jobs:
  publish:
    runs-on: ubuntu-latest
    permissions:
      contents: read
      id-token: write # Both registries take the workflow's identity in place of a token.
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # The gate unpacks the released commits.
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - name: Check all that publishing needs
        run: bash .ci/check_release
      - run: bash .ci/run
        env:
          CHROMIUM: google-chrome
      # JSR goes first, since only publishing shows whether it trusts this workflow. It skips a
      # version that it has already, so a run that fails below can be started again.
      - run: npx --yes deno@2.9.6 publish
      - name: Publish to npm
        run: |
          npm pkg set repository.type=git "repository.url=git+$GITHUB_SERVER_URL/$GITHUB_REPOSITORY.git"
          npm publish --access public
