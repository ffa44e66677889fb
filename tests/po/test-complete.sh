#!/usr/bin/env bash
# Every string has a translation in each language, with the same format directives.
set -euo pipefail
cd "$G_TEST_SRCDIR/po"

mapfile -t languages <LINGUAS
echo "1..${#languages[@]}"
for language in "${languages[@]}"; do
    if msgfmt --check --output-file=/dev/null "$language.po" && ./extract.sh | msgcmp "$language.po" -; then
        echo "ok $language"
    else
        echo "not ok $language: run ./dev translations, and fill in po/$language.po"
    fi
done
