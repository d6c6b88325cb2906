// The whole paper: the manuscript, and after it the sources of all that it cites.

#import "typeset.typ": legible
#import "library.typ": study
#import "sources.typ": legend, sources

#set document(date: none)
#set text(lang: study.language)
#set page(foreground: legend)
#show figure.where(kind: table): set block(breakable: true)
#show figure.where(kind: table): set figure.caption(position: top)
#show figure.caption: it => if it.position == top { block(sticky: true, it) } else { it }
#show: legible

#include "/main.typ"

#sources
