# A GitHub Actions workflow for a clone or fork of remblai. Copy it to .github/workflows/.
# docs/ci.md says what each job decides, and how to gate a solver of your own.
name: Benchmarks

on:
  pull_request:
  push:
    branches: [main]

permissions:
  contents: read

jobs:
  counts:
    name: Answers and counts against the baseline
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: cargo install --locked --path crates/remblai-cli
      - run: remblai bench run gate --out new
      - run: remblai bench compare results/baseline new
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: results
          path: new

  time:
    name: Time against the target branch
    if: github.event_name == 'pull_request'
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          ref: ${{ github.event.pull_request.base.sha }}
          path: base
      - uses: actions/checkout@v4
        with:
          path: new
      - run: cargo build --release --locked --manifest-path base/Cargo.toml
      - run: cargo build --release --locked --manifest-path new/Cargo.toml
      - run: >-
          new/target/release/remblai bench ab new/examples/ci/timing.toml
          base/target/release/remblai new/target/release/remblai

  # Optional. It needs a gh-pages branch, where it keeps a chart of each figure.
  history:
    name: Charts
    if: github.event_name == 'push'
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v4
      - run: cargo install --locked --path crates/remblai-cli
      - run: remblai bench run examples/ci/timing.toml --out new
      - run: remblai bench export new --format github --out figures.json
      - uses: benchmark-action/github-action-benchmark@v1
        with:
          tool: customSmallerIsBetter
          output-file-path: figures.json
          github-token: ${{ secrets.GITHUB_TOKEN }}
          auto-push: true
