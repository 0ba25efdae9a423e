#!/bin/sh
# Stands in for a remblai binary: the test program that runs this serves as its own child.
# Replies go out on descriptor 3, clear of the test harness's lines.
exec "/proc/$PPID/exe" --exact execute::tests::as_child --ignored --nocapture 3>&1 >/dev/null
