#!/usr/bin/env bash
# Rebuilds each statement's PDF, and its TeX for Kattis, from the Markdown.
# Needs Debian's pandoc, texlive-luatex, texlive-latex-extra and texlive-lang-spanish.
set -euo pipefail
cd "$(dirname "$0")"
pandoc=(pandoc --from=markdown-auto_identifiers-smart --no-highlight)

# build NAME TASK SCORING
build() {
    markdown=$(sed -e "/^{task}$/{r $2.md" -e 'd}' -e "/^{scoring}$/{r $3.md" -e 'd}' statement.md)
    # The results carry the source's checksum, so that a test can tell when they are stale.
    digest=$(sha256sum <<<"$markdown" | cut -d' ' -f1)
    # The example has the second page to itself.
    SOURCE_DATE_EPOCH=0 "${pandoc[@]}" --template=template.tex --pdf-engine=lualatex \
        --variable=digest:"$digest" --output="$1.pdf" <<<"${markdown/\#\# Ejemplo/\\newpage$'\n\n'## Ejemplo}"
}

for form in function whole; do
    build "$form" "$form" subtasks
    # Kattis prints the title itself. It adds the sample only at the very end, so ours stays, above its explanation.
    {
        echo "% Built from statement.md, SHA-256 $digest"
        printf '\\problemname{%s}\n\n' "$(sed -n '1s/^# //p' statement.md)"
        sed 1d <<<"$markdown" | "${pandoc[@]}" --shift-heading-level-by=-1 --to=latex |
            sed '/\\tightlist/d; /\\def\\labelenumi/d; s/section{/section*{/; s/\\[()]/$/g'
    } >"$form.tex"
done
build no-subtasks whole no-subtasks
