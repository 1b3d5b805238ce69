// The visible part of a signature.

#import "theme.typ": *

#let given = sys.inputs
#let height = float(given.height) * 1pt
#set page(width: float(given.width) * 1pt, height: height, margin: 5pt, fill: none)
#set text(font: "Libertinus Serif", size: 8.3pt, fill: ink, hyphenate: false, ligatures: false)

#fitted(height - 10.1pt, stack(
  spacing: 5.5pt,
  text(size: 11.5pt, weight: "bold", fill: navy, wrapped(given.name)),
  given.action,
  wrapped(given.identity),
))
