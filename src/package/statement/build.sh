#!/usr/bin/env bash
# Rebuilds statement.tex (for Kattis) and statement.pdf from statement.md.
# Needs Debian's pandoc, texlive-luatex, texlive-latex-extra and texlive-lang-spanish.
set -euo pipefail
cd "$(dirname "$0")"

# Both results carry the source's checksum, so that a test can tell when they are stale.
digest=$(sha256sum statement.md | cut -d' ' -f1)
pandoc=(pandoc --from=markdown-auto_identifiers-smart --no-highlight)

# Kattis prints the title and the sample's files itself.
{
    echo "% Built from statement.md, SHA-256 $digest"
    printf '\\problemname{%s}\n\n' "$(sed -n '1s/^# //p' statement.md)"
    sed '1d; /^### Entrada/,$d' statement.md | "${pandoc[@]}" --shift-heading-level-by=-1 --to=latex |
        sed '/\\tightlist/d; /\\def\\labelenumi/d; s/\\section{/\\section*{/; s/\\[()]/$/g'
} >statement.tex

SOURCE_DATE_EPOCH=0 "${pandoc[@]}" --template=template.tex --pdf-engine=lualatex \
    --variable=digest:"$digest" statement.md --output=statement.pdf
