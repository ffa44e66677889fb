#!/usr/bin/env bash
# Prints the template of every translatable string.
set -euo pipefail
cd "$(dirname "$0")/.."

mapfile -t sources < <(
    find model compiler service controller editor ui app resources \
        -name '*.[ch]' -o -name '*.ui' | LC_ALL=C sort
)
xgettext --from-code=UTF-8 --keyword=_ --keyword=N_ --keyword=C_:1c,2 --keyword=NC_:1c,2 \
    --keyword=g_dngettext:2,3 --flag=ant_fail:3:c-format --add-comments=Translators \
    --add-location=file --package-name=Antares --output=- "${sources[@]}"
