#!/bin/sh
# Notes the name by which it was called in $LOG, and becomes $PROGRAM.
printf %s "${0##*/}" >>"$LOG"
exec "$PROGRAM" "$@"
