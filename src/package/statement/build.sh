#!/usr/bin/env bash
# Rebuilds the TeX (for Kattis) and the PDF of each form, from statement.md and that form's Markdown.
# Needs Debian's pandoc, texlive-luatex, texlive-latex-extra and texlive-lang-spanish.
set -euo pipefail
cd "$(dirname "$0")"
pandoc=(pandoc --from=markdown-auto_identifiers-smart --no-highlight)

for form in function whole; do
    markdown=$(sed -e "/^{task}$/{r $form.md" -e 'd}' statement.md)
    # Both results carry the source's checksum, so that a test can tell when they are stale.
    digest=$(sha256sum <<<"$markdown" | cut -d' ' -f1)

    # Kattis prints the title and the sample's files itself.
    {
        echo "% Built from statement.md, SHA-256 $digest"
        printf '\\problemname{%s}\n\n' "$(sed -n '1s/^# //p' statement.md)"
        sed '1d; /^### Entrada/,$d' <<<"$markdown" | "${pandoc[@]}" --shift-heading-level-by=-1 --to=latex |
            sed '/\\tightlist/d; /\\def\\labelenumi/d; s/\\section{/\\section*{/; s/\\[()]/$/g'
    } >"$form.tex"

    SOURCE_DATE_EPOCH=0 "${pandoc[@]}" --template=template.tex --pdf-engine=lualatex \
        --variable=digest:"$digest" --output="$form.pdf" <<<"$markdown"
done
